// A build from git gets the committed version, so that must be the tag's or an obvious placeholder.

import type { Writes } from "../stamp/stamp.ts";
import { abridged, quoted } from "../text/printable.ts";
import { isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import { dotted } from "../workspace/windows_version.ts";

/** A build file of a release, and the other version that it holds. */
export interface WrongVersion {
  tag: string;
  path: string;
  held: string;
}

/** The files of a commit's stamp that hold neither a placeholder nor their release's version. */
export function wrongVersionsIn({ replaced, writes, work: { tree } }: Writes): WrongVersion[] {
  // A file that stamping leaves alone has the version already, in its own spelling.
  const changed = new Set(
    writes.filter(({ path, start, end, value }) => tree.read(path)?.slice(start, end) !== value)
      .map(({ path }) => path),
  );
  const wrong = replaced.filter(({ path, was, target: { current, skipsChangelog } }) =>
    !skipsChangelog && changed.has(path) && looksLikeVersion(was) &&
    !isSameVersion(was, current.base.text)
  ).map(({ path, was, target }) => ({ tag: target.current.tag!, path, held: was }));
  return [...new Map(wrong.map((each) => [`${each.tag} ${each.path}`, each])).values()];
}

/** Nobody takes `dev` or `unknown` for a version either. */
function looksLikeVersion(text: string): boolean {
  return /\d/.test(text) && !isPlaceholder(dotted(text));
}

/** The lines of one message about all of `wrong`: the harm, the files and the remedies. */
export function describeWrongVersions(wrong: readonly WrongVersion[]): [string, ...string[]] {
  return [
    "a build from git would get the wrong version",
    ...abridged(wrong.map(({ tag, path, held }) => `${path} has ${quoted(held)} at ${tag}`), 10),
    "If users build from git, run annotag stamp --next and commit the result before you tag.",
    "If every build runs annotag stamp, commit a placeholder such as 0.0.0 instead.",
  ];
}
