import { attempt } from "../../errors.ts";
import { isEmitted } from "../../manifest/constants.ts";
import type { Module } from "../../manifest/model/module.ts";
import { fill, inOrder } from "../../manifest/model/slot.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { readInside } from "../../system/door.ts";
import { infoOf } from "../../system/read_file.ts";
import type { Style } from "../../version/spell/styles.ts";
import {
  isMatched,
  type Match,
  matchesIn,
  textAt,
  type Wanted,
} from "../../workspace/build_files.ts";
import { isPlaceholder, isSameVersion, isSnapshot } from "../../workspace/held_version.ts";
import { BUILD_FILE_LIMIT } from "../../workspace/tree.ts";
import { type Owner, readWorkspace } from "../../workspace/workspace.ts";
import {
  isStampableChangelog,
  stampableSpecFields,
  StampableVersions,
} from "./stampable_values.ts";
import { listedFiles, type WorkTree, workTreeOf } from "./work_tree.ts";

/** A place that `stamp` may write. */
interface Writable extends Match {
  /** Whose version it holds. A pattern's place has no module. */
  module?: Module;
  isRange?: boolean;
  /** The plain version of a file that only the command line could have named. */
  isUnlisted?: boolean;
  /** The package whose version or changelog it holds, if any. */
  owner?: { name: Owner };
}

/** The places of the edited files, as they were committed and as they are. */
interface Comparison {
  work: WorkTree;
  stampable: StampableVersions;
  before: Map<string, Writable[]>;
  after: Map<string, Writable[]>;
  /** The new value of each place that has one, by file; none for a file that differs elsewhere. */
  changes: Map<string, [Writable[], string][] | undefined>;
}

/**
 * `changed` without the files that were only stamped, for any package. Nothing is remembered between
 * runs: a file counts as stamped if only its places differ from `HEAD`, and they hold values that
 * annotag could have written. With `anyValue`, the places about to be stamped may hold anything.
 */
export async function withoutStamped(
  project: Project,
  changed: readonly string[],
  { anyValue = false } = {},
): Promise<string[]> {
  const comparison = await shared(project, compare);
  const { work: { tree, edited }, before, changes } = comparison;
  const root = project.repository.root!;
  const isConstants = (path: string): boolean =>
    edited.has(path) && (infoOf(`${root}/${path}`)?.size ?? Infinity) < 2048 &&
    isEmitted(path, attempt(() => tree.read(path)) ?? "");
  const isStamped = async (path: string): Promise<boolean> => {
    if ((!before.has(path) || before.get(path)![0].isUnlisted) && isConstants(path)) return true;
    if (!before.has(path)) return false;
    if (!changes.has(path)) changes.set(path, changesIn(root, path, comparison));
    // Two ecosystems may read the same place. It is enough that one could have written the value.
    for (const [readings, value] of changes.get(path) ?? []) {
      const verdicts = await Promise.all(
        readings.map((place) => couldBeStamped(project, comparison, place, value, anyValue)),
      );
      if (!verdicts.includes(true)) return false;
    }
    return changes.get(path) !== undefined;
  };
  const verdicts = await Promise.all(changed.map(isStamped));
  return changed.filter((_, index) => !verdicts[index]);
}

async function compare(project: Project): Promise<Comparison> {
  const work = await workTreeOf(project);
  const { settings } = project.config;
  const placesIn = (
    { tree, modules }: Pick<WorkTree, "tree" | "modules">,
  ): Map<string, Writable[]> => {
    if (work.originals.size === 0) return new Map();
    const workspace = attempt(() => readWorkspace(tree, settings, { modules }));
    for (const path of work.originals.keys()) modules.at(path);
    const listed = listedFiles(project, tree);
    const styles = new Map(
      listed.filter(({ file }) => file.style && !isMatched(file, modules))
        .flatMap(({ file }) => modules.at(file.path).map((module) => [module, file.style])),
    );
    const places = modules.all.flatMap((module): Writable[] => {
      const owner = workspace?.owners.has(module)
        ? { name: workspace.owners.get(module) }
        : undefined;
      return [
        ...module.places.map((place) => ({
          ...place,
          ...styles.has(module) && !("changelog" in place.holds) &&
            { holds: { style: styles.get(module) } },
          module,
          owner,
        })),
        ...module.dependencies.flatMap(({ on, places }) =>
          places.map((place) => ({ ...place, module: modules.get(on), isRange: true }))
        ),
      ];
    });
    const matches = (file: Wanted): Match[] =>
      work.originals.has(file.path) && isMatched(file, modules)
        ? attempt(() => matchesIn(tree, file)) ?? []
        : [];
    const patterned = listed.flatMap(({ name, file }) =>
      matches(file).map((place) => ({ ...place, owner: { name } }))
    );
    const known = new Set([...places, ...patterned].map(({ path }) => path));
    const unlisted = [...work.originals.keys()].filter((path) => !known.has(path))
      .flatMap((path) => matches({ path })).map((place) => ({ ...place, isUnlisted: true }));
    return Map.groupBy(
      [...places, ...patterned, ...unlisted].filter(({ path }) => work.originals.has(path)),
      ({ path }) => path,
    );
  };
  return {
    work,
    stampable: new StampableVersions(project),
    before: placesIn({ tree: work.committedTree, modules: work.committed }),
    after: placesIn(work),
    changes: new Map(),
  };
}

