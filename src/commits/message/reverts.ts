import { type Commit, footerPattern, footerValues } from "./commit.ts";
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

/** A quick test that every revert passes, and few other commits do. */
export function mayRevert(commit: Commit): boolean {
  const { subject, body } = commit;
  if (body.includes("This reverts ")) return true;
  const mayBe = /re(?:vert|apply)/i.test(subject) ||
    commit.parents.length < 2 && subject.startsWith("Merge");
  return mayBe && isRevert(unwrap(commit).subject);
}
