import { matching, type TextRule } from "../annotation/fields.ts";
import { attempt, causedBy } from "../errors.ts";
import { CATEGORY, optional, setting, texts, WEB_ADDRESS } from "./setting.ts";
import { boolean, choice, integer, list, mapOf, mappingOr, record, text } from "./shape.ts";

/** The rule for a regular expression. */
export const REGULAR_EXPRESSION: TextRule = {
  accepts: (source) => !!attempt(() => new RegExp(source).source !== "(?:)", causedBy(SyntaxError)),
  expected: "a regular expression",
};
const pattern = text(REGULAR_EXPRESSION);
const bump = choice("major", "minor", "patch", "none");

/** The settings that turn commits into changes. */
export const COMMIT_SETTINGS = {
  "commits.convention": setting(
    choice("auto", "conventional", "marked", "bracket", "keyword", "trailer", "none"),
    "auto",
    "How commit messages are written. `auto` looks at the last 200.",
  ),
  "commits.rules": setting(
    list(
      record(
        { match: pattern, in: choice("subject", "body", "author"), category: CATEGORY, bump },
        [
          "match",
        ],
      ),
    ),
    [],
    "Rules of your own, tried before the convention's.",
  ),
  "commits.types": setting(mapOf(CATEGORY), {}, "Categories by type, added to the convention's."),
  "commits.bump": setting(
    mapOf(bump),
    {},
    "The level by which a category raises the version, in place of its default.",
  ),
  "commits.ignore": setting(list(pattern), [], "Patterns for messages to leave out."),
  "commits.ignoreTypes": setting(texts, [], "Types to leave out, such as `chore`."),
  "commits.minWords": setting(integer(0, 100), 0, "Leave out changes with fewer words than this."),
  "commits.unmatched": setting(
    choice("other", "skip"),
    "other",
    "What becomes of a commit that no rule matches.",
  ),
  "commits.merges": setting(
    choice("skip", "include", "pull-requests"),
    "skip",
    "Skip merges, include them, or list only pull requests.",
  ),
  "commits.expandSquashed": setting(
    boolean,
    false,
    "Read the subjects listed in a squashed commit's body.",
  ),
  "commits.bodies": setting(
    boolean,
    false,
    "Keep a commit's body as further paragraphs of its change.",
  ),
  "commits.capitalise": setting(boolean, false, "Start each change with a capital."),
  "commits.finalStop": setting(
    choice("keep", "add", "remove"),
    "keep",
    "What to do about a change's full stop.",
  ),
  "commits.replace": setting(
    list(record({ match: pattern, with: text() }, ["match"])),
    [],
    "Replacements in each change's text.",
  ),
  "commits.scopes": setting(mapOf(text()), {}, "Display names by scope."),
  "commits.footers": setting(
    mapOf(text(matching(/\S/, "a display name"))),
    {},
    "Footers to show after the text, with their display names.",
  ),
  "commits.references": setting(
    list(mappingOr(record({ match: pattern, url: WEB_ADDRESS }, ["match"]), pattern)),
    [],
    "More patterns for references, such as `JIRA-\\d+`, or mappings of `match` and the `url` to link to.",
  ),
  "commits.authors": setting(
    choice("names", "emails", "none"),
    "names",
    "How much to record about each change's author.",
  ),
  "commits.scope": optional(text(), "Keep only this scope, and changes that have none."),
};
