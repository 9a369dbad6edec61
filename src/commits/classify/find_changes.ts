import { breakingNotes, proseOf, type ReleaseNote, releaseNotes } from "../message/body.ts";
import type { Message } from "../message/commit.ts";
import { type Convention, CONVENTIONAL, CONVENTIONS, VERBS } from "./conventions.ts";
import type { Evidence } from "./evidence.ts";
import { type Match, matchBody, matchSubject } from "./match.ts";
import type { CommitOptions } from "./options.ts";
import { withoutDecoration } from "../message/prefixes.ts";
import { ownText } from "../message/quoted.ts";
import { isRevert } from "../message/reverts.ts";
import { splitSquash } from "./squashes.ts";

/** A change as a message has it. */
export interface Found extends Match {
  text: string;
  /** The body that goes with it, under `commits.bodies`. */
  prose?: string;
  /** Whether it was written for the release notes, and so is listed whatever its type. */
  isNote?: boolean;
  /** What gave the category, in place of a type. */
  evidence?: Evidence;
}

/** What goes with one message. */
interface Context {
  /** What a rule made of its author. */
  byAuthor: Match | undefined;
  /** Reports why the message, or a part of it, gives no change. */
  leaveOut(why: string): void;
}

const UNMATCHED: Match = {
  category: "other",
  type: undefined,
  text: undefined,
  scope: undefined,
  breaking: false,
  bump: undefined,
  isGuess: true,
};
const BY_VERB: Convention = { ...CONVENTIONS.keyword, rules: VERBS };
const ADVISORY = /\b(?:CVE-\d{4}-\d{4}|GHSA(?:-[a-z\d]{4}){3}\b)/i;
const SAYS_MORE = /BREAKING|release-note|CVE-|GHSA-/i;
const MOST_LISTED = 500;

/** The changes in one unwrapped message. */
export function findChanges(message: Message, options: CommitOptions, context: Context): Found[] {
  const { convention, expandSquashed } = options;
  const { subject, body } = message;
  const inBody = matchBody(body, convention);
  // Most messages say nothing beyond their subject, and a long history has many.
  const isPlain = inBody.length === 0 && !context.byAuthor && !expandSquashed && !options.bodies &&
    !SAYS_MORE.test(subject) && !SAYS_MORE.test(body);
  if (!isPlain) return changesInWhole(message, inBody, options, context);
  const match = matchTitle(subject, undefined, convention) ?? unmatched(subject, options, context);
  return match ? [hasText(match) ? match : { ...match, text: subject }] : [];
}

function hasText(match: Match): match is Found {
  return match.text !== undefined;
}

