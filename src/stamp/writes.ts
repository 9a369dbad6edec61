import { attempt, refused } from "../errors.ts";
import { type Dependency, type Module, type Place, styleAt } from "../manifest/model/module.ts";
import type { SpecFields, Tree } from "../manifest/model/slot.ts";
import { spellCurrent } from "../release/current.ts";
import { isPretended } from "../source/source.ts";
import { withTime } from "../source/answers/version_info.ts";
import { buildVersionOf } from "../source/answers/version_query.ts";
import type { WorkTree } from "../source/dirty/work_tree.ts";
import { abridged, quoted } from "../text/printable.ts";
import { semver } from "../version/schemes/semver.ts";
import type { Style } from "../version/spell/styles.ts";
import { Version } from "../version/version.ts";
import { matchesIn, textAt, type Wanted } from "../workspace/build_files.ts";
import { isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import { delimitedLike, dotted } from "../workspace/windows_version.ts";
import { refuseUnsupported, type StampTarget, styleOf } from "./assign.ts";
import {
  committedNeed,
  committedVersion,
  hasFollowed,
  restored,
  type Write,
} from "./committed_values.ts";
import { specWrites, unstampedSpec } from "./spec_writes.ts";
import { type StampedChangelog, stampedChangelog } from "./stamped_changelog.ts";

/** Works out what goes in each place of a work tree. */
export class Writer {
  constructor(
    private readonly work: WorkTree,
    /** The styles that the config asks for. */
    private readonly styles: ReadonlyMap<Module, Style>,
    private readonly isCommitted: (path: string) => Promise<boolean>,
    private readonly warn: (message: string) => void,
  ) {}

  /** A module's version, each copy of it, and its changelog. */
  async own(module: Module, asked: StampTarget): Promise<Write[]> {
    const old = this.work.committed.like(module);
    const committed = this.#committedValues(module.places, old?.places);
    const spec = module.spec && unstampedSpec(module.spec, old?.spec ?? module.spec, asked);
    const changelog = await this.#changelog(module, asked, committed, spec);
    // The package and its changelog must agree.
    const target = changelog?.isPackagers
      ? { ...asked, current: { ...asked.current, distance: 0, dirty: false } }
      : asked;
    const writes = module.places.map(async (place, index): Promise<Write[]> => {
      const { holds, write } = place;
      if (place.field) return [];
      if ("changelog" in holds) return changelog ? [{ ...place, value: changelog.text }] : [];
      const spelt = await this.#spell(module, target, styleAt(place, target.current.base));
      // A module that has the version by other means needs no new field for it.
      if (place.before && isSameVersion(module.version, spelt)) return [];
      const value = write?.(spelt) ?? spelt;
      refuseUnsupported(place.path, value, place.whyUnsupported?.(value));
      return [{ ...place, value: keepSpelling(committed[index], value) }];
    });
    if (spec) {
      writes.push(specWrites(module, target, { spec, changelog }, this.warn));
    }
    return (await Promise.all(writes)).flat();
  }

  /** The range in which `module` depends on a sibling that gets `target`'s version. */
  async range(
    module: Module,
    need: Dependency,
    sibling: Module,
    target: StampTarget,
  ): Promise<Write[]> {
    const spelt = await this.#spell(sibling, target, styleOf(sibling));
    const was = committedVersion(this.work, sibling);
    if (spelt === was && sibling.version === was) return [];
    // Judge by the range as it was before an earlier stamp, and go back to it if it will do.
    const old = (spelt === was || hasFollowed(this.work, need, sibling)) &&
      committedNeed(this.work, module, need);
    if (old && (spelt === was || isWideEnoughPeer(this.work.committedTree, old, was, spelt))) {
      return restored(this.work, need.places, old.places, { now: sibling.version, was });
    }
    if (!old && isWideEnoughPeer(this.work.tree, need, sibling.version, spelt)) return [];
    if (!need.resolvesWith(spelt)) {
      throw refused(
        `${module.manifest} needs ${sibling.name ?? sibling.manifest} at ${
          quoted(need.range)
        }, a range that cannot be updated to ${spelt}`,
        "The build would not resolve. Use a range that names one version, such as the dependency's current one. Nothing was changed.",
      );
    }
    return need.places.map((place) => ({ ...place, value: place.write?.(spelt) ?? spelt }));
  }

  /** The matches of a file's pattern, or its one plain version. */
  async matches(file: Wanted, target: StampTarget): Promise<Write[]> {
    const places = matchesIn(this.work.tree, file);
    const old = attempt(() => matchesIn(this.work.committedTree, file));
    const committed = this.#committedValues(places, old);
    const held = places.map((place) => textAt(this.work.tree, place));
    const isWindows = file.style === "windows";
    for (const alike of Map.groupBy(places.keys(), (index) => places[index].number).values()) {
      requireOneValue(file, alike.map((index) => isWindows ? dotted(held[index]) : held[index]));
    }
    const whole = places.find(({ number }) => number === undefined);
    const spelt = whole ? await spellTarget(target, styleAt(whole, target.current.base)) : "";
    const { numbers } = buildVersionOf(target.current).parts;
    return places.map((place, index) => {
      const value = place.number === undefined ? spelt : String(numbers[place.number] ?? 0);
      // A Windows version needs all four of its numbers, so no shorter spelling is kept.
      return {
        ...place,
        value: isWindows
          ? delimitedLike(held[index], value)
          : keepSpelling(committed[index], value),
      };
    });
  }

  /** The version for a module, in its style. */
  async #spell(module: Module, target: StampTarget, style: Style | undefined): Promise<string> {
    const spelt = await spellTarget(target, this.styles.get(module) ?? style);
    return keepSpelling(committedVersion(this.work, module), spelt);
  }

  /** What becomes of the module's Debian or RPM changelog, if it has one to stamp. */
  async #changelog(
    { places }: Module,
    { source, skipsChangelog }: StampTarget,
    committed: readonly string[],
    spec: SpecFields | undefined,
  ): Promise<StampedChangelog | undefined> {
    if (skipsChangelog || isPretended(source)) return undefined;
    const index = places.findIndex(({ holds }) => "changelog" in holds);
    const place = places[index];
    if (!place || !("changelog" in place.holds)) return undefined;
    const file = { path: place.path, holds: { ...place.holds, spec } };
    return await stampedChangelog(source, file, {
      held: textAt(this.work.tree, place),
      committed: await this.isCommitted(place.path) ? committed[index] : "",
    }, this.warn);
  }

  /** The committed value of each place. If their number has changed, the present values. */
  #committedValues(places: readonly Place[], old: readonly Place[] | undefined): string[] {
    return old?.length === places.length
      ? old.map((place) => textAt(this.work.committedTree, place))
      : places.map((place) => textAt(this.work.tree, place));
  }
}

/** Whether `need` is a peer range, no placeholder, that admits `spelt`. Narrowing it would break users. */
function isWideEnoughPeer(tree: Tree, need: Dependency, held = "", spelt = ""): boolean {
  if (!need.isPeer || !need.places[0] || isPlaceholder(textAt(tree, need.places[0]))) return false;
  const [then, now] = [held, spelt].map((text) => Version.tryParse(text, semver));
  return !!then && !!now && need.admits(then, now);
}

function requireOneValue({ path }: Wanted, held: readonly string[]): void {
  const values = [...new Set(held)];
  if (values.length < 2) return;
  throw refused(
    `the pattern for ${path} matches ${values.length} different values, so some are not this version`,
    ...abridged(values.map(quoted), 5),
    "Make it match only the project's own version. Nothing was changed.",
  );
}

async function spellTarget({ source, current }: StampTarget, style?: Style): Promise<string> {
  const timed = style === "go" ? withTime(current, await source.dateAndSummary(current)) : current;
  return spellCurrent(timed, style);
}

/** `version`, or the `committed` text if that is another spelling of it. */
function keepSpelling(committed: string | undefined, version: string): string {
  return isSameVersion(committed, version) ? committed! : version;
}
