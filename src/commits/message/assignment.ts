import { type Commit, footerPattern, footerValues } from "./commit.ts";
import { withoutDecoration } from "./prefixes.ts";
import { unwrap } from "./unwrap.ts";

const TAG = footerPattern("Tag");

/** What a commit's message names, in lower case. */
interface Named {
  packages: string[];
  scopes: string[];
}

// Every package asks about the same commits.
const NAMED = new WeakMap<Commit, Named>();

function namedBy(commit: Commit): Named {
  let named = NAMED.get(commit);
  if (named) return named;
  const wordsOf = (list: string): string[] => list.toLowerCase().split(/[\s,]+/);
  // A merge is a package's by what it brings in.
  const { subject } = commit.parents.length < 2 ? unwrap(commit) : commit;
  const scope = /^[\w-]+\(([^()]+)\)!?: /.exec(withoutDecoration(subject))?.[1] ?? "";
  named = { packages: footerValues(commit.body, TAG).flatMap(wordsOf), scopes: wordsOf(scope) };
  NAMED.set(commit, named);
  return named;
}

/** The packages that a commit's `Tag:` footers name, in lower case. */
export function taggedPackages(commit: Commit): string[] {
  return namedBy(commit).packages;
}

/** The test of whether a `Tag: NAME` footer, or one of `scopes`, assigns a commit to the package `name`. */
export function assignmentTo(name: string, scopes: readonly string[]): (commit: Commit) => boolean {
  const [ownName, ...ownScopes] = [name, ...scopes].map((word) => word.toLowerCase());
  return (commit) => {
    const named = namedBy(commit);
    return named.packages.includes(ownName) || ownScopes.some((own) => named.scopes.includes(own));
  };
}
