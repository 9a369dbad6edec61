import { isRevert } from "./classify.ts";
import { type Commit, footerPattern, footerValues } from "./commit.ts";

const REFS = footerPattern("Refs?");

/** The ids, perhaps abbreviated, of the commits that `commit` says it reverts. */
export function revertedIds(commit: Commit): string[] {
  if (!mayRevert(commit)) return [];
  const { subject, body } = commit;
  const ids = [...body.matchAll(/^This reverts commit ([0-9a-f]{7,64})(?=[.,]?$| \()/gm)].map((
    match,
  ) => match[1]);
  return isRevert(subject)
    ? [...ids, ...footerValues(body, REFS).join(" ").match(/\b[0-9a-f]{7,64}\b/g) ?? []]
    : ids;
}

function mayRevert({ subject, body }: Commit): boolean {
  return isRevert(subject) || body.includes("This reverts ");
}

/** `commits`, newest first, without the reverts that cancel out and what they revert. */
export function withoutCancelled(commits: readonly Commit[]): Commit[] {
  const cancelled = new Set<Commit>();
  // Newest first, so that a revert of a revert brings the original back.
  for (const commit of commits.filter(mayRevert)) {
    if (cancelled.has(commit)) continue;
    const ids = revertedIds(commit);
    const quotedSubject = /^Revert "(.*)"(?: \([#!]\d+\))?$/.exec(commit.subject)?.[1];
    if (ids.length === 0 && !quotedSubject) continue;
    const standing = commits.filter((other) => other !== commit && !cancelled.has(other));
    const byId = ids.map((id) => standing.find((other) => other.id.startsWith(id))).filter((
      other,
    ) => other !== undefined);
    // A squash or a rebase gives the reverted commit a new id, but leaves its subject.
    const bySubject = byId.length ? undefined : commits.slice(commits.indexOf(commit) + 1)
      .find((other) =>
        !cancelled.has(other) &&
        other.subject.replace(/ \([#!]\d+\)$/, "") === quotedSubject?.replace(/ \([#!]\d+\)$/, "")
      );
    const targets = bySubject ? [bySubject] : byId;
    for (const target of targets) {
      for (const each of broughtBy(target, commits)) cancelled.add(each);
    }
    if (targets.length > 0 && targets.length >= ids.length) cancelled.add(commit);
  }
  return commits.filter((commit) => !cancelled.has(commit));
}

/** `commit`, and if it is a merge, all that it brought in. */
function broughtBy(commit: Commit, commits: readonly Commit[]): Commit[] {
  if (commit.parents.length < 2) return [commit];
  const unseen = new Map(commits.map((each) => [each.id, each]));
  takeAncestors(unseen, commit.parents[0]);
  return takeAncestors(unseen, commit.id);
}

/** Removes the commit `id` and its ancestors from `commits`, and gives them. */
export function takeAncestors(commits: Map<string, Commit>, id: string): Commit[] {
  const taken: Commit[] = [];
  for (const waiting = [id]; waiting.length;) {
    const commit = commits.get(waiting.pop()!);
    if (!commit) continue;
    commits.delete(commit.id);
    taken.push(commit);
    for (const parent of commit.parents) waiting.push(parent);
  }
  return taken;
}
