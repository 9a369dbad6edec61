import { categoryTitled } from "../annotation/sections.ts";
import { noteKey } from "../changelog/wording.ts";
import { refused } from "../errors.ts";
import { gainedIn } from "../notes/gained.ts";
import type { Project } from "../release/project.ts";
import { readInside } from "../system/door.ts";
import { normaliseLineEnds } from "../text/decode.ts";
import { editable } from "../text/editable.ts";
import { quoted } from "../text/printable.ts";
import {
  type Bullet,
  unknownTopSection,
  unreleasedTitles,
  usesPlainLists,
  withBullet,
} from "../update/add_bullet.ts";
import { inOwnEncoding } from "../update/encoding.ts";
import { keptLayoutOf } from "../update/layout.ts";
import { BUILD_FILE_LIMIT } from "../workspace/tree.ts";
import {
  bumpOf,
  categoryMeant,
  misread,
  type NewNote,
  type NoteWriter,
  textWithIssue,
} from "./writer.ts";

/** Writes bullets under Unreleased in the changelog at `path`. */
export function unreleasedWriter(project: Project, root: string, path: string): NoteWriter {
  const { categories, settings } = project.config;
  const unreleasedLabel = settings["changelog.unreleasedLabel"];
  const released = project.catalog.releases.map(({ version }) => version.text);
  const saved = readInside(root, path, BUILD_FILE_LIMIT)!;
  const { text: before, newline } = editable(saved);
  const layout = keptLayoutOf(before, {
    releases: released.map((version) => ({ version })),
    scheme: project.naming.scheme,
    categories,
    unreleasedLabel,
  }, path);
  const unknown = unknownTopSection(layout);
  if (unknown) {
    throw refused(
      `${path} has the section ${quoted(unknown)} above its releases, and none called Unreleased`,
      "If that section is for unreleased changes, set changelog.unreleasedLabel to its title.",
      "Otherwise add a heading Unreleased below it. Nothing was changed.",
    );
  }
  const ownTitles = unreleasedTitles(layout).filter((title) => !categoryTitled(title, categories));
  const isPlainList = usesPlainLists(layout);

  /** A plain list gets a heading only where a bullet under none would ask for too small a step. */
  const bulletOf = (text: string, category: string | undefined): Bullet => {
    if (!category || !isPlainList) return { text, under: category };
    if (category === "breaking") return { text: `**Breaking:** ${text}` };
    return ["patch", "none"].includes(bumpOf(project, category))
      ? { text }
      : { text, under: category };
  };
  return {
    categories: [...ownTitles, ...categories.map(({ name }) => name)],
    isPlainList,
    categoryFor: (word) =>
      ownTitles.find((title) => noteKey(title) === noteKey(word)) ?? categoryMeant(project, word),
    write(request): NewNote {
      const bullet = bulletOf(textWithIssue(request), request.category);
      const after = withBullet(layout, bullet, { categories, unreleasedLabel, newline });
      const { changes } = gainedIn({
        name: path,
        now: normaliseLineEnds(after),
        then: normaliseLineEnds(before),
        categories,
        released,
        base: released[0],
        unreleasedLabel,
      });
      if (changes.length !== 1) throw misread(path, "it is not one new change under Unreleased");
      const [{ category }] = changes;
      const isCategory = bullet.under !== undefined && !ownTitles.includes(bullet.under);
      if (isCategory && category !== bullet.under) throw misread(path, `it counts as ${category}`);
      return { path, content: inOwnEncoding({ path, saved }, after), readAs: category };
    },
  };
}
