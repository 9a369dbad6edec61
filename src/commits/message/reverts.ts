import { type Commit, footerPattern, footerValues, looksLike } from "./commit.ts";
import { withoutDecoration } from "./prefixes.ts";
import { unwrap } from "./unwrap.ts";

const REFS = footerPattern("Refs?");
// The second wording is that of Azure DevOps.
const REVERTED =
  /^(?:This reverts commit |Reverted commit `)([0-9a-f]{7,64})(?=`?[.,]?$| \(|, reversing\b)/gm;

/** Whether git or a forge worded the subject for a revert. */
export function isRevert(subject: string): boolean {
  return /re(?:vert|apply)/i.test(subject) &&
    /^(?:Revert ["']|Reapply "|revert(?:\([^()]*\))?: )/i.test(withoutDecoration(subject));
}

/** The ids, perhaps abbreviated, of the commits that `commit` says it reverts. */
export function revertedIds(commit: Commit): string[] {
  if (!mayRevert(commit)) return [];
  const { subject, body } = unwrap(commit);
  const ids = [...body.matchAll(REVERTED)].map((match) => match[1]);
  return isRevert(subject)
    ? [...ids, ...footerValues(body, REFS).join(" ").match(/\b[0-9a-f]{7,64}\b/g) ?? []]
    : ids;
}

function mayRevert(commit: Commit): boolean {
  const { subject, body } = commit;
  if (body.includes("This reverts ")) return true;
  const mayBe = /re(?:vert|apply)/i.test(subject) ||
    commit.parents.length < 2 && subject.startsWith("Merge");
  return mayBe && isRevert(unwrap(commit).subject);
}

/** A subject without what a forge put around it. */
function titleOf(subject: string, body = ""): string {
  const title = unwrap({ subject, body }).subject;
  return title.endsWith(")") ? title.replace(/ \([#!]\d+\)$/, "") : title;
}

/** `commits`, newest first, without the reverts that cancel out and what they revert. */
export function withoutCancelled(
  commits: readonly Commit[],
  isReleased: (id: string) => boolean = () => false,
): Commit[] {
  const cancelled = new Set<Commit>();
  const copies: Commit[] = [];
  // Newest first, so that a revert of a revert brings the original back.
  for (const commit of commits.filter(mayRevert)) {
    if (cancelled.has(commit)) continue;
    const ids = revertedIds(commit);
    const quoted = commit.parents.length < 2 || ids.length
      ? /^Revert ["'](.*)["']$/.exec(withoutDecoration(titleOf(commit.subject, commit.body)))?.[1]
      : undefined;
    if (ids.length ? ids.every(isReleased) : !quoted) continue;
    const title = quoted && titleOf(quoted);
    const standing = commits.filter((other) => other !== commit && !cancelled.has(other));
    const byId = ids.map((id) => standing.find((other) => other.id.startsWith(id))).filter((
      other,
    ) => other !== undefined);
    // A squash or a rebase gives the reverted commit a new id, but leaves its subject.
    const bySubject = byId.length || !title ? undefined : commits.slice(commits.indexOf(commit) + 1)
      .find((other) => !cancelled.has(other) && titleOf(other.subject, other.body) === title);
    const targets = bySubject ? [bySubject] : byId;
    for (const target of targets) {
      for (const each of broughtBy(target, commits)) cancelled.add(each);
      copies.push(...copiesOf(target, commit, commits));
    }
    if (targets.length > 0 && targets.length >= ids.length) cancelled.add(commit);
  }
  if (cancelled.size === 0) return [...commits];
  for (const copy of copies) cancelled.add(copy);
  // The pull request that brought a revert in goes with it.
  const gone = new Set([...cancelled].map(({ id }) => id));
  return commits.filter((commit) =>
    !cancelled.has(commit) && !(gone.has(commit.parents[1]) && isRevert(unwrap(commit).subject))
  );
}

/** The cherry-picks of `target` that were merged in before its `revert`, which undoes them too. */
function copiesOf(target: Commit, revert: Commit, commits: readonly Commit[]): Commit[] {
  const behind = ({ id }: Commit): Commit[] =>
    takeAncestors(new Map(commits.map((each) => [each.id, each])), id);
  const alike = commits.filter((other) => other !== target && looksLike(other, target));
  if (alike.length === 0) return [];
  const [undone, earlier] = [revert, target].map((commit) => new Set(behind(commit)));
  return alike.filter((other) =>
    undone.has(other) && !earlier.has(other) && !behind(other).includes(target)
  );
}

/** `commit`, and if it is a merge, all that it brought in. */
function broughtBy(commit: Commit, commits: readonly Commit[]): Commit[] {
  if (commit.parents.length < 2) return [commit];
  const unseen = new Map(commits.map((each) => [each.id, each]));
  takeAncestors(unseen, commit.parents[0]);
  return takeAncestors(unseen, commit.id);
}

/** Removes the commit `id` and its ancestors from `commits`, and gives them. */
function takeAncestors(commits: Map<string, Commit>, id: string): Commit[] {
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
