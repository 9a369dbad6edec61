import { type Entry, RANKS } from "./classify.ts";
import type { Commit } from "../message/commit.ts";
import { folded, type OnOmit } from "../message/omission.ts";
import { distinctRefs } from "./references.ts";

/** A bot's change that moves one dependency. */
interface DependencyUpdate {
  entry: Entry;
  /** The dependency, and the folder that has it. */
  key: string;
  from: string | undefined;
  /** The change's text, for an update that starts at another version. */
  startingAt(from: string): string;
}

const BOT = /\bbot\b|dependabot|renovate|greenkeeper|depfu|snyk|scala.steward/i;
const UPDATE =
  /^((?:\S{1,40}: )?(?:bump|update|upgrade)[sd]? (.{1,200}?))(?: from (.{1,80}?))? to ([v^~=<>]{0,2} ?(?:\d|[0-9a-f]{7})\S{0,80}.{0,200})$/i;
const MOST_COMMITS = 50;

/** Merges the bots' updates of each dependency into the last of them. `entries` are oldest first. */
export function foldUpdates(entries: Entry[], onOmit?: OnOmit): Entry[] {
  const byBots = entries.filter(({ commit }) => isByBot(commit));
  if (byBots.length < 2) return entries;
  const updates = byBots.flatMap((entry) => updateIn(entry) ?? []);
  const replaced = new Map<Entry, Entry[]>();
  for (const run of Map.groupBy(updates, ({ key }) => key).values()) {
    if (run.length < 2) continue;
    for (const { entry } of run) {
      replaced.set(entry, []);
      onOmit?.(entry.commit, folded("all updates of one dependency are listed as one change"));
    }
    replaced.set(run.at(-1)!.entry, [asOne(run)]);
  }
  return replaced.size ? entries.flatMap((entry) => replaced.get(entry) ?? entry) : entries;
}

function isByBot({ author, subject, parents }: Commit): boolean {
  // A person merges the bot's branch.
  return BOT.test(author.name) || parents.length > 1 && BOT.test(subject);
}

function updateIn(entry: Entry): DependencyUpdate | undefined {
  const { category, text } = entry.change;
  if (category === "breaking") return undefined;
  const [title] = text.split("\n", 1);
  const found = UPDATE.exec(title) ?? UPDATE.exec(withVersions(title, entry.commit.body));
  if (!found) return undefined;
  const [, opening, name, from, rest] = found;
  const folder = / in (\/\S*)/.exec(rest)?.[1].replace(/\.$/, "") ?? "";
  return {
    entry,
    key: `${name.toLowerCase()} ${folder}`,
    from,
    startingAt: (first) => `${opening} from ${first} to ${rest}`,
  };
}

/** A title that would be too long leaves the versions to the body. */
function withVersions(title: string, body: string): string {
  const versions = title.includes(" group ")
    ? ""
    : /^(?:Bumps|Updates) \S+( from \S+ to \S*[^\s.])\.?$/m.exec(body)?.[1] ?? "";
  return title.replace(/(?= in \/)|\.?$/, (end) => versions + end);
}

function asOne(run: readonly DependencyUpdate[]): Entry {
  const [{ from }, last] = [run[0], run.at(-1)!];
  const entries = run.map(({ entry }) => entry);
  const weightOf = ({ bump, change }: Entry): number =>
    2 * RANKS[bump] + Number(change.category === "security");
  const weightiest = entries.reduce((best, each) => weightOf(each) < weightOf(best) ? best : each);
  const all = (field: "refs" | "commits" | "authors"): string[] => [
    ...new Set(entries.flatMap(({ change }) => change[field])),
  ];
  return {
    ...weightiest,
    change: {
      ...weightiest.change,
      text: from ? last.startingAt(from) : last.entry.change.text,
      refs: distinctRefs(all("refs")),
      commits: all("commits").slice(-MOST_COMMITS),
      authors: all("authors").slice(0, MOST_COMMITS),
    },
  };
}
