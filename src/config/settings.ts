import { DEBIAN_RULES, KEYS, matching, RPM_RULES, type TextRule } from "../annotation/fields.ts";
import { normaliseInside } from "../text/paths.ts";
import { DEFAULT_CALVER_FORMAT, isCalverFormat } from "../version/schemes/calver.ts";
import { STYLES } from "../version/spell/styles.ts";
import { COMMIT_SETTINGS, REGULAR_EXPRESSION } from "./commit_settings.ts";
import { jsonSchema } from "./json_schema.ts";
import { CATEGORY, optional, type Setting, setting, texts, WEB_ADDRESS } from "./setting.ts";
import {
  anything,
  boolean,
  choice,
  integer,
  list,
  mapOf,
  mismatch,
  record,
  type Shape,
  text,
  withShorthand,
} from "./shape.ts";
import { TAG_PATTERNS } from "./tag_pattern.ts";

const KEY_PATH = matching(
  new RegExp(`^(?:${KEYS.filter((key) => key !== "format").join("|")})(?:\\.[^.]+)*$`),
  "the path of an annotation's key, such as notes, changes.fixed or meta.ticket",
);
const CALVER_FORMAT: TextRule = {
  accepts: isCalverFormat,
  expected:
    "a year (YYYY, YY, 0Y), then a month (MM, 0M) and day (DD, 0D) or a week (WW, 0W), then N; or YY.N.N, YYYY.MMDD.N or 0.YYYYMMDD.N",
};

/** What stands for the version, or for one of its numbers, in a pattern of `stamp.files`. */
export const PATTERN_FIELD = /\{(version|major|minor|patch)\}/;
const STAMP_PATTERN: TextRule = {
  accepts: (pattern) =>
    PATTERN_FIELD.test(pattern) ||
    REGULAR_EXPRESSION.accepts(pattern) && new RegExp(`${pattern}|`).exec("")!.length > 1,
  expected:
    "text with {version}, {major}, {minor} or {patch} in it, or a regular expression with a group round the version",
};
const STAMP_FILES = list(
  withShorthand(
    "path",
    record({ path: text(), pattern: text(STAMP_PATTERN), style: choice(...STYLES) }, ["path"]),
  ),
);
const INSIDE: TextRule = {
  accepts: (path) => !!normaliseInside(path),
  expected: "a path inside the project",
};
const FIELD = record({
  name: text(matching(/^[a-z]\w*$/i, "a word")),
  type: choice("number", "text"),
  values: texts,
  aliases: mapOf(text()),
  delimiter: text(),
  default: text(),
  optional: boolean,
}, ["name"]);
const SCHEME = record({
  fields: list(FIELD),
  extends: text(),
  respell: record({
    field: choice("minor", "patch", "revision"),
    delimiter: text(matching(/^\D+$/, "text with no digits")),
  }, ["field", "delimiter"]),
});
const PACKAGE = record({
  paths: texts,
  scopes: texts,
  pattern: TAG_PATTERNS,
  stamp: STAMP_FILES,
  name: text(),
  scheme: text(),
  calver: record({ format: text(CALVER_FORMAT) }),
  legacy: list(text(INSIDE)),
});
const GROUPS: Shape<string[][]> = {
  // A flat list is one group, not many groups of one.
  read: (value, place) =>
    Array.isArray(value) && (value.length === 0 || value.some(Array.isArray))
      ? list(texts).read(value, place)
      : [texts.read(value, place) ?? []],
  schema: list(texts).schema,
};

const SOURCE_LIST = list(choice("commits", "files", "unreleased"));
const NOTE_SOURCES: typeof SOURCE_LIST = {
  ...SOURCE_LIST,
  read: (value, place) =>
    Array.isArray(value) && value.length === 0
      ? mismatch(value, place, "one or more of commits, files, unreleased")
      : SOURCE_LIST.read(value, place),
};

