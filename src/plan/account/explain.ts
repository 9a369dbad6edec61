import { bulletKey, folded } from "../../commits/message/omission.ts";
import type { Project } from "../../release/project.ts";
import { readReleasesQuietly } from "../../release/read.ts";
import { withoutRepeats } from "../../release/repeated_changes.ts";
import { counted, oneLine } from "../../text/printable.ts";
import type { News } from "../commits/carried_notes.ts";
import { newsFor } from "../commits/channels.ts";
import type { Plan } from "../decide/plan.ts";
import type { PackageState } from "../gather.ts";
import { accountOf, commitsOfOthers, nameOf } from "./account.ts";
import { type Item, listedUnder, UNEXPLAINED } from "./item.ts";

const FATES: readonly Item["fate"][] = [
  "listed",
  "folded",
  "already released",
  "left out",
  "left over",
];

/** The account of the draft of `project`, with a heading for each reason. There need be no release. */
export async function explainDraft(
  project: Project,
  states: readonly PackageState[],
  { releases }: Plan,
): Promise<string[]> {
  const { unreleased } = states.find((each) => each.project === project)!;
  const planned = releases.find(({ name }) => name === project.packageName);
  const news = planned && await newsFor(project.quietly(), unreleased, planned.version);
  // A final looks further back than its prereleases, and so may drop more.
  const omitted = new Map(
    [unreleased, news?.work, news].flatMap((each) => [...each?.omitted ?? []]),
  );
  const drafted = new Set((news?.work ?? unreleased).entries.map(({ commit }) => commit.id));
  const entries = unreleased.entries.filter(({ note, commit }) =>
    note || drafted.has(commit.id) || !omitted.has(commit.id)
  );
  const items = [
    ...await accountOf([{ project, unreleased: { ...unreleased, entries, omitted } }]),
    ...await commitsOfOthers({ project, unreleased }),
    ...news ? await carriedIn(project, news) : [],
  ].sort((a, b) => FATES.indexOf(a.fate) - FATES.indexOf(b.fate));
  const commits = items.filter((item) => "commit" in item).length;
  const tally = `${counted(commits, "commit")}, ${counted(items.length - commits, "note")}`;
  return [
    `since ${unreleased.base?.name ?? "the first commit"}: ${tally}`,
    ...[...Map.groupBy(items, ({ fate, why }) => `${fate}: ${oneLine(why)}`)].flatMap((
      [heading, own],
    ) => [`${own.length} ${heading}`, ...own.map((item) => `  ${nameOf(item)}`)]),
  ];
}

/** What became of each change in the prereleases and yanked releases whose notes the draft includes. */
async function carriedIn(project: Project, { carried, omitted }: News): Promise<Item[]> {
  const tags = carried.map(({ tag }) => project.catalog.releases.find(({ name }) => name === tag)!);
  const listed = new Set(withoutRepeats(carried));
  return (await readReleasesQuietly(project, tags)).flatMap(({ release: { tag, changes } }, at) =>
    changes.map(({ text }) => {
      const change = carried[at].changes.find((each) => each.text === text);
      if (!change) return { tag, text, ...omitted?.get(bulletKey(tag, text)) ?? UNEXPLAINED };
      const outcome = listed.has(change)
        ? listedUnder([{ change }])
        : folded("a later prerelease lists its commits too");
      return { tag, text, ...outcome };
    })
  );
}
