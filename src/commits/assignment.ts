import { type Commit, footerPattern, footerValues } from "./commit.ts";

const TAG = footerPattern("Tag");

/** Whether a `Tag: NAME` footer, or one of `scopes`, assigns `commit` to the package `name`. */
export function isAssignedTo(
  { subject, body }: Commit,
  name: string,
  scopes: readonly string[],
): boolean {
  const wordsOf = (list: string): string[] => list.toLowerCase().split(/[\s,]+/);
  const scope = /^[\w-]+\(([^()]+)\)!?: /.exec(subject)?.[1] ?? "";
  return footerValues(body, TAG).flatMap(wordsOf).includes(name.toLowerCase()) ||
    scopes.some((own) => wordsOf(scope).includes(own.toLowerCase()));
}
