import type { Project } from "../../release/project.ts";
import { counted, oneLine } from "../../text/printable.ts";
import { newsFor } from "../commits/channels.ts";
import type { Plan } from "../decide/plan.ts";
import type { PackageState } from "../gather.ts";
import { accountOf, nameOf } from "./account.ts";
import type { Item } from "./item.ts";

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
  const items = await accountOf([{ project, unreleased: { ...unreleased, entries, omitted } }]);
  items.sort((a, b) => FATES.indexOf(a.fate) - FATES.indexOf(b.fate));
  const files = items.filter((item) => "file" in item).length;
  const tally = `${counted(items.length - files, "commit")}, ${counted(files, "note file")}`;
  return [
    `since ${unreleased.base?.name ?? "the first commit"}: ${tally}`,
    ...[...Map.groupBy(items, ({ fate, why }) => `${fate}: ${oneLine(why)}`)].flatMap((
      [heading, own],
    ) => [`${own.length} ${heading}`, ...own.map((item) => `  ${nameOf(item)}`)]),
    ...news?.carried.map(({ tag }) => `the notes of ${tag} are included too`) ?? [],
  ];
}
