import { wordsOf } from "./wording.ts";

const TITLE =
  /^\W*(?:(?:changes in |version |release )?(?:unreleased|upcoming|TBD|in development)\b|noteworthy changes in release \?|v?next(?: (?:release|version|major|minor|patch))*\b(?![ .-]?[a-z])|(?:main|master|head|trunk|dev|develop|development)(?:\]\(|[^\w:]*(?:unreleased|$)))/i;

/** Words for a date that is not known yet. `Remove unreleased API` and `Jobs stay pending` have none. */
const NO_DATE =
  /(?:\b(?:unreleased|not (?:yet )?released|in development|TB[AD])|(?<![a-z] ?)(?:pending|upcoming))(?: changes| version| yet)?\b(?! *[a-z])|(?:\b(?:\d{4}|x{4}|y{4})|\?{4})-(?:xx|mm|\d\d|\?\?)-(?:xx|dd|\?\?)|\bx{4}\b/i;

/** Whether a heading that names no version, such as `vNext`, opens unreleased work. */
export function isUnreleasedTitle(heading: string, label = ""): boolean {
  const text = heading.replace(/<[^<>]*>|_/g, "");
  const own = wordsOf(label).join(" ");
  return TITLE.test(text) || own !== "" && wordsOf(text).join(" ") === own;
}

/** Whether a line says only that something is not released. */
export function saysOnlyUnreleased(line: string): boolean {
  return /^(?:unreleased|not (?:yet )?released(?: yet)?)$/.test(wordsOf(line).join(" "));
}

/** The words that stand in place of a date in a version's heading, as in `1.4.0 (pending)`. */
export function noDateIn(title: string, label = ""): string | undefined {
  const bare = title.replace(/^[\s([*_]+|(?<![\s)\]*_])[\s)\]*_]+$/g, "");
  return label && bare.toLowerCase() === label.toLowerCase()
    ? bare
    : NO_DATE.exec(title.replaceAll("_", " "))?.[0];
}
