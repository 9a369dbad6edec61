import { CATEGORY_BY_BUMP } from "../notes/changeset.ts";
import type { Bump } from "../model.ts";
import type { NotePlace } from "../notes/places.ts";
import type { Project } from "../release/project.ts";
import { nameAfter, readBack, unusedPath } from "./new_file.ts";
import {
  bumpOf,
  categoryMeant,
  misread,
  type NewNote,
  type NoteWriter,
  textWithIssue,
} from "./writer.ts";

const BUMPS = Object.keys(CATEGORY_BY_BUMP);

/** Writes changesets. A changeset holds a step, so a category stands for its step. */
export function changesetWriter(project: Project, root: string, place: NotePlace): NoteWriter {
  return {
    categories: BUMPS,
    categoryFor(word): string | undefined {
      const category = categoryMeant(project, word);
      return BUMPS.find((bump) => bump === word) ?? (category && bumpOf(project, category));
    },
    write(request): NewNote {
      const bump = request.category as Bump;
      const steps = request.packages.map((name) => `${JSON.stringify(name)}: ${bump}\n`);
      const content = `---\n${steps.join("")}---\n\n${textWithIssue(request)}\n`;
      const path = unusedPath(root, () => `${place.folder}/${nameAfter(request.text)}.md`);
      const { bumps } = readBack(project, place, { path, content });
      if (request.packages.some((name) => bumps?.get(name) !== bump)) {
        throw misread(path, "a package is lost");
      }
      return { path, content, readAs: `${CATEGORY_BY_BUMP[bump]} (${bump})` };
    },
  };
}
