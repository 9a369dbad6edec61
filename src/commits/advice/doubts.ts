import { mapWithinLimits } from "../classify/batches.ts";
import { breakingNotes, releaseNotes, saysNothing } from "../message/body.ts";
import { classify, type Entry, isIgnored, isRead, RANKS } from "../classify/classify.ts";
import { decidingEntry } from "../classify/collect.ts";
import { type Commit, FOOTER, type Message } from "../message/commit.ts";
import { CONVENTIONS } from "../classify/conventions.ts";
import { matchSubject } from "../classify/match.ts";
import type { CommitOptions } from "../classify/options.ts";
import { withoutDecoration } from "../message/prefixes.ts";
import { ownLines } from "../message/quoted.ts";
import { withoutCancelled } from "../graph/cancelled.ts";
import { messagesIn, splitSquash } from "../classify/squashes.ts";
import { unwrap } from "../message/unwrap.ts";

/** Something that looks like a break or a feature, and was not counted as one. */
export interface Doubt {
  commit: Commit;
  kind: "break" | "feature";
  /** The line that looks so. */
  line: string;
  /** Why it did not count. */
  cause: string;
}

type Suspicion = Omit<Doubt, "commit">;

const BREAKING_SUBJECT =
  /^(?:[\w-]{1,30} ?(?:! ?\([^()]{0,80}\) ?!? ?:|(?:\([^()]{0,80}\))? ?(?:! ?:|:!)|\([^()]{0,80}!\):|\([^()]{0,80}\)! )|\[?breaking(?:[ -]changes?)?[\]:!])/i;
const FEATURE_SUBJECT = /^feat(?:ures?)? ?(?:(?:\([^()]{0,80}\)|\[[^[\]]{0,80}\]) ?:?|[:：])/i;
const BREAKING_LINE =
  /^ {0,3}(?:[*-] |#{1,6} )?[*_]{0,2}breaking(?:[ _-]changes?)?[*_]{0,2}(?: ?:[*_]{0,2}| - |$)(.*)/i;

/** The doubts about a release's `commits`, which come newest first and gave `entries`. */
export function doubtsAbout(
  commits: readonly Commit[],
  entries: readonly Entry[],
  options: CommitOptions,
): Doubt[] {
  const reached = RANKS[decidingEntry(entries)?.bump ?? "none"];
  return mapWithinLimits(withoutCancelled(commits).reverse(), options, (commit): Doubt[] => {
    const message = unwrap(commit);
    if (!/breaking|!|feat/i.test(`${message.subject}\n${message.body}`)) return [];
    if (isIgnored(commit, message, options)) return [];
    const suspicions = isRead(commit, options)
      ? uncounted(commit, message, options)
      : passedOver(commit, options).filter((entry) => RANKS[entry.bump] > reached)
        .map((entry) => suspicionOf(entry, options));
    const worst = suspicions.find(({ kind }) => kind === "break") ?? suspicions[0];
    return worst ? [{ ...worst, commit }] : [];
  }).flat();
}

function uncounted(commit: Commit, message: Message, options: CommitOptions): Suspicion[] {
  const counted = classify(commit, options).map(({ change }) => change.category);
  // `commits.scope` leaves changes out on purpose.
  if (counted.includes("breaking") || options.scope && counted.length === 0) return [];
  const wantsFeature = !counted.includes("added") && releaseNotes(message.body)?.length !== 0;
  return messagesIn(message).flatMap((each) => {
    const { lead, parts } = splitSquash(each.body, options);
    return [
      ...inSubject(each.subject, options),
      ...[lead, ...parts.map(({ body }) => body)].flatMap((body) => inBody(body, options)),
      ...parts.flatMap(({ subject }) => inSquashed(subject, options)),
    ];
  }).filter(({ kind }) => kind === "break" || wantsFeature);
}

/** The breaks and features of a commit that `commits.merges` keeps from being read. */
function passedOver(commit: Commit, options: CommitOptions): Entry[] {
  return classify(commit, { ...options, merges: "include" }).filter(({ change: { category } }) =>
    // A pull request's title outweighs the features of its commits, but may forget a break.
    category === "breaking" ||
    category === "added" && options.merges === "skip" &&
      matchSubject(unwrap(commit).subject, options.convention)?.type
  );
}

function suspicionOf({ change }: Entry, { merges }: CommitOptions): Suspicion {
  const kind = change.category === "breaking" ? "break" : "feature";
  return { kind, line: change.text, cause: `commits.merges is ${merges}` };
}

function inSubject(line: string, { convention }: CommitOptions): Suspicion[] {
  const subject = withoutDecoration(line);
  const match = matchSubject(line, convention);
  const cause = convention.followsSpecification
    ? 'the form is "type(scope)!: text"'
    : "commits.convention does not read it";
  if (!match?.breaking && BREAKING_SUBJECT.test(subject)) return [{ kind: "break", line, cause }];
  return !match && FEATURE_SUBJECT.test(subject)
    ? [{ kind: "feature", line, cause: cause.replace("!", "") }]
    : [];
}

function inSquashed(line: string, options: CommitOptions): Suspicion[] {
  if (options.expandSquashed) return inSubject(line, options);
  const match = matchSubject(line, options.convention) ??
    matchSubject(line, CONVENTIONS.conventional);
  const cause = "commits.expandSquashed is off";
  if (match?.breaking) return [{ kind: "break", line, cause }];
  return match?.type && match.category === "added" ? [{ kind: "feature", line, cause }] : [];
}

function inBody(body: string, { convention }: CommitOptions): Suspicion[] {
  if (convention.breakingFooter && breakingNotes(body).length) return [];
  const lines = ownLines(body);
  const cause = convention.breakingFooter
    ? 'the footer is "BREAKING CHANGE: text", in capitals'
    : "commits.convention does not read it";
  return lines.flatMap((line, index): Suspicion[] => {
    const rest = BREAKING_LINE.exec(line)?.[1];
    if (rest === undefined) return [];
    // A sentence may wrap at just these words.
    const before = lines[index - 1]?.trim() ?? "";
    if (/^b/.test(line) && /[\w,]$/.test(before) && !FOOTER.test(before)) return [];
    const said = rest.trim() || lines.slice(index + 1, index + 4).find((each) => each.trim());
    return said && !saysNothing(said) ? [{ kind: "break", line: line.trim(), cause }] : [];
  });
}
