import type { Commit } from "../message/commit.ts";

/** Some commits by id. Their parents need not be among them. */
export interface History {
  get(id: string): Commit | undefined;
}

/** `commits` by id. */
export function historyOf(commits: Iterable<Commit>): Map<string, Commit> {
  const history = new Map<string, Commit>();
  for (const commit of commits) history.set(commit.id, commit);
  return history;
}

/** The commits of `history` that `tips` lead to. */
export function reachedFrom(
  history: History,
  tips: readonly string[],
  parentsOf = (commit: Commit): readonly string[] => commit.parents,
): Set<Commit> {
  const [ids, reached] = [new Set(tips), new Set<Commit>()];
  for (const id of ids) {
    const commit = history.get(id);
    if (!commit) continue;
    reached.add(commit);
    for (const parent of parentsOf(commit)) ids.add(parent);
  }
  return reached;
}

/** Whether the commit `id` is `ancestor`, or leads to it. */
export function leadsTo(history: History, id: string, ancestor: Commit): boolean {
  const seen = new Set([id]);
  for (const each of seen) {
    if (each === ancestor.id) return true;
    const next = history.get(each);
    // Whatever descends from it was committed after it was written.
    if (next && next.commitTime >= ancestor.authorTime) {
      next.parents.forEach((parent) => seen.add(parent));
    }
  }
  return false;
}
