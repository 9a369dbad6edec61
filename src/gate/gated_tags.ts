import type { Config } from "../config/config.ts";
import { patternsIn } from "../config/tag_pattern.ts";
import { isInCompanionFolder, parseCompanion } from "../release/companions.ts";
import { TagNaming } from "../release/naming.ts";
import { escapeRegExp, matchesAnyGlob } from "../text/glob.ts";
import type { Version } from "../version/version.ts";

/** Why the gate looks at a tag. */
export type GatedTag =
  | { kind: "release"; naming: TagNaming; version: Version }
  // It looks like a release, as `v1.2` does, but holds no valid version.
  | { kind: "malformed"; naming: TagNaming; versionText: string }
  | { kind: "amendment"; release: string; naming: TagNaming; version: Version }
  // Of a release whose pattern, scheme or package the config no longer has.
  | { kind: "amendment"; release: string }
  | { kind: "deployment" }
  | { kind: "misnumbered" };

/** Tells the tags that the gate guards from those that it ignores. */
export class GatedTags {
  #namings = new Map<string | undefined, TagNaming>();
  #anyPackage: RegExp[] = [];
  #listed: TagNaming[];
  /** How many path parts each tag pattern has. With no package listed, a folder before them names one. */
  #depths: number[] = [];

  constructor(private readonly config: Config, extraPackage?: string) {
    const patterns = patternsIn(config.settings["tags.pattern"] ?? "");
    const packages = Object.keys(config.settings.packages);
    if (!patterns[0].includes("{package}")) this.#namingOf(undefined);
    for (const pattern of packages.length === 0 ? patterns : []) {
      if (pattern.includes("{package}")) this.#anyPackage.push(...packageFinders(pattern));
      else this.#depths.push(pattern.split("/").length);
    }
    for (const name of extraPackage ? [...packages, extraPackage] : packages) this.#namingOf(name);
    this.#listed = [...this.#namings.values()];
  }

  /** What `name` is to the gate; `undefined` for a tag that passes unseen. */
  classify(name: string): GatedTag | undefined {
    return this.isExempt(name) ? undefined : this.asRead(name);
  }

  /** Whether `gate.ignore` or `tags.ignore` names the tag. */
  isExempt(name: string): boolean {
    return matchesAnyGlob(name, this.config.settings["gate.ignore"]) || this.#isHidden(name);
  }

  /** Whether only a folder in a tag's name suggests that there is such a package. */
  isGuessed(naming: TagNaming): boolean {
    return this.#anyPackage.length === 0 && !this.#listed.includes(naming);
  }

  /** What `name` is to commands such as `version`, which do not heed `gate.ignore`. */
  asRead(name: string): GatedTag | undefined {
    if (this.#isHidden(name)) return undefined;
    if (!isInCompanionFolder(name)) return this.#classifyRelease(name);
    const companion = parseCompanion(name);
    if (companion?.kind === "deployment") return { kind: "deployment" };
    const release = companion && this.#classifyRelease(companion.subject);
    if (release?.kind === "release") {
      return { ...release, kind: "amendment", release: companion!.subject };
    }
    // Others may keep tags of their own in these folders, so only a slip in the number is refused.
    return !companion && /^deployed\/.+\/\d+$|^amend\/.*\d\.\d/.test(name)
      ? { kind: "misnumbered" }
      : undefined;
  }

  #isHidden(name: string): boolean {
    const globs = this.config.settings["tags.ignore"];
    if (globs.length === 0) return false;
    const companion = parseCompanion(name);
    return matchesAnyGlob(name, globs) ||
      companion?.kind === "amendment" && matchesAnyGlob(companion.subject, globs);
  }

  #classifyRelease(name: string): GatedTag | undefined {
    const namings = this.#namingsFor(name);
    const readings = namings.flatMap((naming) => {
      const read = naming.read(name);
      return read ? [{ naming, ...read }] : [];
    });
    // A package that lists the root's name as a former one has taken the root's releases over.
    const former = readings.find(({ naming, generation }) => generation && naming.packageName);
    const reading =
      readings.find(({ naming, generation }) => !generation && (!former || naming.packageName)) ??
        former ?? readings[0];
    if (reading) return { kind: "release", naming: reading.naming, version: reading.version };
    for (const naming of namings) {
      const versionText = naming.misspeltVersionIn(name);
      if (versionText) return { kind: "malformed", naming, versionText };
    }
    return undefined;
  }

  #namingsFor(name: string): TagNaming[] {
    const found = [
      ...this.#depths.map((depth) => name.split("/").slice(0, -depth).join("/")),
      ...this.#anyPackage.map((pattern) => pattern.exec(name)?.[1]),
    ].filter(Boolean);
    return [...this.#listed, ...found.map((packageName) => this.#namingOf(packageName))];
  }

  #namingOf(packageName: string | undefined): TagNaming {
    if (!this.#namings.has(packageName)) {
      this.#namings.set(packageName, new TagNaming(this.config, packageName));
    }
    return this.#namings.get(packageName)!;
  }
}

/** Expressions that find the package in a name that fits `pattern`, the likelier first. */
function packageFinders(pattern: string): RegExp[] {
  const source = escapeRegExp(pattern).replace("\\{package\\}", "(.+?)")
    .replaceAll("\\{package\\}", "\\1");
  const dot = pattern.includes("{_version}") ? "_" : "\\.";
  return [`\\d+${dot}\\d.*`, "\\d.*"]
    .map((version) => new RegExp(`^${source.replace(/\\\{_?version\\\}/, version)}$`));
}
