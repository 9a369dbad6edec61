import type { Settings } from "../config/settings.ts";
import { attempt } from "../errors.ts";
import type { Module } from "../manifest/model/module.ts";
import type { Tree } from "../manifest/model/slot.ts";
import type { Json } from "../model.ts";
import type { Project } from "../release/project.ts";
import { isBuilt, MINIFIED } from "../workspace/declared_version.ts";
import { isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import { styleOfSource } from "../workspace/plain_version.ts";
import { Territories } from "../workspace/territory.ts";
import { readWorkspace, type Workspace } from "../workspace/workspace.ts";
import type { Advice } from "./advice.ts";
import { type ChangedFile, readChangedFiles } from "./changed_files.ts";
import type { TagOwner, TagOwners } from "./choose_owners.ts";
import { FOREIGN, type PackageLayout } from "./layout.ts";
import { learnPatterns, mayHoldVersion, type Revision } from "./learn_patterns.ts";
import { isNewer, isPrerelease, type VersionTag } from "./tag_sets.ts";

/** Where the root or a package keeps its version. */
export interface VersionFiles {
  /** The package; none for the root. */
  name?: string;
  /** Its list of files to stamp; empty where the default search finds the same. */
  listed: Json[];
  /** The entries for documents and examples, which the user may add. */
  offered: Json[];
}

/** The last releases of the root or a package, newest first, and the files that they changed. */
interface Evidence {
  owner: TagOwner;
  tags: VersionTag[];
  changed: ChangedFile[];
}

type Entry = { path: string; pattern?: string; style?: string };

const RELEASES_COMPARED = 4;
/** Their versions are history, or are other packages'. */
const NEVER_LEARNT =
  /(?:^|\/)(?:(?:change(?:log|s)|news|history)(?:\.(?:md|rst|txt))?|go\.(?:mod|sum))$|[.-]lock(?:\.\w+)?$/i;

/** Compares the last releases of the root and each package, and finds the files that moved with the version. */
export async function learnVersionFiles(
  { git, config }: Project,
  tagOwners: TagOwners,
  layout: PackageLayout,
): Promise<VersionFiles[]> {
  const packages = Object.fromEntries(
    tagOwners.packages.map(({ name, home }) => [name!, { paths: [home.folder] }]),
  );
  const settings: Settings = { ...config.settings, packages, "stamp.files": [] };
  const territories = new Territories(layout.tree, packages);
  const compared = tagOwners.all.map((owner) => ({ owner, tags: lastReleases(owner) }))
    .filter(({ tags }) => tags.length > 1);
  if (compared.length === 0) return [];
  const changed = await readChangedFiles(
    git,
    compared.map(({ owner, tags }) => ({
      folder: owner.home.folder,
      commits: tags.map(({ commit }) => commit),
      isWanted: (path) =>
        ![FOREIGN, NEVER_LEARNT, MINIFIED].some((pattern) => pattern.test(path)) &&
        territories.packagesAt(path)[0] === owner.name,
    })),
  );
  const versions = new Map(tagOwners.all.map(({ name, tagSets }) => [name, tagSets[0].tags]));
  const workspace = readWorkspace(layout.tree, settings, {
    modules: layout.modules,
    packages: [...versions.keys()],
    released: (name) => versions.get(name)?.map(({ text }) => text) ?? [],
  });
  return compared.map(({ owner, tags }, at) =>
    versionFiles({ owner, tags, changed: changed[at] }, workspace, layout.tree)
  );
}

/** Each list of files to stamp, by its package's name. */
export function packageLists(all: readonly VersionFiles[]): Map<string | undefined, Json> {
  return new Map(all.flatMap(({ name, listed }) => listed.length ? [[name, listed]] : []));
}

/** The root's list. */
export function stampAdvice(all: readonly VersionFiles[]): Advice[] {
  const value = packageLists(all).get(undefined);
  const why = "The last releases changed the version in these. Only listed files are stamped.";
  return value ? [{ key: "stamp.files", value, why }] : [];
}

/** The documents and examples that could be stamped too. */
export function stampOffers(all: readonly VersionFiles[]): Advice[] {
  return all.filter(({ offered }) => offered.length).map(({ name, listed, offered }) => {
    const key = name === undefined ? "stamp.files" : `packages.${name}.stamp`;
    const how = listed.length ? `add them to ${key}` : `list them and the manifests under ${key}`;
    return {
      key,
      value: offered,
      why:
        `These are not build files, but each release changed their version too. To stamp them, ${how}:`,
    };
  });
}

/** The last release and some before it, newest first. Those of this branch, where there are any. */
function lastReleases({ tagSets }: TagOwner): VersionTag[] {
  const { last } = tagSets[0];
  const older = tagSets.flatMap(({ tags }) => tags).filter((tag) =>
    isNewer(last, tag) && tag.commit !== last.commit && (isPrerelease(last) || !isPrerelease(tag))
  );
  const reachable = older.filter(({ depth }) => depth !== undefined);
  return [last, ...reachable.length ? reachable : older].slice(0, RELEASES_COMPARED);
}

function versionFiles(evidence: Evidence, workspace: Workspace, tree: Tree): VersionFiles {
  const { name, home: { folder } } = evidence.owner;
  const { entries, moved } = whatMoved(evidence, workspace, tree);
  const { found, kept } = usualManifests(evidence, workspace, moved);
  // A package may itself be in a folder such as `examples`.
  const kinds = Map.groupBy(entries, ({ path }) => isBuilt(path.slice(folder.length)));
  const [built, offered] = [true, false].map((key) =>
    (kinds.get(key) ?? []).map((entry): Json => entry.pattern ? entry : entry.path)
  );
  const differs = built.length > 0 || kept.length < found.length;
  return { name, listed: differs ? [...new Set([...kept, ...built])] : [], offered };
}

/** The modules that moved with the version, and an entry for each place that the default search misses. */
function whatMoved(
  { owner: { name }, tags, changed }: Evidence,
  workspace: Workspace,
  tree: Tree,
): { entries: Entry[]; moved: Set<Module> } {
  const { modules, owners } = workspace;
  const learnt = new Map<string, Entry>();
  const moved = new Set<Module>();
  for (const { path, textAt } of changed.toSorted((a, b) => a.path < b.path ? -1 : 1)) {
    const revisionAt = ({ text, numbers }: VersionTag, at: number): Revision => ({
      version: text,
      numbers,
      text: textAt(at),
    });
    if (!mayHoldVersion(revisionAt(tags[0], 0))) continue;
    const now = attempt(() => tree.read(path)) ?? "";
    for (const { pattern, slots } of learnPatterns(path, tags.map(revisionAt), now)) {
      const isAt = ({ places }: Pick<Module, "places">): boolean =>
        places.some((place) =>
          place.path === path &&
          slots.some(({ start, end }) => start < place.end && place.start < end)
        );
      // A manifest's version needs no pattern, and a dependency's range is stamped with that dependency.
      const near = [...workspace.modulesOf(name), ...modules.near(path)];
      const known = near.filter(isAt);
      for (const module of known) moved.add(module);
      if (known.length && !known.some((module) => owners.has(module))) {
        learnt.set(known[0].manifest, { path: known[0].manifest });
      } else if (!known.length && !near.some(({ dependencies }) => dependencies.some(isAt))) {
        const style = slots[0].number === undefined && styleOfSource(path);
        learnt.set(`${path}\0${pattern}`, { path, pattern, ...style && { style } });
      }
    }
  }
  return { entries: [...learnt.values()], moved };
}

/** The manifests that the default search would stamp, and those of them that follow the version. */
function usualManifests(
  { owner: { name }, tags, changed }: Evidence,
  workspace: Workspace,
  moved: ReadonlySet<Module>,
): { found: string[]; kept: string[] } {
  const { modules, owners } = workspace;
  const byPath = new Map(changed.map((file) => [file.path, file]));
  const follows = (module: Module): boolean => {
    const { version, isPrivate, home } = module;
    if (moved.has(module) || isSameVersion(version, tags[0].text)) return true;
    if (isPlaceholder(version)) return !isPrivate;
    // A snapshot's version, or a packager's, moves without ever being the release's.
    return version!.startsWith(tags[0].text) ||
      byPath.get(home)?.textAt(tags.length - 1).includes(version!) === false;
  };
  const stampedBy = (path: string): Module[] =>
    (modules.isTop(path) ? modules.near(path) : modules.at(path))
      .filter((each) => each.places.length > 0 && owners.has(each) && owners.get(each) === name);
  const found = [...new Set(workspace.filesOf(name).files.map(({ path }) => path))]
    .filter((path) => stampedBy(path).length > 0);
  // A manifest that was added since has not moved yet, but has the version of one that did.
  const current = new Set(found.flatMap(stampedBy).filter(follows).map(({ version }) => version));
  const kept = found.filter((path) => stampedBy(path).some(({ version }) => current.has(version)));
  return { found, kept };
}
