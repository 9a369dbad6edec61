import { readDifferences, stepBetween } from "../git/differences.ts";
import type { Git } from "../git/git.ts";
import { describeObjects, presentObjects, readObjects } from "../git/objects.ts";
import { editable } from "../text/editable.ts";

/** Some releases of the root or of a package. */
export interface Comparison {
  name: string | undefined;
  /** Newest first. */
  commits: readonly string[];
}

/** A file that changed between releases. */
export interface ChangedFile {
  path: string;
  /** Its text at the comparison's commit of that index; empty where it was not there. */
  textAt(release: number): string;
}

const LARGEST_FILE = 2 ** 20;
const MOST_FILES = 3000;
const MOST_BYTES = 16 * 2 ** 20;

/**
 * The text files that changed within each comparison, in four git processes. Where there are too
 * many to read, those that changed most often come first, as a version's file changes every time.
 */
export async function readChangedFiles(
  git: Git,
  comparisons: readonly Comparison[],
  { isWanted, ownerOf }: {
    isWanted(path: string): boolean;
    ownerOf(path: string): string | undefined;
  },
): Promise<ChangedFile[][]> {
  const stepsOf = ({ commits }: Comparison): string[] =>
    commits.slice(1).map((older, at) => stepBetween(older, commits[at]));
  const steps = [...new Set(comparisons.flatMap(stepsOf))];
  const differences = steps.length ? await readDifferences(git, steps, []) : [];
  const byStep = new Map(steps.map((step, at) => [
    step,
    Map.groupBy(differences[at].filter(({ path }) => isWanted(path)), ({ path }) => ownerOf(path)),
  ]));
  const changed = comparisons.flatMap((comparison) => {
    const edits = stepsOf(comparison).flatMap((step, at) =>
      (byStep.get(step)!.get(comparison.name) ?? []).map((edit) => ({ ...edit, at }))
    );
    return [...Map.groupBy(edits, ({ path }) => path)]
      .filter(([, own]) => own[0].after && own.some(({ before }) => before))
      .map(([path, own]) => ({
        comparison,
        path,
        share: own.length / (comparison.commits.length - 1),
        blobs: comparison.commits.map((_, release) => {
          const older = own.find(({ at }) => at >= release);
          return older ? older.after : own.at(-1)!.before;
        }),
      }));
  }).sort((a, b) => b.share - a.share).slice(0, MOST_FILES);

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

interface Blobs {
  blobs: (string | undefined)[];
}

function idsOf({ blobs }: Blobs): string[] {
  return [...new Set(blobs)].filter((id) => id !== undefined);
}
