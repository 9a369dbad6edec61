import { damaged, type Git, textOf } from "./git.ts";

/** What git knows of an object without reading it. */
export interface ObjectInfo {
  id: string;
  type: string;
  size: number;
}

/** An object and its content. */
export interface GitObject extends ObjectInfo {
  bytes: Uint8Array;
}

/**
 * Looks up any number of objects in one process. A name that leads nowhere gives `undefined`, but a
 * full id came from a ref or an object, so one that cannot be read is an error.
 */
export async function describeObjects(
  git: Git,
  names: readonly string[],
): Promise<(ObjectInfo | undefined)[]> {
  if (names.length === 0) return [];
  const lines = await git.lines(["cat-file", "--batch-check", "--buffer"], batchOf(names));
  return lines.map(parseHeader);
}

/** Those of `ids` that are here. A partial clone does not fetch the others, as it would for `cat-file`. */
export async function presentObjects(git: Git, ids: readonly string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const lines = await git.lines([
    "rev-list",
    "--no-walk",
    "--objects",
    "--filter=tree:0",
    "--missing=allow-any",
    "--ignore-missing",
    "--stdin",
  ], batchOf(ids));
  return new Set(lines.map((line) => line.split(" ")[0]));
}

/** Reads any number of objects in one process. */
export async function readObjects(
  git: Git,
  names: readonly string[],
): Promise<(GitObject | undefined)[]> {
  if (names.length === 0) return [];
  const output = await git.bytes(["cat-file", "--batch", "--buffer"], batchOf(names));
  let at = 0;
  return names.map(() => {
    const start = output.indexOf(0x0a, at) + 1;
    const info = parseHeader(textOf(output.subarray(at, start)));
    at = info ? start + info.size + 1 : start;
    return info && { ...info, bytes: output.subarray(start, start + info.size) };
  });
}

/** Describes one object, and in the same process reads it if it is within `limit` bytes. */
export async function readObjectWithin(
  git: Git,
  id: string,
  limit: number,
): Promise<{ info: ObjectInfo; bytes: Uint8Array | undefined }> {
  // Unbuffered, git writes the size before it loads the content.
  const output = await git.bytesUnless(
    ["cat-file", "--batch"],
    `${id}\n`,
    (header) => Number(header.split(" ")[2]) > limit,
  );
  const start = output.indexOf(0x0a) + 1;
  const info = parseHeader(textOf(output.subarray(0, start)));
  if (!info) throw damaged(`the object ${id}`);
  return { info, bytes: info.size > limit ? undefined : output.subarray(start, start + info.size) };
}

/** Reads, by id, those of `objects` that are within `limit` bytes. */
export async function readObjectsWithin(
  git: Git,
  objects: readonly (ObjectInfo | undefined)[],
  limit: number,
): Promise<Map<string, Uint8Array>> {
  const ids = new Set(objects.flatMap((info) => info && info.size <= limit ? [info.id] : []));
  const read = await readObjects(git, [...ids]);
  return new Map(read.flatMap((object) => object ? [[object.id, object.bytes]] : []));
}

/** The input of a git command that reads one name a line. */
export function batchOf(names: readonly string[]): { input: string } {
  return { input: names.map((name) => `${name}\n`).join("") };
}

function parseHeader(line: string): ObjectInfo | undefined {
  const lost = /^([0-9a-f]{40}|[0-9a-f]{64}) missing$/.exec(line);
  if (lost) throw damaged(`the object ${lost[1]}`);
  const match = /^([0-9a-f]+) (\w+) (\d+)$/.exec(line);
  return match ? { id: match[1], type: match[2], size: Number(match[3]) } : undefined;
}