/** Every setting, by its dotted key. Validation, the schema and the reference come from here. */
export const SETTINGS = {
  "name": optional(text(), "The project's name in changelogs."),
  "scheme": setting(
    text(),
    "semver",
    "`semver`, `calver`, `loose`, `gem`, `pep440`, `deb`, `rpm`, `perl`, or a name under `schemes`.",
  ),
  "schemes": setting(mapOf(SCHEME), {}, "Versioning schemes of your own, by name."),
  "calver.format": setting(
    text(CALVER_FORMAT),
    DEFAULT_CALVER_FORMAT,
    "The format of calendar versions.",
  ),
  "tags.pattern": optional(
    TAG_PATTERNS,
    "How release tags are named, such as `v{version}`. In a list, the first pattern is for new tags and the rest match older ones. Unset, both `v1.2.3` and `1.2.3` count.",
  ),
  "tags.ignore": setting(
    texts,
    [],
    "Globs for tag names that annotag ignores, in every command and at the gate.",
  ),
  "tags.lightweight": setting(boolean, false, "Count lightweight tags as releases."),
  "tags.noAmendments": setting(
    boolean,
    false,
    "Ignore amendments, and read releases as they were first tagged.",
  ),
  "tags.verify": setting(
    boolean,
    false,
    "Fail unless every release and amendment that a command uses has a good signature.",
  ),
  "packages": setting(
    mapOf(PACKAGE),
    {},
    "The packages of a monorepo, each with `paths`, and perhaps `scopes`, a tag `pattern`, files to `stamp`, and its own `name`, `scheme`, `calver` and `legacy`.",
  ),

  "categories.titles": setting(
    mapOf(text()),
    {},
    "Headings by category. A new name adds a category.",
  ),
  "categories.order": setting(list(CATEGORY), [], "Categories to put first. A new name adds one."),
  "categories.hide": setting(list(CATEGORY), [], "Categories to leave out of all output but JSON."),

  "changelog.allBranches": setting(
    boolean,
    false,
    "Cover the releases of every branch, except in Debian and RPM changelogs.",
  ),
  "changelog.limit": optional(integer(1, 1e9), "Show only this many releases, from the highest."),
  "changelog.reverse": setting(boolean, false, "Put the oldest release first."),
  "changelog.noPrereleases": setting(
    boolean,
    false,
    "Fold each prerelease into its final release.",
  ),
  "changelog.headingLevel": setting(integer(1, 5), 2, "The Markdown level of a release's heading."),
  "changelog.groupByScope": setting(boolean, false, "Group each category's changes by scope."),
  "changelog.authors": setting(boolean, false, "Show each change's authors."),
  "changelog.indent": setting(
    integer(2, 4),
    2,
    "Spaces for each level of a Markdown list. MkDocs needs 4.",
  ),
  "changelog.unreleasedLabel": setting(text(), "Unreleased", "The heading of unreleased work."),
  "changelog.legacy": setting(
    list(text(INSIDE)),
    [],
    "Files of old entries, each merged into changelogs of its own format.",
  ),
  "variables": setting(mapOf(anything), {}, "Values for templates."),

  "stamp.files": setting(
    STAMP_FILES,
    [],
    "The files to stamp: paths, or mappings of `path`, `pattern` and `style`.",
  ),
  "stamp.ignore": setting(
    texts,
    [],
    "Globs for files that may keep an old version when the rest is stamped.",
  ),

  "forge.url": optional(
    WEB_ADDRESS,
    "The project's web page, for links. Unset, the remote or a manifest gives it.",
  ),
  "forge.type": optional(
    choice("github", "gitlab", "bitbucket", "gitea", "forgejo", "azure", "sourcehut", "none"),
    "The kind of forge, where the host's name does not tell. `none` turns links off.",
  ),

  "annotation.require": setting(
    list(text(KEY_PATH)),
    [],
    "Keys that a release must have, such as `meta.ticket`.",
  ),
  "annotation.meta": optional(
    jsonSchema,
    "A JSON Schema for `meta`, or the name of a file that holds one.",
  ),
  "annotation.syntax": optional(
    choice("yaml", "toml"),
    "The one syntax that annotations may have.",
  ),

  "gate.mode": setting(
    choice("enforce", "warn"),
    "enforce",
    "`warn` reports problems and lets the tag through.",
  ),
  "gate.allowPlain": setting(boolean, false, "Accept plain-text annotations."),
  "gate.signed": setting(boolean, false, "Demand a signature that git can verify."),
  "gate.allowedSigners": optional(
    text(),
    "The file of SSH keys that may sign, beside the config file.",
  ),
  "gate.branches": setting(
    texts,
    [],
    "Globs for branches, one of which must hold a release's commit.",
  ),
  "gate.taggers": setting(texts, [], "Globs for the tagger's e-mail address."),
  "gate.successor": setting(
    boolean,
    false,
    "Refuse a version that skips a number, such as 1.4.0 after 1.2.0.",
  ),
  "gate.since": optional(
    text(),
    "Versions below this one are exempt from the policy and the annotation rules.",
  ),
  "gate.ignore": setting(texts, [], "Globs for tag names that the gate does not check."),

  "release.branches": setting(texts, [], "Globs for the branches that `release` may be run on."),
  "release.first": setting(text(), "0.1.0", "The version of the first release."),
  "release.checkManifests": setting(
    boolean,
    true,
    "Refuse to release what `stamp` would then refuse, or a version that does not fit a Go module's path.",
  ),
  "release.wrongVersion": setting(
    choice("warn", "refuse"),
    "warn",
    "What `release` and `check` do when a committed build file holds neither a placeholder nor the tag's version.",
  ),
  "release.dependents": setting(
    choice("never", "out-of-range", "always"),
    "never",
    "When releasing a package also releases the packages that depend on it.",
  ),
  "release.groups": setting(
    GROUPS,
    [],
    "Lists of packages, or globs for them, that always share one version.",
  ),
  "release.linked": setting(
    GROUPS,
    [],
    "Lists of packages whose next version follows the highest in their list. Each is released only when it has changed.",
  ),
  "release.syntax": optional(
    choice("yaml", "toml"),
    "The syntax of drafts. Unset, `annotation.syntax`, or YAML.",
  ),
  "release.edit": setting(
    boolean,
    false,
    "On a terminal, open each new tag's message in the editor.",
  ),
  "release.confirm": setting(
    boolean,
    false,
    "On a terminal, `release` asks before it tags. `--yes` skips the question.",
  ),
  "release.sign": optional(boolean, "Sign new tags. Unset, git's `tag.gpgSign` decides."),
  "release.tagsPerPush": optional(
    integer(1, 1e6),
    "Push a release's tags in order, this many at a time. GitHub starts no workflow for more than 3.",
  ),
  "release.remote": optional(
    text(),
    "Where `--push` goes. Unset, where git would push the branch.",
  ),

  "notes.from": setting(
    NOTE_SOURCES,
    ["commits"],
    "The sources of a draft: `commits`, `files` with one note each, and the changelog's `unreleased` section.",
  ),
  "notes.folder": optional(
    text(INSIDE),
    "The folders of note files. Unset, `changelog.d`, `.changeset`, `newsfragments`, and where towncrier or scriv is set to keep them.",
  ),

  ...COMMIT_SETTINGS,

  "debian.epoch": optional(text(DEBIAN_RULES.epoch), "The Debian epoch."),
  "debian.revision": setting(text(DEBIAN_RULES.revision), "1", "The Debian revision."),
  "debian.distribution": setting(
    text(DEBIAN_RULES.distribution),
    "unstable",
    "The Debian distribution.",
  ),
  "debian.snapshotDistribution": setting(
    text(DEBIAN_RULES.distribution),
    "UNRELEASED",
    "The distribution of the entry for a build between releases.",
  ),
  "debian.urgency": setting(text(DEBIAN_RULES.urgency), "medium", "The Debian urgency."),
  "debian.maintainer": optional(
    text(DEBIAN_RULES.maintainer),
    "Who signs entries. Unset, the tagger.",
  ),
  "debian.native": optional(
    boolean,
    "Leave the revision out. Unset, `debian/source/format` tells.",
  ),
  "rpm.epoch": optional(text(RPM_RULES.epoch), "The RPM epoch."),
  "rpm.release": setting(text(RPM_RULES.release), "1", "The RPM release."),
} satisfies Record<string, Setting<unknown>>;

/** The dotted key of a setting. */
export type SettingKey = keyof typeof SETTINGS;

/** The value of every setting. */
export type Settings = { readonly [Key in SettingKey]: typeof SETTINGS[Key]["fallback"] };

export const SETTING_KEYS = Object.keys(SETTINGS) as readonly SettingKey[];

/** The variable that sets `key`: `gate.allowPlain` is `ANNOTAG_GATE_ALLOW_PLAIN`. */
export function variableFor(key: SettingKey): string {
  return `ANNOTAG_${key.replace(/\.|(?=[A-Z])/g, "_").toUpperCase()}`;
}
