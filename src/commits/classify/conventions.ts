import type { Bump } from "../../model.ts";

/**
 * One way to recognise a change. Its pattern may have the groups `text`, `scope`, `breaking` and
 * `type`. An author rule, or a body rule with no `text`, only gives the subject its category.
 */
export interface Rule {
  pattern: Pick<RegExp, "exec">;
  in: "subject" | "body" | "author";
  /** Without one, the `type` group is looked up in the convention's types. */
  category?: string;
  bump?: Bump;
  /** Too loose to count as a sign that a project follows the convention. */
  weak?: boolean;
}

/** A way of writing commit messages. */
export interface Convention {
  rules: Rule[];
  /** Categories by lower-case type. The category `skip` leaves the commit out. */
  types: Record<string, string>;
  /** Whether a `BREAKING CHANGE` footer counts. */
  breakingFooter: boolean;
  /** Whether a CVE or GHSA id makes a change one of `security`. */
  advisories: boolean;
  /** Whether what is marked is all that is listed, in whichever commit or merge it stands. */
  marksOnly?: true;
  /** Whether a message with no type goes by its leading verb and by the files that it changed. */
  guesses?: true;
  /** Whether `lint` holds messages to the Conventional Commits specification. */
  followsSpecification?: true;
  /** A message that follows it. */
  example: string;
}

function typesFrom(wordsByCategory: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(wordsByCategory).flatMap(([category, words]) =>
      words.split(", ").map((word) => [word, category])
    ),
  );
}

const CONVENTIONAL_TYPES = typesFrom({
  added: "feat, feature",
  fixed: "fix",
  performance: "perf",
  documentation: "docs",
  changed: "refactor, revert",
  security: "security",
  other: "build, chore, ci, style, test",
});

const WORDS = typesFrom({
  breaking: "breaking, breaking change, breaking changes",
  added: "add, added, adds, addition, additions, new, feature, features, new feature, new features",
  changed: "change, changed, changes, chg, update, updated, updates, improvement, improvements, " +
    "enhancement, enhancements, refactor, refactoring",
  deprecated: "deprecate, deprecated, deprecation, deprecations",
  removed: "remove, removed, removal, removals",
  fixed: "fix, fixed, fixes, bug, bugs, bugfix, bugfixes, bug fix, bug fixes, hotfix, hotfixes",
  security: "security, security fix, security fixes",
  performance: "perf, performance",
  documentation: "doc, docs, documentation",
  other: "other, misc, miscellaneous, tests, testing, chores, experiment, experiments, " +
    "initial commit",
  skip: "skip, ignore",
});

/** The shape of a Conventional Commits subject, whatever its type. */
export const CONVENTIONAL: Rule = {
  in: "subject",
  pattern: /^(?<type>[a-z][\w-]*)(?:\((?<scope>[^()]+)\))?(?<breaking>!)?: +(?<text>\S.*)/i,
};

function verbs(category: string, stems: string): Rule {
  return {
    in: "subject",
    pattern: new RegExp(`^(?:${stems})(?:e?[sd]|e|ing)? `, "i"),
    category,
    weak: true,
  };
}

/** `Add tests for …` is no feature. `Add test command` may be one. */
const TEST_WORK: Rule = {
  in: "subject",
  pattern:
    /^(?:add|fix)(?:e?[sd]|ing)? (?:(?:an?|more|some|new|missing|failing|flaky|broken|unit|integration|regression|e2e) ){0,3}tests?(?: cases?| coverage)?(?:\.?$| \(| (?:for|that|to|of|on|in|with|when|covering) )/i,
  category: "other",
  weak: true,
};

/** What the first word of a subject says. */
export const VERBS: Rule[] = [
  TEST_WORK,
  verbs("added", "add|implement|introduc|support"),
  verbs("fixed", "fix|correct|repair|resolv"),
  verbs("changed", "updat|chang|improv|renam|replac|refactor|upgrad|bump"),
  verbs("removed", "remov|delet|drop|dropp"),
  verbs("deprecated", "deprecat"),
  verbs("documentation", "document"),
];

/** The presets. `auto` prefers the earlier of two that fit the history equally well. */
export const CONVENTIONS = {
  conventional: {
    rules: [CONVENTIONAL],
    types: CONVENTIONAL_TYPES,
    breakingFooter: true,
    advisories: true,
    followsSpecification: true,
    guesses: true,
    example: "fix(parser): accept empty input",
  },
  marked: {
    rules: [{
      in: "body",
      pattern: /^\s*[*-] +(?<type>\w+)(?<breaking>!)?: *(?:\[(?<scope>[^\]]+)\] *)?(?<text>\S.*)/,
    }],
    types: typesFrom({ added: "feat, feature", fixed: "fix", changed: "gui, refactor" }),
    breakingFooter: false,
    advisories: true,
    marksOnly: true,
    example: "a body line such as: * fix: [parser] accept empty input",
  },
  bracket: {
    rules: [{
      in: "subject",
      pattern:
        /^\[(?<type>[\w ]{1,40})(?:(?<breaking>!) ?)?\] *(?! )(?:\[(?<scope>[^\]]+)\])?:? *(?<text>\S.*)/,
    }],
    types: { ...CONVENTIONAL_TYPES, ...WORDS },
    breakingFooter: true,
    advisories: true,
    guesses: true,
    example: "[bug] Accept empty input",
  },
  trailer: {
    rules: [{ in: "body", pattern: /^changelog: *(?<type>\w+) *$/i }],
    types: { ...WORDS, none: "skip" },
    breakingFooter: true,
    advisories: true,
    guesses: true,
    example: "a last line such as: Changelog: fixed",
  },
  keyword: {
    rules: [
      {
        in: "subject",
        pattern:
          /^(?!(?:feat|build|chore|ci|style|test):)(?<type>[a-z]+(?: [a-z]+)?): +(?<text>\S.*)/i,
      },
      { ...CONVENTIONAL, weak: true },
      ...VERBS,
    ],
    types: { ...CONVENTIONAL_TYPES, ...WORDS },
    breakingFooter: true,
    advisories: true,
    guesses: true,
    example: "Fix the crash on empty input",
  },
  none: {
    rules: [],
    types: {},
    breakingFooter: false,
    advisories: false,
    example: "one that fits commits.rules",
  },
} satisfies Record<string, Convention>;

/** The name of a preset. */
export type ConventionName = keyof typeof CONVENTIONS;
