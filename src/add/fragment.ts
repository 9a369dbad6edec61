import { categoryOfOwnType, categoryOfType } from "../notes/note_types.ts";
import type { NotePlace } from "../notes/places.ts";
import type { Project } from "../release/project.ts";
import { nameAfter, readBack, unusedPath } from "./new_file.ts";
import {
  misread,
  type NewNote,
  type NoteRequest,
  type NoteWriter,
  textWithIssue,
  vocabularyOf,
} from "./writer.ts";

/** A file's content, and its name once `count` others have been found taken. */
interface Fragment {
  content: string;
  nameAt(count: number): string;
}

/** Writes towncrier's or scriv's files, of only the types that the tool is set up for. */
export function fragmentWriter(project: Project, root: string, place: NotePlace): NoteWriter {
  const vocabulary = vocabularyOf(project);
  const declared = Object.keys(place.types);
  const types = declared.length ? declared : vocabulary.categories.map(({ name }) => name);
  const categoryOf = (type: string): string =>
    categoryOfOwnType(type, place.types[type] ?? type, vocabulary);
  return {
    categories: types,
    categoryFor: (word) =>
      types.find((type) => type.toLowerCase() === word) ??
        types.find((type) => categoryOf(type) === categoryOfType(word, vocabulary)),
    write(request): NewNote {
      const { content, nameAt } = (place.kind === "scriv" ? forScriv : forTowncrier)(
        request,
        place,
      );
      const path = unusedPath(root, (count) => `${place.folder}/${nameAt(count)}${place.ending}`);
      const readAs = categoryOf(request.category!);
      const note = readBack(project, place, { path, content });
      const read = (note.changes ?? [note]).filter(({ text }) => text);
      if (read.length !== 1 || read[0].category !== readAs) {
        throw misread(path, `it is not one change that counts as ${readAs}`);
      }
      if (request.issue && place.kind !== "scriv" && note.refs.length === 0) {
        throw misread(path, "its name gives no issue; write that as 412 or PROJ-412");
      }
      return { path, content, readAs };
    },
  };
}

function forTowncrier({ text, category, issue }: NoteRequest, place: NotePlace): Fragment {
  const stem = issue ?? `${place.orphanPrefix ?? "+"}${nameAfter(text)}`;
  return {
    content: `${text}\n`,
    nameAt: (count) => `${stem}.${category}${count ? `.${count}` : ""}`,
  };
}

function forScriv(request: NoteRequest, { ending }: NotePlace): Fragment {
  const title = request.category!;
  const heading = ending === ".md" ? `### ${title}` : `${title}\n${"-".repeat(title.length)}`;
  return {
    content: `${heading}\n\n- ${textWithIssue(request).replace(/\n(?=.)/g, "\n  ")}\n`,
    nameAt: () => nameAfter(request.text),
  };
}
