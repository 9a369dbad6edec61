import { type Bump, type Change, shortCommit } from "../../model.ts";
import { commaSeparated } from "../../text/lists.ts";
import { oneLine } from "../../text/printable.ts";
import { type Commit, footerPattern, footerValues, type Message } from "../message/commit.ts";
import { leftOut } from "../message/omission.ts";
import { type Evidence, evidenceOf, isRoutineUpdate } from "./evidence.ts";
import { findChanges, type Found } from "./find_changes.ts";
import { AREA, matchAuthor } from "./match.ts";
import type { CommitOptions } from "./options.ts";
import { isPullRequest, type Unwrapped } from "../message/pull_requests.ts";
import { distinctRefs, referencesIn } from "./references.ts";
import { messagesIn } from "./squashes.ts";
import { unwrap } from "../message/unwrap.ts";
import { paragraphsOf, shortened, wordingOf } from "./wording.ts";

/** A change, the commit that it came from, and how far it raises the version. */
export interface Entry {
  change: Change;
  commit: Commit;
  bump: Bump;
  /** Where it was written by hand, and whether it names its bump. Then `commit` brought it. */
  note?: { source: "files" | "unreleased"; file: string; isExact: boolean };
}

/** The order of the bumps. */
export const RANKS: Record<Bump, number> = { none: 0, patch: 1, minor: 2, major: 3 };

const CO_AUTHOR = footerPattern("Co-authored-by");

/** The changes that one commit announces. Authors are `Name <mail>` or `@handle`. */
export function classify(commit: Commit, options: CommitOptions): Entry[] {
  const leaveOut = (why: string): [] => {
    options.onOmit?.(commit, leftOut(why));
    return [];
  };
  if (!isRead(commit, options)) return leaveOut(`commits.merges is ${options.merges}`);
  const message = unwrap(commit);
  if (isIgnored(commit, message, options)) return leaveOut("commits.ignore matches it");
  const messages = messagesIn(message);
  if (messages[0] === message) return entriesOf(commit, message, options);
  const { request } = message;
  return messages.flatMap((each) => entriesOf(commit, { ...each, request }, options));
}

function entriesOf(commit: Commit, message: Unwrapped, options: CommitOptions): Entry[] {
  const leaveOut = (why: string): void => options.onOmit?.(commit, leftOut(why));
  const byAuthor = matchAuthor(commit.author, options.convention);
  const found = findChanges(message, options, { byAuthor, leaveOut }).map((change) =>
    isOpenToEvidence(change, options)
      ? withEvidence(change, evidenceOf(message, options.filesOf?.(commit)), options)
      : change
  ).filter((change) => {
    const why = whyUnwanted(change, commit, options);
    if (why) leaveOut(why);
    return !why;
  });
  if (found.length === 0) return [];
  const { subject, body, request } = message;
  const people = options.withAuthors ? authorsOf(commit) : undefined;
  const suffix = options.footers.length ? footersOf(body, options) : "";
  // With several changes in one commit, a number in one's line is not about the others.
  const shared = found.length === 1
    ? body
    : found.reduce((rest, { text }) => rest.replace(text, ""), body);
  const inSubject = referencesIn(subject, options);
  const sharedRefs = shared || request
    ? distinctRefs(inSubject.concat(request ?? [], referencesIn(shared, options)))
    : inSubject;
  return found.map(
    ({ category: own, text: raw, scope, breaking, bump, tickets, prose, isNote }) => {
      const category = breaking ? "breaking" : own;
      const { text, handles } = wordingOf(raw, options);
      const hasOwnRefs = found.length > 1 || isNote || tickets;
      return {
        commit,
        bump: (breaking ? undefined : bump) ?? options.bumps[category] ?? "none",
        change: {
          category,
          text: text + suffix + (prose ? paragraphsOf(prose, options) : ""),
          scope:
            scope && shortened(oneLine(options.scopeNames[scope.toLowerCase()] ?? scope), 200) ||
            null,
          refs: hasOwnRefs
            ? distinctRefs(referencesIn(raw, options).concat(tickets ?? [], sharedRefs))
            : sharedRefs,
          commits: [shortCommit(commit.id)],
          authors: people ? [...people, ...handles] : [],
        },
      };
    },
  );
}

function isOpenToEvidence({ isGuess, isNote, breaking }: Found, options: CommitOptions): boolean {
  return isGuess && !isNote && !breaking && !!options.convention.guesses;
}

function withEvidence(
  change: Found,
  evidence: Evidence | undefined,
  options: CommitOptions,
): Found {
  if (!evidence) return change;
  const category = options.convention.types[evidence.type] ?? "other";
  return { ...change, evidence, category: category === AREA ? "other" : category, bump: undefined };
}

/** The footers that `commits.footers` shows, as they follow a change's text. */
function footersOf(body: string, options: CommitOptions): string {
  const footers = options.footers.flatMap(({ pattern, name }) =>
    footerValues(body, pattern).map((value) => `${name}: ${value}`)
  );
  return footers.length ? ` (${shortened(oneLine(footers.join("; ")))})` : "";
}

/** A commit's author and co-authors. */
export function authorsOf({ author, body }: Commit): string[] {
  return [`${author.name} <${author.email}>`, ...footerValues(body, CO_AUTHOR).slice(0, 50)];
}

/** Whether `commits.ignore` leaves a commit out, with its wrappers or without. */
export function isIgnored(
  original: Message,
  unwrapped: Message,
  { ignore }: CommitOptions,
): boolean {
  if (ignore.length === 0) return false;
  // A pattern for git's merges must not take the pull requests with it.
  const read = original.subject.startsWith("Merge ") ? [unwrapped] : new Set([unwrapped, original]);
  return [...read].some(({ subject, body }) =>
    ignore.some((pattern) => pattern.exec(`${subject}\n${body}`))
  );
}

/** Whether `commits.merges` lets the commit announce anything. */
export function isRead(commit: Commit, { merges, convention }: CommitOptions): boolean {
  if (merges === "pull-requests") return isPullRequest(unwrap(commit));
  return commit.parents.length < 2 || merges === "include" || !!convention.marksOnly;
}

function whyUnwanted(
  { category, type, text, scope, breaking, isNote, evidence }: Found,
  commit: Commit,
  options: CommitOptions,
): string | undefined {
  if (
    options.scope && scope &&
    !commaSeparated(scope.toLowerCase()).includes(options.scope.toLowerCase())
  ) return "its scope is not commits.scope";
  // Leaving a break out would give a wrong version, so only `commits.ignore` can.
  if (breaking) return undefined;
  if (category === "skip") return "its category is skip, by a rule or by its type";
  if (isNote) return undefined;
  if (type && isIgnoredType(type, options)) return `commits.ignoreTypes has ${type}`;
  if (evidence && isIgnoredType(evidence.type, options)) {
    return `${evidence.reason}, and commits.ignoreTypes has ${evidence.type}`;
  }
  if (category !== "security" && isIgnoredType("deps", options) && isRoutineUpdate(commit)) {
    return "a bot updates a dependency, and commits.ignoreTypes has deps";
  }
  const { minWords } = options;
  const isShort = minWords > 1 && text.trim().split(/\s+/, minWords).length < minWords;
  return isShort ? "it is shorter than commits.minWords" : undefined;
}

function isIgnoredType(type: string, { ignoreTypes }: CommitOptions): boolean {
  return ignoreTypes.some((ignored) =>
    type === ignored || type === `${ignored}s` || type === "feature" && ignored === "feat"
  );
}