function changesInWhole(
  { subject, body }: Message,
  inBody: readonly Match[],
  options: CommitOptions,
  context: Context,
): Found[] {
  const { byAuthor } = context;
  const { convention, expandSquashed } = options;
  const label = byAuthor ?? inBody.find(({ text }) => text === undefined);
  const listed = inBody.filter(hasText)
    .slice(0, MOST_LISTED).map((change) => withAdvisory(change, "", options));
  const { lead, parts } = expandSquashed || options.bodies || body.includes("BREAKING")
    ? splitSquash(body, options)
    : { lead: body, parts: [] };

  // What a squashed message says is said by the title, unless that message is listed itself.
  const rest = [lead];
  for (const part of parts) {
    const match = expandSquashed && matchSubject(part.subject, convention);
    if (match) listed.push(...changesOf(part, match, [part.body], options, context));
    else rest.push(part.body);
  }
  const main = matchTitle(subject, label, convention) ??
    (listed.length === 0 ? unmatched(subject, options, context) : undefined);
  const own = changesOf({ subject, body: rest.join("\n\n") }, main, rest, options, context);
  if (listed.length === 0 && !byAuthor) return own;
  const isListed = ({ text, breaking }: Found): boolean =>
    listed.some((other) =>
      other.text === text.replace(/ \([#!]\d+\)$/, "") && (other.breaking || !breaking)
    );
  const all = [...own.filter((change) => !isListed(change)), ...listed];
  if (byAuthor?.category !== "skip") return all;
  context.leaveOut("a rule skips its author");
  return all.filter(({ breaking }) => breaking);
}

function matchTitle(
  subject: string,
  label: Match | undefined,
  convention: Convention,
): Match | undefined {
  const inSubject = matchSubject(subject, convention);
  const match = label
    ? {
      ...inSubject,
      ...label,
      text: inSubject?.text,
      scope: inSubject?.scope,
      breaking: label.breaking || !!inSubject?.breaking,
    }
    : inSubject;
  if (convention.marksOnly) return match;
  // A revert that is still here takes back something that was released.
  if ((!match || match.type === "revert") && isRevert(subject)) {
    return { ...UNMATCHED, ...match, category: "changed", text: subject, bump: "patch" };
  }
  return match ?? (convention.advisories && ADVISORY.test(subject) ? UNMATCHED : undefined);
}

/** A subject that no rule knows. Without a scope, its type may be an area, and stays in the text. */
function unmatched(
  subject: string,
  options: CommitOptions,
  { leaveOut }: Context,
): Match | undefined {
  const { rules, marksOnly, guesses } = options.convention;
  if (options.unmatched === "skip" || marksOnly) {
    leaveOut(
      marksOnly ? "it has no marked line" : "no rule matches it, and commits.unmatched is skip",
    );
    return undefined;
  }
  const groups = subject.includes(": ") &&
    rules.some(({ pattern }) => pattern === CONVENTIONAL.pattern) &&
    CONVENTIONAL.pattern.exec(withoutDecoration(subject))?.groups;
  if (!groups) {
    const isUntried = guesses && !rules.includes(VERBS[0]);
    return isUntried && matchSubject(subject, BY_VERB) || UNMATCHED;
  }
  const { type, scope, text } = groups;
  return { ...UNMATCHED, type: type.toLowerCase(), scope, text: scope && text };
}

/** A subject's change, or the notes that replace it, and the breaks that `sections` of its body describe. */
function changesOf(
  { subject, body }: Message,
  match: Match | undefined,
  sections: readonly string[],
  options: CommitOptions,
  { leaveOut }: Context,
): Found[] {
  const notes = releaseNotes(body);
  const breaks = options.convention.breakingFooter && body.includes("BREAKING")
    ? sections.flatMap(breakingNotes)
    : [];
  let changes: Found[] = [];
  if (notes?.length) {
    changes = notes.map((note) => changeOfNote(note, match, options.convention));
  } else if (match && (!notes || match.breaking && breaks.length === 0)) {
    const prose = options.bodies ? proseOf(sections[0]) : undefined;
    changes = [{ ...match, text: match.text ?? subject, prose }];
  } else if (notes) leaveOut("it says that it needs no release note");
  changes = changes.map((change) => withAdvisory(change, body, options, subject));
  if (breaks.length === 0) return changes;
  // The footer describes the break, so the subject can stay under its own category.
  return [
    ...changes.map((change) => ({ ...change, breaking: false })),
    ...breaks.map((text) => ({
      ...UNMATCHED,
      text: text || subject,
      scope: match?.scope,
      breaking: true,
    })),
  ];
}

/** A note has its subject's type. Failing that, its kind or its own wording gives the category. */
function changeOfNote(
  { text, kind }: ReleaseNote,
  match: Match | undefined,
  convention: Convention,
): Found {
  const change = { ...match ?? UNMATCHED, text, isNote: true };
  const word = kind?.replaceAll("-", " ") ?? "";
  const types = [convention.types, CONVENTIONS.keyword.types];
  const named = types.find((each) => Object.hasOwn(each, word))?.[word];
  if (named === "breaking") return { ...change, breaking: true };
  if (change.type && change.category !== "other") return change;
  if (named) return { ...change, category: named };
  const isOpen = change.category === "other" && !Object.hasOwn(convention.types, change.type ?? "");
  const worded = isOpen && matchSubject(text, convention);
  return worded && worded.category !== "skip" ? { ...change, category: worded.category } : change;
}

/** The change, under `security` if it names an advisory. It raises the version no less for that. */
function withAdvisory(change: Found, body: string, options: CommitOptions, subject = ""): Found {
  const { category, type, text, bump } = change;
  // A feature's body, or a test's, may tell of an advisory without mending anything.
  const readsBody = (): boolean =>
    category !== "added" && category !== "documentation" && !/^(?:tests?|ci)$/.test(type ?? "");
  const isNamed = ADVISORY.test(text) || ADVISORY.test(subject) ||
    ADVISORY.test(body) && readsBody() && ADVISORY.test(ownText(body));
  // Other categories are the project's own choice.
  const isOpen = /^(?:added|changed|removed|fixed|performance|documentation|other)$/;
  if (!isNamed || !options.convention.advisories || !isOpen.test(category)) return change;
  const before = bump ?? options.bumps[category];
  const kept = before === "major" || before === "minor" ? before : bump;
  return { ...change, category: "security", type: "security", bump: kept, isGuess: false };
}
