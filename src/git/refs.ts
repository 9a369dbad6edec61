import { type Git, textOf } from "./git.ts";

/** A tag ref. */
export interface TagRef {
  /** Without `refs/tags/`. */
  name: string;
  /** What the ref holds: a tag object, or for a lightweight tag the commit. */
  object: string;
  /** What it leads to through any number of tag objects; almost always a commit. */
  commit: string;
}

/** A branch and its head. */
export interface Branch {
  name: string;
  commit: string;
  /** `HEAD` names it. */
  isHead?: boolean;
}

/** Where branches live. */
export const HEADS = "refs/heads/";

/** Where tags live. */
export const TAGS = "refs/tags/";

/** Whether the ref holds a tag object. */
export function isAnnotated(tag: TagRef): boolean {
  return tag.object !== tag.commit;
}

/** Every tag. `show-ref` peels nested tags fully, and opens no object that packed-refs describes. */
export async function listTags(git: Git): Promise<TagRef[]> {
  return parseTags(
    (await git.textIfAny(["show-ref", "--tags", "--dereference"]))?.split("\n") ?? [],
  );
}

/** The branches under `prefix`. */
export async function listBranches(git: Git, prefix: string = HEADS): Promise<Branch[]> {
  return parseBranches(
    await git.lines(["for-each-ref", "--format=%(objectname) %(refname) %(HEAD)", prefix]),
    prefix,
  );
}

/** The refs that a remote has now; `undefined` if it cannot be asked. */
export async function listRemoteRefs(
  git: Git,
  url: string,
): Promise<{ head: string | undefined; tags: TagRef[]; branches: Branch[] } | undefined> {
  const { code, stdout } = await git.run(["ls-remote", "--", url, "HEAD", `${HEADS}*`, `${TAGS}*`]);
  if (code !== 0) return undefined;
  const lines = textOf(stdout).replaceAll("\t", " ").split("\n");
  return {
    head: lines.find((line) => line.endsWith(" HEAD"))?.split(" ")[0],
    tags: parseTags(lines.filter((line) => line.includes(` ${TAGS}`))),
    branches: parseBranches(lines.filter((line) => line.includes(` ${HEADS}`)), HEADS),
  };
}

function parseTags(lines: readonly string[]): TagRef[] {
  const tags: TagRef[] = [];
  const idLength = lines[0]?.indexOf(" ");
  for (const line of lines) {
    const id = line.slice(0, idLength);
    if (line.endsWith("^{}")) tags[tags.length - 1].commit = id;
    else tags.push({ name: line.slice(idLength + 1 + TAGS.length), object: id, commit: id });
  }
  return tags;
}

function parseBranches(lines: readonly string[], prefix: string): Branch[] {
  return lines.map((line) => line.split(" ")).map(([commit, ref, mark]) => ({
    name: ref.slice(prefix.length),
    commit,
    isHead: mark === "*",
  }));
}
