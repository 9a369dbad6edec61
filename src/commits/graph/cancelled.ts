import { type Commit, looksLike } from "../message/commit.ts";
import { withoutDecoration } from "../message/prefixes.ts";
import { isRevert, mayRevert, revertedIds } from "../message/reverts.ts";
import { unwrap } from "../message/unwrap.ts";
import { CommitGraph } from "./commit_graph.ts";

/** What is known of the history around some commits. */
interface Surroundings {
  /** The commits and those between them. A package's own commits alone do not show their ancestry. */
  history?: CommitGraph<Commit>;
  isReleased?(id: string): boolean;
}

/** `commits`, newest first, without the reverts that cancel out and what they revert. */
export function withoutCancelled(
  commits: readonly Commit[],
  { history, isReleased = () => false }: Surroundings = {},
): Commit[] {
  const reverts = commits.filter(mayRevert);
  if (reverts.length === 0) return [...commits];
  const graph = history ?? new CommitGraph(commits);
  const cancelled = new Set<Commit>();
  const copies: Commit[] = [];
  // Newest first, so that a revert of a revert brings the original back.
  for (const revert of reverts) {
    const ids = revertedIds(revert);
    if (cancelled.has(revert) || ids.length > 0 && ids.every(isReleased)) continue;
    const targets = targetsOf(revert, ids, commits.filter((each) => !cancelled.has(each)));
    for (const target of targets) {
      for (const each of broughtBy(target, graph)) cancelled.add(each);
      copies.push(...commits.filter((other) => isUndoneCopy(other, { target, revert }, graph)));
    }
    if (targets.length > 0 && targets.length >= ids.length) cancelled.add(revert);
  }
  for (const copy of copies) cancelled.add(copy);
  // The pull request that brought a revert in goes with it.
  const gone = new Set([...cancelled].map(({ id }) => id));
  return commits.filter((commit) =>
    !cancelled.has(commit) && !(gone.has(commit.parents[1]) && isRevert(unwrap(commit).subject))
  );
}

/** Those of `commits` that `revert` undoes: by the `ids` that it names, or else by the subject that it quotes. */
function targetsOf(revert: Commit, ids: readonly string[], commits: readonly Commit[]): Commit[] {
  const byId = ids.flatMap((id) =>
    commits.find((other) => other !== revert && other.id.startsWith(id)) ?? []
  );
  if (byId.length > 0 || ids.length === 0 && revert.parents.length > 1) return byId;
  // A squash or a rebase gives the reverted commit a new id, but leaves its subject.
  const subject = withoutDecoration(titleOf(revert.subject, revert.body));
  const title = titleOf(/^Revert ["'](.*)["']$/.exec(subject)?.[1] ?? "");
  const target = title && commits.slice(commits.indexOf(revert) + 1)
    .find((other) => titleOf(other.subject, other.body) === title);
  return target ? [target] : [];
}

/** A subject without what a forge put around it. */
function titleOf(subject: string, body = ""): string {
  const title = unwrap({ subject, body }).subject;
  return title.endsWith(")") ? title.replace(/ \([#!]\d+\)$/, "") : title;
}

/** `commit`, and if it is a merge, all that it brought in. */
function broughtBy(commit: Commit, graph: CommitGraph<Commit>): Commit[] {
  const [first, second] = commit.parents;
  return second ? graph.reach([first]).missingFrom(commit.id) : [commit];
}

/** Whether `commit` is a cherry-pick of `target` that was merged in before the `revert`, which undoes it too. */
function isUndoneCopy(
  commit: Commit,
  { target, revert }: { target: Commit; revert: Commit },
  graph: CommitGraph<Commit>,
): boolean {
  return looksLike(commit, target) && graph.leadsTo(revert.id, commit.id) &&
    !graph.leadsTo(target.id, commit.id) && !graph.leadsTo(commit.id, target.id);
}
