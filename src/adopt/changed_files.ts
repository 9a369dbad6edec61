import { type Difference, readDifferences } from "../git/differences.ts";
import type { Git } from "../git/git.ts";
import { describeObjects, presentObjects, readObjects } from "../git/objects.ts";
import { editable } from "../text/editable.ts";

/** A folder at some releases. */
export interface Comparison {
  /** Empty for the top of the tree. */
  folder: string;
  /** Newest first. */
  commits: readonly string[];
  isWanted(path: string): boolean;
}

/** A file that changed between releases. */
export interface ChangedFile {
  path: string;
  /** Its text at the comparison's commit of that index; empty where it was not there. */
  textAt(release: number): string;
}

/** A changed file's blob at each of its comparison's commits. */
interface Blobs {
  comparison: Comparison;
  path: string;
  blobs: (string | undefined)[];
  /** The share of the releases that changed it. */
  share: number;
}

const LARGEST_FILE = 2 ** 20;
const MOST_FILES = 3000;
const MOST_BYTES = 16 * 2 ** 20;

/**
 * The text files that changed within each comparison, in five git processes. Where there are too
 * many to read, those that changed most often come first, as a version's file changes every time.
 */
export async function readChangedFiles(
  git: Git,
  comparisons: readonly Comparison[],
): Promise<ChangedFile[][]> {
  const changed = (await changedBlobs(git, comparisons))
    .sort((a, b) => b.share - a.share).slice(0, MOST_FILES);
  // A partial clone would fetch the blobs that it lacks one by one.
  const present = await presentObjects(git, changed.flatMap(idsOf));
  const sizes = new Map((await describeObjects(git, [...present])).map((info) => [info?.id, info]));
  const sizeOf = (file: Blobs): number =>
    Math.max(...idsOf(file).map((id) => sizes.get(id)?.size ?? 0));
  let bytes = 0;
  const chosen = changed.map((file) => ({ ...file, size: sizeOf(file) }))
    .filter(({ size }) => size <= LARGEST_FILE)
    .sort((a, b) => b.share - a.share || a.size - b.size)
    .filter((file) => (bytes += file.size * idsOf(file).length) <= MOST_BYTES);
  const objects = await readObjects(git, chosen.flatMap(idsOf).filter((id) => present.has(id)));
  const contents = new Map(objects.map((object) => [object?.id, object?.bytes]));
  const textOf = (id: string | undefined): string => {
    const text = editable(id && contents.get(id) || new Uint8Array()).text;
    return text.includes("\0") ? "" : text;
  };
  const byComparison = Map.groupBy(chosen, ({ comparison }) => comparison);
  return comparisons.map((comparison) =>
    (byComparison.get(comparison) ?? [])
      .map(({ path, blobs }) => ({ path, textAt: (release) => textOf(blobs[release]) }))
  );
}

/** Compares only each folder's own trees, since a monorepo has many packages and each sees all change. */
async function changedBlobs(git: Git, comparisons: readonly Comparison[]): Promise<Blobs[]> {
  const names = comparisons.flatMap(({ folder, commits }) =>
    commits.map((id) => `${id}:${folder}`)
  );
  const trees = await describeObjects(git, names);
  const stepsOfEach = comparisons.map(({ commits }) => {
    const own = trees.splice(0, commits.length);
    const missing = own.findIndex((info) => info?.type !== "tree");
    return own.slice(1, missing < 0 ? undefined : missing)
      .map((older, at) => `${older!.id} ${own[at]!.id}`);
  });
  const differences = await readDifferences(git, stepsOfEach.flat(), []);
  return comparisons.flatMap((comparison, index) => {
    const { folder, commits, isWanted } = comparison;
    const steps = differences.splice(0, stepsOfEach[index].length);
    const edits = steps.flatMap((step, at) => step.map((edit) => ({ ...edit, at })));
    const pathOf = ({ path }: Difference): string => folder ? `${folder}/${path}` : path;
    return [...Map.groupBy(edits, pathOf)]
      .filter(([path, own]) => own[0].after && own.some(({ before }) => before) && isWanted(path))
      .map(([path, own]) => ({
        comparison,
        path,
        share: own.length / steps.length,
        blobs: commits.map((_, release) => {
          const older = own.find(({ at }) => at >= release);
          return older ? older.after : release <= steps.length ? own.at(-1)!.before : undefined;
        }),
      }));
  });
}

function idsOf({ blobs }: Blobs): string[] {
  return [...new Set(blobs)].filter((id) => id !== undefined);
}
