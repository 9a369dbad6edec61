import type { Config } from "../config/config.ts";
import { packageConfig } from "../config/package.ts";
import type { Settings } from "../config/settings.ts";
import { patternsIn } from "../config/tag_pattern.ts";
import { badUsage, refused } from "../errors.ts";
import { escapeRegExp, matchesAnyGlob } from "../text/glob.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import type { Scheme, Version } from "../version/version.ts";
import { TagPattern } from "./tag_pattern.ts";

/** What the name of a release tag tells. */
export interface ReleaseName {
  version: Version;
  /** The place of its pattern in the list: 0 for the current name, more for a former one. */
  generation: number;
}

/** How the release tags of a project, or of one of its packages, are named. */
export class TagNaming {
  readonly scheme: Scheme;
  /** Whether a pattern was set, rather than left to the default. */
  readonly explicit: boolean;
  /** What each pattern has before the version, without a final `v`. */
  readonly stems: readonly string[];
  /** The pattern that spells new tags. */
  readonly #current: TagPattern;
  /** The current pattern, then the former ones. */
  readonly #patterns: readonly TagPattern[];
  readonly #ignored: readonly string[];

  constructor(config: Config, readonly packageName?: string) {
    const { settings, scheme } = packageConfig(config, packageName);
    this.#patterns = patternsOf(settings, packageName)
      .map((pattern) => new TagPattern(pattern, packageName));
    this.#current = this.#patterns[0];
    this.stems = this.#patterns.map(({ before }) => before.replace(/v$/, ""));
    this.scheme = scheme;
    this.#ignored = settings["tags.ignore"];
    this.explicit = (ownPatterns(settings, packageName) ?? settings["tags.pattern"]) !== undefined;
  }

  /** The pattern of new tags, for messages. */
  get pattern(): string {
    return this.explicit ? String(this.#current) : this.#current.round("[v]{version}");
  }

  /** That pattern, then the former ones. */
  get patterns(): string[] {
    return [this.pattern, ...this.#patterns.slice(1).map(String)];
  }

  /** Whether `tags.ignore` hides the tag. */
  ignores(name: string): boolean {
    return this.#ignored.length > 0 && matchesAnyGlob(name, this.#ignored);
  }

  /** What stands in the place of the version in `name`, if the rest of it fits the current pattern. */
  versionText(name: string): string | undefined {
    return this.#inside(name, this.#current);
  }

  #inside(name: string, pattern: TagPattern): string | undefined {
    const text = pattern.inside(name);
    return !this.explicit && text?.[0] === "v" ? text.slice(1) : text;
  }

  /** Reads the name of a release tag, current or former; `undefined` for any other name. */
  read(name: string): ReleaseName | undefined {
    // Some schemes would take a date such as 20240102 for a version.
    if (!this.explicit && !this.scheme.calendar && /^\d{6,}$/.test(name)) return undefined;
    let found: ReleaseName | undefined;
    let shortest = Infinity;
    // The pattern that explains most of the name wins: `v{version}-1` over `v{version}`.
    for (let generation = 0; generation < this.#patterns.length; generation++) {
      const pattern = this.#patterns[generation];
      const text = this.#inside(name, pattern);
      if (text === undefined || text.length >= shortest) continue;
      const version = pattern.read(text, this.scheme);
      if (version) [found, shortest] = [{ version, generation }, text.length];
    }
    return found;
  }

  /** The version of a release tag; `undefined` for any other name. */
  versionOf(name: string): Version | undefined {
    return this.read(name)?.version;
  }

  /** Whether `name` is a release tag's under a former pattern. */
  isFormer(name: string): boolean {
    return this.#patterns.length > 1 && !!this.read(name)?.generation;
  }

  /** Whether `name` starts like the name of a new release. */
  startsLike(name: string): boolean {
    return name.startsWith(this.stems[0]);
  }

  /** The version that a misspelt name such as `v1.2` or `V1.2.3` was meant to hold. */
  misspeltVersionIn(name: string): string | undefined {
    if (!this.startsLike(name) || this.versionOf(name)) return undefined;
    const { before, after, hasUnderscores } = this.#current;
    const [stem] = this.stems;
    const prefix = stem === before ? "([vV]\\.?)?" : "([vV]\\.?)";
    const match = new RegExp(`^${escapeRegExp(stem)}${prefix}(\\d.*)${escapeRegExp(after)}$`)
      .exec(name);
    if (!match) return undefined;
    const text = hasUnderscores ? match[2].replaceAll("_", ".") : match[2];
    // A bare `20240102` or `7-wip` is more likely some other kind of tag.
    return match[1] || /^\d+\.\d/.test(text) ? text : undefined;
  }

  /** The name of a new tag for `version`. Without a pattern it is spelt like the tag `like`. */
  nameFor(version: Version, like?: string): string {
    const pattern = this.#current;
    const wantsV = !this.explicit && (like === undefined || like[pattern.before.length] === "v");
    return pattern.round(`${wantsV ? "v" : ""}${pattern.spell(version, like)}`);
  }

  /** Fails if `name`, which `nameFor` gave, would be read as another version, or as none. */
  requireReadable(name: string, version: Version): void {
    if (this.#patterns.length === 1 && !this.#current.hasUnderscores) return;
    const read = this.versionOf(name);
    if (read?.compare(version) === 0) return;
    throw refused(
      `the tag for ${version} would be ${name}, which reads as ${read ?? "no version"}`,
      `Name another version, or change the pattern ${this.patterns.join(" or ")}.`,
    );
  }
}

function ownPatterns(settings: Settings, name: string | undefined): Settings["tags.pattern"] {
  return name === undefined ? undefined : settings.packages[name]?.pattern;
}

/** The patterns of the root or of a package. Each of a list means what it would mean alone. */
function patternsOf(settings: Settings, packageName: string | undefined): readonly string[] {
  const own = ownPatterns(settings, packageName);
  if (own) return patternsIn(own);
  const patterns = patternsIn(settings["tags.pattern"] ?? "{version}");
  const namesPackage = (pattern: string): boolean => pattern.includes("{package}");
  if (packageName !== undefined) {
    return patterns.map((pattern) => namesPackage(pattern) ? pattern : `{package}/${pattern}`);
  }
  if (!namesPackage(patterns[0])) return patterns.filter((pattern) => !namesPackage(pattern));
  const names = Object.keys(settings.packages);
  throw badUsage(
    `the tag pattern ${patterns[0]} needs a package`,
    `Name one with --package${names.length ? `: ${names.join(", ")}` : " NAME"}.`,
  );
}

/** Refuses a package that the config does not list, if it lists any. */
export function checkPackageName({ settings }: Config, name: string | undefined): void {
  if (name === undefined || Object.hasOwn(settings.packages, name)) return;
  const names = Object.keys(settings.packages);
  if (names.length === 0) return;
  throw badUsage(`unknown package ${quoted(name)}${suggestOrList(name, names)}`);
}
