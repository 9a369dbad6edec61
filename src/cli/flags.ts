import type { ProjectOptions } from "../release/project.ts";
import type { Selection } from "../release/select.ts";
import type { Flag, FlagValues } from "./command.ts";

/** The flags of every command. */
export const BASE_FLAGS = {
  "directory": { short: "C", value: "DIR", brief: "Run as if started in DIR" },
  "quiet": { short: "q", brief: "Print no warnings or progress" },
  "verbose": { brief: "Show each git command, and stack traces" },
} as const satisfies Record<string, Flag>;

/** The flag of every command that reads settings. */
export const CONFIG_FLAG = {
  "config": { value: "FILE", brief: "Read settings from FILE, not the repository's own" },
} as const satisfies Record<string, Flag>;

/** The flags that decide which tags are releases. */
export const TAG_FLAGS = {
  ...CONFIG_FLAG,
  "package": { value: "NAME", brief: "Work on one package of a monorepo" },
  "scheme": { value: "NAME", brief: "The versioning scheme", sets: ["scheme"] },
  "tag-pattern": {
    value: "PATTERN",
    brief: "How release tags are named, such as v{version}",
    sets: ["tags.pattern"],
  },
  "lightweight": { brief: "Count lightweight tags as releases", sets: ["tags.lightweight"] },
} as const satisfies Record<string, Flag>;

/** The flag for a project with no tags. */
export const FROM_DATE_FLAG = {
  "from-date": { brief: "Use 0.YYYYMMDD.N from commit dates, ignoring tags" },
} as const satisfies Record<string, Flag>;

/** The flags that have signatures checked. */
export const VERIFY_FLAGS = {
  "verify": {
    brief: "Fail unless the tags that are used have good signatures",
    sets: ["tags.verify"],
  },
  "allowed-signers": {
    value: "FILE",
    brief: "Verify, with the SSH keys in FILE and not the repository's",
    sets: ["gate.allowedSigners"],
  },
} as const satisfies Record<string, Flag>;

/** The flags of every command that looks at the releases behind a ref. */
export const PROJECT_FLAGS = {
  "ref": { value: "REF", brief: "Look at REF instead of HEAD" },
  "no-amendments": {
    brief: "Ignore amendments, and read releases as they were first tagged",
    sets: ["tags.noAmendments"],
  },
  ...VERIFY_FLAGS,
  ...TAG_FLAGS,
} as const satisfies Record<string, Flag>;

/** The flags that label the entry being built in a package's changelog. */
export const UPLOAD_FLAGS = {
  "epoch": {
    value: "N",
    brief: "This build's Debian or RPM epoch",
    sets: ["debian.epoch", "rpm.epoch"],
  },
  "revision": { value: "TEXT", brief: "This build's Debian revision", sets: ["debian.revision"] },
  "distribution": {
    value: "NAME",
    brief: "This build's Debian distribution, at a release",
    sets: ["debian.distribution"],
  },
  "urgency": { value: "LEVEL", brief: "This build's Debian urgency", sets: ["debian.urgency"] },
  "release": { value: "TEXT", brief: "This build's RPM release", sets: ["rpm.release"] },
} as const satisfies Record<string, Flag>;

/** `--json`. */
export const JSON_FLAG = { "json": { brief: "Print JSON" } } as const satisfies Record<
  string,
  Flag
>;

/** `-o FILE`. */
export const OUTPUT_FLAG = {
  "output": { short: "o", value: "FILE", brief: "Write to FILE, whole or not at all" },
} as const satisfies Record<string, Flag>;

/** The flag that goes with a range. */
export const PRERELEASES_FLAG = {
  "include-prereleases": { brief: "Let a range match SemVer prereleases that it does not name" },
} as const satisfies Record<string, Flag>;

/** For the commands that spell a version for Python. */
export const NO_LOCAL_FLAG = {
  "no-local": { brief: "Leave out the local part, such as +g1a2b3c4d, which PyPI refuses" },
} as const satisfies Record<string, Flag>;

/** The flags that choose which releases are listed. */
export const SELECTION_FLAGS = {
  "all-branches": { brief: "Cover every release, not only those in this commit's history" },
  "range": { value: "RANGE", brief: "Cover only the versions in RANGE" },
  ...PRERELEASES_FLAG,
} as const satisfies Record<string, Flag>;

/** The flags of every command that reads commit messages. */
export const COMMIT_FLAGS = {
  "convention": {
    choices: ["auto", "conventional", "marked", "bracket", "keyword", "trailer", "none"],
    brief: "How commit messages are written",
    sets: ["commits.convention"],
  },
  "scope": {
    value: "NAME",
    brief: "Keep only changes of this scope, and those with none",
    sets: ["commits.scope"],
  },
} as const satisfies Record<string, Flag>;

/** The argument that names a release. */
export const RELEASE_ARGUMENT = {
  name: "RELEASE",
  brief: "A tag name or a bare version; the default is the highest reachable release",
  optional: true,
} as const;

/** How the flags that were `given`, of those in `definitions`, ask for the project to be opened. */
export function projectOptions(
  definitions: Record<string, Flag>,
  given: Record<string, unknown>,
): ProjectOptions {
  const { config, ref, package: packageName } = given as FlagValues<typeof PROJECT_FLAGS>;
  const flags = Object.entries(definitions).flatMap(([name, { sets = [] }]) =>
    given[name] === undefined
      ? []
      : sets.map((key) => ({ key, flag: `--${name}`, value: String(given[name]) }))
  );
  return { configFile: config, ref, package: packageName, flags };
}

/** Which releases the command line asks for. */
export function selectionOf(flags: FlagValues<typeof SELECTION_FLAGS>): Selection {
  return {
    allBranches: flags["all-branches"],
    range: flags.range,
    includePrereleases: flags["include-prereleases"],
  };
}
