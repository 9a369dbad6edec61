import { attempt } from "../errors.ts";
import { infoOf, readIfPresent } from "../system/read_file.ts";
import { variable } from "../system/variables.ts";
import { decode, encode } from "../text/decode.ts";
import { resolve } from "../text/paths.ts";
import { damaged, Git, textOf } from "./git.ts";
import type { ObjectInfo } from "./objects.ts";

/** More paths than this go to git as input. */
const MOST_LISTED = 100;

function gitDirectoryOf(root: string): string {
  const dotGit = `${root}/.git`;
  const named = infoOf(dotGit)?.isFile &&
    /^gitdir: (.*)/.exec(decode(readIfPresent(dotGit, 4096)!).text)?.[1];
  return named ? resolve(root, named) : dotGit;
}

/** Whether the work tree at `root` may be a sparse checkout. It starts no git. */
export function maybeSparse(root: string): boolean {
  return [gitDirectoryOf(root), variable("GIT_DIR")].some((directory) =>
    directory && infoOf(`${directory}/info/sparse-checkout`)
  );
}

/**
 * Whether git's index shows one of `paths` as it usually does: its length in two bytes, the path,
 * and a NUL. This starts no git. Indexes have other forms too, so only a yes is sure.
 */
export function isPlainlyTracked(root: string, paths: readonly string[]): boolean {
  const index = attempt(() => readIfPresent(`${gitDirectoryOf(root)}/index`));
  return !!index && paths.map(encode).some((path) => {
    const entry = [path.length >> 8, path.length & 0xff, ...path, 0];
    // The first byte is nearly always 0, which an index is full of, so the search is for the second.
    for (let at = 0; (at = index.indexOf(entry[1], at + 1)) > 0;) {
      if (entry.every((byte, offset) => index[at - 1 + offset] === byte)) return true;
    }
    return false;
  });
}

/** Whether git tracks more in `folder` than what keeps an empty folder there, such as `.gitkeep`. */
export async function tracksFilesIn(git: Git, folder: string): Promise<boolean> {
  const listed = await git.text(["ls-files", "-z", "--", `:(top,literal,icase)${folder}/`]);
  return listed.split("\0").some((path) => path && !/(?:^|\/)\.(?:git\w+|keep)$/.test(path));
}

/** The files that a sparse checkout at `root` leaves out, each with its blob's id. */
export async function omittedFiles(root: string): Promise<Map<string, string>> {
  if (!maybeSparse(root)) return new Map();
  const entries = (await new Git(root).text(["ls-files", "-z", "-t", "--stage"])).split("\0");
  return new Map(
    entries.filter((entry) => entry.startsWith("S 1"))
      .map((entry) => [entry.slice(entry.indexOf("\t") + 1), entry.split(" ")[2]]),
  );
}

/** Whether a sparse checkout at `root` leaves out the file `path`. */
export async function isOmitted(root: string, path: string): Promise<boolean> {
  return maybeSparse(root) &&
    (await new Git(root).text(["ls-files", "-t", "--", `:(literal)${path}`])).startsWith("S");
}

/** Whether git tracks `path`, which starts from the top of the work tree. */
export async function isTracked(git: Git, path: string): Promise<boolean> {
  return await git.text(["ls-files", "--", `:(top,literal,icase)${path}`]) !== "";
}

/** The blob at each of `paths` in a commit, following its links; `"outside"` where one leaves it. */
export async function blobsAt(
  git: Git,
  revision: string,
  paths: readonly string[],
): Promise<(ObjectInfo | "outside" | undefined)[]> {
  if (paths.length === 0) return [];
  if (paths.length > MOST_LISTED) return followLinks(git, revision, paths);
  const listed = await listBlobs(git, revision, paths);
  const mayBeLinked = (path: string): boolean =>
    listed.get(path)?.type === "link" || !listed.has(path) && path.includes("/");
  if (!paths.some(mayBeLinked)) return paths.map((path) => listed.get(path));
  return (await followLinks(git, revision, paths)).map((info, index) => {
    if (!info && listed.has(paths[index])) throw damaged(`${revision}:${paths[index]}`);
    return info;
  });
}

// Unlike cat-file, ls-tree tells a file that is lost from one that never was.
async function listBlobs(
  git: Git,
  revision: string,
  paths: readonly string[],
): Promise<Map<string, ObjectInfo>> {
  const blobs = new Map<string, ObjectInfo>();
  const wanted = paths.filter(Boolean).map((path) => `:(literal)${path}`);
  const args = ["ls-tree", "--full-tree", "--long", "-z", "--", revision, ...wanted];
  const result = await git.run(args);
  if (result.stderr.startsWith("fatal: Not a valid object name")) return blobs;
  if (result.code !== 0) throw git.failure(args, result);
  for (const entry of textOf(result.stdout).split("\0")) {
    const [, mode, id, size, path] = /^(\d+) blob (\w+) +(\w+)\t(.*)/s.exec(entry) ?? [];
    if (!id) continue;
    if (!/^\d/.test(size)) throw damaged(`${revision}:${path}`);
    blobs.set(path, { id, type: mode === "120000" ? "link" : "blob", size: Number(size) });
  }
  return blobs;
}

/** What `paths` lead to within `revision`. A link that leads nowhere counts as outside. */
export async function followLinks(
  git: Git,
  revision: string,
  paths: readonly string[],
): Promise<(ObjectInfo | "outside" | undefined)[]> {
  const output = await git.bytes(["cat-file", "--batch-check", "--follow-symlinks", "--buffer"], {
    input: paths.map((path) => `${revision}:${path.replace(/[\r\n]/g, "")}\n`).join(""),
  });
  let at = 0;
  return paths.map(() => {
    const line = textOf(output.subarray(at, at = output.indexOf(0x0a, at) + 1));
    const [, fault, length] = /^(symlink|dangling|loop|notdir) (\d+)$/.exec(line) ?? [];
    if (fault) at += Number(length) + 1;
    if (fault && fault !== "notdir") return "outside";
    const [, id, size] = /^([0-9a-f]+) blob (\d+)$/.exec(line) ?? [];
    return id ? { id, type: "blob", size: Number(size) } : undefined;
  });
}