/** The new values in a file, if filling its committed places with them gives exactly its bytes. */
function changesIn(
  root: string,
  path: string,
  { work, before, after }: Comparison,
): [Writable[], string][] | undefined {
  const bytes = attempt(() => readInside(root, path, BUILD_FILE_LIMIT));
  if (!bytes) return undefined;
  const [old, now] = [work.originals.get(path)!, work.tree.read(path) ?? ""];
  const present = new Map(after.get(path)?.map((place) => [place.start, place]));
  const values = new Map<Writable, string>();
  let shift = 0;
  for (const place of inOrder(before.get(path)!)) {
    const { start, end, before: lead = "", after: trail = "" } = place;
    const filled = present.get(start + shift + lead.length);
    if (!filled || filled.before || filled.after) continue;
    const value = now.slice(filled.start, filled.end);
    if (!lead && !trail && value === old.text.slice(start, end)) continue;
    values.set(place, value);
    shift += lead.length + value.length + trail.length - (end - start);
  }
  const rebuilt = old.toBytes(fill(old.text, [...values.keys()], (place) => values.get(place)!));
  if (rebuilt.length !== bytes.length || rebuilt.some((byte, at) => byte !== bytes[at])) {
    return undefined;
  }
  const readings = Map.groupBy(before.get(path)!, ({ start }) => start);
  return [...values].map(([{ start }, value]) => [readings.get(start)!, value]);
}

/** Whether `stamp` could have put `value` in `place`. */
async function couldBeStamped(
  project: Project,
  comparison: Comparison,
  place: Writable,
  value: string,
  anyValue: boolean,
): Promise<boolean> {
  const { work, stampable, after } = comparison;
  const { path, holds, module, owner, isRange } = place;
  const isMember = module && work.committed.around(module).length > 1;
  if (place.isUnlisted && !("changelog" in holds)) {
    // It may be a dependency's version, which happens to equal one of our old releases.
    const was = textAt(work.committedTree, place);
    const isLikely = isPlaceholder(was) || anyValue && stampable.has(was, holds.style);
    return isLikely ? stampable.has(value, holds.style) : stampable.hasRecent(value, holds.style);
  }
  if (anyValue && !isRange && (owner || !isMember)) return true;
  const owning = owner && owner.name !== project.packageName
    ? project.forPackage(owner.name)
    : project;
  if ("changelog" in holds) {
    const texts = { value, committed: textAt(work.committedTree, place) };
    return await isStampableChangelog(project, { path, holds }, texts) ||
      owning !== project && isStampableChangelog(owning, { path, holds }, texts);
  }
  if (place.field) {
    const now = work.modules.like(module!)!;
    const logged = now.places.find((each) => "changelog" in each.holds);
    const fields = await stampableSpecFields(owning, module!.spec!, {
      version: now.version ?? "",
      changelog: logged ? textAt(work.tree, logged) : "",
    });
    return value === fields[place.field] || isSnapshot(value);
  }
  if (place.number !== undefined) {
    const numbers = after.get(path)!.flatMap((each) =>
      each.number !== undefined && each.owner?.name === owner?.name
        ? [{ number: each.number, value: textAt(work.tree, each) }]
        : []
    );
    return stampable.hasNumbers(numbers);
  }
  return isStampableVersion(comparison, { ...place, holds }, value, anyValue);
}

/** Whether `value` is a version, or a range on one, that `stamp` could have put in a place. */
function isStampableVersion(
  { work, stampable }: Comparison,
  { holds: { style }, module, isRange, write, baseOf, isLenient }: Writable & {
    holds: { style?: Style };
  },
  value: string,
  anyValue: boolean,
): boolean {
  const version = module && work.modules.like(module)?.version;
  const isInStep = version !== undefined && (write?.(version) ?? version) === value;
  if (isRange) {
    // A range moves only with its sibling's version. Any other change to it is somebody's edit.
    return isInStep && version !== module!.version && (anyValue || stampable.has(version, style));
  }
  const isAfter = (spelt: string): boolean => isSameVersion(baseOf?.(value), write!(spelt));
  if (baseOf && ["0", ...stampable.releases(style)].some(isAfter)) return true;
  if (isLenient && stampable.has(value, undefined)) return true;
  return isInStep && stampable.has(version, style) || stampable.has(value, style) ||
    !!write && stampable.releases(style).values().some((spelt) => write(spelt) === value);
}
