import { attempt } from "../errors.ts";
import { filesMatching } from "../git/grep.ts";
import { pathTest } from "../git/pathspec.ts";
import { snapshotOf, spellCurrent } from "../release/current.ts";
import { compareText } from "../text/order.ts";
import { abridged, counted, oneLine } from "../text/printable.ts";
import {
  declarationsOf,
  isBuilt,
  MINIFIED,
  numbersOf,
  type Sought,
} from "../workspace/declared_version.ts";
import { heldKey, isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import { Modules } from "../workspace/modules.ts";
import type { StampTarget } from "./assign.ts";
import type { Writes } from "./stamp.ts";

const MOST_LINES = 100;
const PLACEHOLDER = "0.0.0";

type SoughtByPackage = ReadonlyMap<string | undefined, Sought[]>;

interface Spot {
  path: string;
  text: string;
  offset: number;
}

/**
 * The lines that still declare an old version after stamping, each as `path:number: text`. Give
 * the `commit` if the files are not those on disk. With no repository, only build files are looked at.
 */
export async function findLeftovers(stamping: Writes, commit?: string): Promise<string[]> {
  return await linesDeclaring(await oldVersions(stamping), stamping, commit);
}

/** The lines that declare a recent release or a placeholder, for a project with no file to stamp. */
export function findVersionLines(stamping: Writes): Promise<string[]> {
  const entries = stamping.sources.map((source) => {
    const versions = [...source.releasedVersions().slice(0, 2), PLACEHOLDER];
    return [source.packageName, versions.map((version) => ({ version }))] as const;
  });
  return linesDeclaring(new Map(entries), stamping);
}

async function linesDeclaring(
  packages: SoughtByPackage,
  stamping: Writes,
  commit?: string,
): Promise<string[]> {
  const { sources: [source], workspace, work } = stamping;
  const ignored = source.config.settings["stamp.ignore"];
  const isIgnored = ignored.length ? pathTest(ignored) : () => false;
  const soughtIn = (path: string): Sought[] =>
    isIgnored(path) ? [] : workspace.packagesHolding(path).flatMap(({ owner, folder }) =>
      // A package may itself be in a folder such as `examples`.
      isBuilt(path.slice(folder.length)) ? packages.get(owner) ?? [] : []
    );
  const others = new Modules(work.tree);
  const isPrivateManifest = (path: string): boolean =>
    others.at(path).some(({ manifest, isPrivate }) => isPrivate && manifest === path);
  const writesIn = Map.groupBy(stamping.writes, ({ path }) => path);
  const paths = await candidates(stamping, [...packages.values()].flat(), commit);
  const spots = paths.filter((path) => soughtIn(path).length).flatMap((path) => {
    const text = attempt(() => work.tree.read(path));
    if (!text || text.includes("\0")) return [];
    const writes = writesIn.get(path) ?? [];
    const isData = /\.(?:jsonc?|toml|xml|ya?ml|\w+proj)$/.test(path);
    if (isData && writes.length === 0 && isPrivateManifest(path)) return [];
    // In a manifest that is stamped, any other plain `version` is a dependency's.
    const isManifest = isData && workspace.modules.get(path) !== undefined;
    return soughtIn(path)
      .filter(({ version }) => !isPlaceholder(version) || !isData && writes.length === 0)
      .flatMap((sought) => declarationsOf(text, { ...sought, isMinified: MINIFIED.test(path) }))
      .filter(({ name }) => !(isManifest && name === "version"))
      .filter(({ offset }) => !writes.some(({ start, end }) => start <= offset && offset < end))
      .map(({ offset }) => ({ path, text, offset }));
  });
  const members = membersLeft(stamping).filter(({ path }) => soughtIn(path).length);
  const sorted = [...spots, ...members]
    .sort((a, b) => compareText(a.path, b.path) || a.offset - b.offset);
  return [...new Set(sorted.map(describe))];
}

/** A message that names the leftovers, and its details. */
export function describeLeftovers(leftovers: readonly string[]): [string, ...string[]] {
  return [
    `${counted(leftovers.length, "line keeps", "lines keep")} an old version`,
    ...abridged(leftovers, MOST_LINES),
    "List a file under stamp.files to have it stamped, or under stamp.ignore to leave it.",
  ];
}

/** Each package's old versions: those that were replaced, and the release before this build. */
async function oldVersions({ sources, replaced, workspace }: Writes): Promise<SoughtByPackage> {
  const byPackage = Map.groupBy(replaced, ({ target }) => target.source.packageName);
  const entries = sources.map(async (source) => {
    const owner = source.packageName;
    const own = byPackage.get(owner);
    const released = source.releasedVersions();
    const current = own?.[0].target.current ?? await source.current();
    const successor = spellCurrent(current);
    const position = released.indexOf(current.base.text);
    const previous = position < 0 ? undefined : released[position + (snapshotOf(current) ? 0 : 1)];
    const names = workspace.modulesOf(owner).flatMap(({ name }) => name ?? []);
    const sought = [...new Set([...own?.map(({ was }) => was) ?? [PLACEHOLDER], previous ?? ""])]
      .filter((version) => version && !isSameVersion(version, successor))
      .map((version): Sought => ({ version, successor, names }));
    return [owner, sought] as const;
  });
  return new Map(await Promise.all(entries));
}

/** The files that may declare one of the versions. One search serves all packages. */
async function candidates(
  { sources, workspace, writes }: Writes,
  sought: readonly Sought[],
  commit: string | undefined,
): Promise<string[]> {
  const [{ project }] = sources;
  if (!project) return [...new Set(writes.map(({ path }) => path))];
  if (sought.length === 0) return [];
  // In UTF-16 a zero byte stands between any two characters.
  const spaced = (word: string): string => [...word].join("[^ -~]?");
  const patterns = sought.map(({ version }) => numbersOf(version))
    .filter(({ length }) => length > 1).map((numbers) => numbers.map(spaced).join("[^0-9]{1,5}"));
  const pattern = [...new Set(patterns), spaced("MAJOR"), spaced("ajor")].join("|");
  const roots = sources.flatMap(({ packageName }) => workspace.foldersOf(packageName));
  return await filesMatching(project.git, pattern, { roots, commit });
}

/** Public members of a stamped workspace that follow no package, and hold no version of their own. */
function membersLeft({ assigned, workspace: { modules, owners }, work }: Writes): Spot[] {
  const targets = new Map(
    [...assigned].map(([module, target]) => [modules.around(module), target]),
  );
  return modules.all.flatMap((module) => {
    const { version, isPrivate, places: [place] } = module;
    const target = targets.get(modules.around(module));
    if (!target || !place || isPrivate || owners.has(module) || assigned.has(module)) return [];
    if (version === undefined || !isPlaceholder(version) && !isBehind(version, target)) return [];
    return [{ path: place.path, text: work.tree.read(place.path) ?? "", offset: place.start }];
  });
}

/** Whether `version` is an earlier release with a recent major. A match with an old one is likely chance. */
function isBehind(version: string, { source, current }: StampTarget): boolean {
  const majorOf = (text: string): string | undefined => /^(?:0\.)?\d+/.exec(text)?.[0];
  const released = source.releasedVersions();
  return !isSameVersion(version, spellCurrent(current)) &&
    released.slice(0, 2).some((each) => majorOf(each) === majorOf(version)) &&
    released.some((each) => heldKey(each) === heldKey(version));
}

function describe({ path, text, offset }: Spot): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const line = lines.at(-1)!.slice(-100) + text.slice(offset, offset + 60).split(/[\r\n]/)[0];
  return oneLine(`${path}:${lines.length}: ${line}`);
}
