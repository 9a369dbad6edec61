import { leftOut } from "../../commits/message/omission.ts";
import { shortCommit } from "../../model.ts";
import { readRange } from "../../release/package_commits.ts";
import { oneLine } from "../../text/printable.ts";
import { rangeSince } from "../commits/unreleased.ts";
import { type Drafted, type Item, listedUnder, UNEXPLAINED } from "./item.ts";
import { loadBulletAccount, loadFileAccount } from "./lazy.ts";

/**
 * What became of each commit and each new note since the base. They are counted afresh
 * from git, and the reasons are those that the drafting reported, so a silent loss is left over.
 */
export async function accountOf(drafts: readonly Drafted[]): Promise<Item[]> {
  const items: Item[][] = [];
  for (const draft of drafts) items.push(await commitsIn(draft));
  const sources = drafts[0].project.config.settings["notes.from"];
  if (sources.includes("files")) items.push(await (await loadFileAccount()).filesIn(drafts));
  if (sources.includes("unreleased")) {
    const { bulletsIn } = await loadBulletAccount();
    for (const draft of drafts) items.push(await bulletsIn(draft));
  }
  return items.flat();
}

/** The commits since a package's base that are not about it. */
export async function commitsOfOthers({ project, unreleased }: Drafted): Promise<Item[]> {
  const { commits, isOwn } = await readRange(project, rangeSince(project, unreleased.base));
  const outcome = leftOut("it changes none of the package's files");
  return commits.filter((commit) => !isOwn(commit)).reverse()
    .map(({ id, subject }) => ({ commit: id, subject, ...outcome }));
}

/** What the account of `drafts` leaves over, each by name. */
export async function leftOversOf(drafts: readonly Drafted[]): Promise<Item[]> {
  const items = (await accountOf(drafts)).filter(({ fate }) => fate === "left over");
  return [...new Map(items.map((item) => [describeItem(item), item])).values()];
}

/** A commit with its subject, a file, or a bullet's place and first line. */
export function nameOf(item: Item): string {
  if ("commit" in item) return oneLine(`${shortCommit(item.commit)} ${item.subject}`);
  const place = "file" in item ? item.file : item.tag;
  return oneLine(item.text === undefined ? place : `${place}: ${item.text.split("\n", 1)[0]}`);
}

/** An item's name and its reason. */
export function describeItem(item: Item): string {
  return `${nameOf(item)}: ${item.why}`;
}

async function commitsIn({ project, unreleased }: Drafted): Promise<Item[]> {
  const { base, entries, omitted } = unreleased;
  const { commits, isOwn } = await readRange(project, rangeSince(project, base));
  const listed = Map.groupBy(entries.filter(({ note }) => !note), ({ commit }) => commit.id);
  return commits.filter(isOwn).reverse().map(({ id, subject }) => ({
    commit: id,
    subject,
    ...listed.has(id) ? listedUnder(listed.get(id)!) : omitted?.get(id) ?? UNEXPLAINED,
  }));
}
