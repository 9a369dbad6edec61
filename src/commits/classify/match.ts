import type { Bump, Person } from "../../model.ts";
import type { Convention, Rule } from "./conventions.ts";
import { leadingPrefix } from "../message/prefixes.ts";
import { ownLines } from "../message/quoted.ts";

/** What a rule found in one line. */
export interface Match {
  category: string;
  type: string | undefined;
  /** None when the rule only gives the subject its category. */
  text: string | undefined;
  scope: string | undefined;
  breaking: boolean;
  bump: Bump | undefined;
  /** Whether nothing but its wording gave the category, so that evidence may overrule it. */
  isGuess: boolean;
  /** The keys that stood in front of the subject. */
  tickets?: string[];
  /** The area that stood in front of the subject. */
  area?: string;
}

/** Under `commits.types`, says that a word is no type, but names a part of the project. */
export const AREA = "area";
const MOST_PREFIXES = 4;

/** Tries the rules for one part of a message on `line`. The first that knows it wins. */
function matchLine(
  line: string,
  part: Rule["in"],
  { rules, types }: Convention,
): Match | undefined {
  for (const rule of rules) {
    const found = rule.in === part && rule.pattern.exec(line);
    if (!found) continue;
    const { text, scope, breaking, type: typed } = found.groups ?? {};
    const type = typed?.trim().toLowerCase();
    const category = rule.category ??
      (type && Object.hasOwn(types, type) ? types[type] : undefined);
    // An unknown type such as `parser:` is part of the text, but its `!` must not be missed.
    const isKnown = category && category !== AREA;
    if (isKnown || breaking) {
      return {
        category: isKnown ? category : "other",
        type,
        text,
        scope,
        breaking: !!breaking,
        bump: rule.bump,
        isGuess: !!rule.weak && !type,
      };
    }
  }
  return undefined;
}

/** Tries the rules on a subject as it stands, and then past each thing in front of it. */
export function matchSubject(subject: string, convention: Convention): Match | undefined {
  const whole = matchLine(subject, "subject", convention);
  if (whole) return whole;
  const tickets: string[] = [];
  let [rest, area] = [subject, undefined as string | undefined];
  for (let count = 0, prefix; count < MOST_PREFIXES && (prefix = leadingPrefix(rest)); count++) {
    rest = rest.slice(prefix.length);
    if (prefix.ticket) tickets.push(prefix.ticket);
    if (prefix.area) area = area ? `${area}/${prefix.area}` : prefix.area;
    const match = matchLine(rest, "subject", convention);
    if (!match) continue;
    const found = { ...match, text: match.text ?? rest, scope: match.scope ?? area, tickets, area };
    return area && !match.type ? inArea(found, area, convention) : found;
  }
  return undefined;
}

/** Whatever its verb, a change to `docs/api` or `tests/unit` is no feature and no fix. */
function inArea(match: Match, area: string, { types }: Convention): Match {
  const type = area.split("/", 1)[0].toLowerCase();
  const category = /^(?:readme|changelog)\b/.test(type) ? "documentation" : types[type];
  return category === "documentation" || category === "other"
    ? { ...match, category, type, isGuess: false }
    : match;
}

/** What the body rules find, line by line. */
export function matchBody(body: string, convention: Convention): Match[] {
  if (!body || !convention.rules.some((rule) => rule.in === "body")) return [];
  return ownLines(body).flatMap((line) => matchLine(line, "body", convention) ?? []);
}

/** What the author rules make of `Name <mail>`. */
export function matchAuthor({ name, email }: Person, convention: Convention): Match | undefined {
  if (!convention.rules.some((rule) => rule.in === "author")) return undefined;
  const match = matchLine(`${name} <${email}>`, "author", convention);
  return match && { ...match, text: undefined };
}
