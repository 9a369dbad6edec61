import { type Commit, footerPattern, footerValues } from "./commit.ts";
import { withoutDecoration } from "./prefixes.ts";
import { unwrap } from "./unwrap.ts";

const TAG = footerPattern("Tag");

/** What a commit's message names, in lower case. */
interface NamesInCommit {
  packages: string[];
  scopes: string[];
}

/** What assigns `commit` to packages: its `Tag:` footers, and the scopes in its subject. */
function namesIn(commit: Commit): NamesInCommit {
  // A merge belongs to a package only through the commits that it brings in.
  const { subject } = commit.parents.length < 2 ? unwrap(commit) : commit;
  const scope = /^[\w-]+\(([^()]+)\)!?: /.exec(withoutDecoration(subject))?.[1] ?? "";
  return { packages: taggedPackages(commit), scopes: wordsOf(scope) };
}

function wordsOf(list: string): string[] {
  return list.toLowerCase().split(/[\s,]+/);
}

/** The packages that a commit's `Tag:` footers name, in lower case. */
export function taggedPackages(commit: Commit): string[] {
  return footerValues(commit.body, TAG).flatMap(wordsOf);
}

/** Gives the test of whether a `Tag: NAME` footer, or one of `scopes`, assigns a commit to the package `name`. */
type AssignmentTest = (name: string, scopes: readonly string[]) => (commit: Commit) => boolean;

/** Tests that read each commit once, however many packages ask about it. */
export function assignmentTests(): AssignmentTest {
  const known = new WeakMap<Commit, NamesInCommit>();
  return (name, scopes) => {
    const [ownName, ...ownScopes] = [name, ...scopes].map((word) => word.toLowerCase());
    return (commit) => {
      let named = known.get(commit);
      if (!named) known.set(commit, named = namesIn(commit));
      return named.packages.includes(ownName) ||
        ownScopes.some((own) => named.scopes.includes(own));
    };
  };
}
