import { parsePerson } from "../text/person.ts";

/** The newest annotation format that this program reads. */
export const FORMAT = 1;

/** The top-level keys of an annotation. */
export const KEYS: readonly string[] = [
  "format",
  "summary",
  "notes",
  "changes",
  "date",
  "author",
  "debian",
  "rpm",
  "meta",
  "yanked",
];

/** The keys of a change that is written as a mapping. */
export const CHANGE_KEYS: readonly string[] = ["text", "scope", "refs", "commits", "authors"];

/** What a piece of text must look like. */
export interface TextRule {
  accepts(text: string): boolean;
  /** Completes "must be …". */
  expected: string;
  pattern?: RegExp;
}

export function matching(pattern: RegExp, expected: string): TextRule {
  return { accepts: (text) => pattern.test(text), expected, pattern };
}

/** The rule for `Name <mail>`. */
export const PERSON: TextRule = {
  accepts: (text) => parsePerson(text) !== undefined,
  expected: "a name and an address, as in Name <mail@example.org>",
};

const EPOCH = matching(/^\d{1,9}$/, "a whole number");

/** Rules for the Debian fields, whether they come from an annotation, the config or a flag. */
export const DEBIAN_RULES = {
  epoch: EPOCH,
  revision: matching(/^[A-Za-z0-9+.~]+$/, "letters, digits and + . ~, such as 2 or 1ubuntu1"),
  distribution: matching(
    /^[-+.0-9a-zA-Z]+(?: [-+.0-9a-zA-Z]+)*$/,
    "letters, digits and - + ., such as unstable",
  ),
  urgency: matching(
    /^(?:low|medium|high|emergency|critical)(?: \([ -'*+.-:<-~]*\))?$/i,
    "low, medium, high, emergency or critical",
  ),
  maintainer: PERSON,
} satisfies Record<string, TextRule>;

/** Rules for the RPM fields, whether they come from an annotation, the config or a flag. */
export const RPM_RULES = {
  epoch: EPOCH,
  release: matching(/^(?!.*\.\.)[A-Za-z0-9._+~^]+$/, "letters, digits and . _ + ~ ^, such as 2"),
} satisfies Record<string, TextRule>;

/** The rule for an entry of `debian.closes`. */
export const DEBIAN_BUG: TextRule = matching(/^#?\d{1,9}$/, "a Debian bug number");

/** The rule for an entry of a change's `commits`. */
export const COMMIT_ID: TextRule = matching(/^[0-9a-fA-F]{4,64}$/, "a commit id in hexadecimal");

/** The values of `yanked` that mean it is not, and so cannot be a reason. */
export const NOT_YANKED = /^(?:false|null|~)$/i;
