import { noteKey } from "../../changelog/wording.ts";
import { bulletKey } from "../../commits/message/omission.ts";
import { changelogOf, textsAt } from "../notes/changelogs.ts";
import { unreleasedBullets } from "../notes/sections.ts";
import { type Drafted, type Item, listedUnder, UNEXPLAINED } from "./item.ts";

/** What became of each unreleased bullet of the changelog that the base had not in the same words. */
export async function bulletsIn({ project, unreleased }: Drafted): Promise<Item[]> {
  const { base, entries, omitted } = unreleased;
  const changelog = await changelogOf(project);
  if (!changelog) return [];
  const { path: file } = changelog;
  const [oldText = ""] = await textsAt(project, file, base ? [base.commit] : []);
  if (oldText === changelog.text) return [];
  const old = new Set(unreleasedBullets(project, { path: file, text: oldText }, base).map(noteKey));
  const listed = Map.groupBy(
    entries.filter(({ note }) => note?.file === file),
    ({ change }) => change.text,
  );
  return [...new Set([...unreleasedBullets(project, changelog, base), ...listed.keys()])]
    .filter((text) => listed.has(text) || !old.has(noteKey(text)))
    .map((text) => ({
      file,
      text,
      ...listed.has(text)
        ? listedUnder(listed.get(text)!)
        : omitted?.get(bulletKey(file, text)) ?? UNEXPLAINED,
    }));
}
