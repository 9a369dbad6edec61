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
    await git.lines(["for-each-ref", "--format=%(objectname) %(refname)", prefix]),
    prefix,
  );
}

/** A repository's tags and branches, and the commit that its `HEAD` really names. */
export interface Refs {
  head: string | undefined;
  tags: TagRef[];
  branches: Branch[];
}

/** All of a repository's {@linkcode Refs}, in one process. */
export async function listRefs(git: Git): Promise<Refs> {
  return parseRefs(
    await git.textIfAny(["show-ref", "--head", "--heads", "--tags", "--dereference"]) ?? "",
  );
}

/** The refs that a remote has now; `undefined` if it cannot be asked. */
export async function listRemoteRefs(git: Git, url: string): Promise<Refs | undefined> {
  const { code, stdout } = await git.run(["ls-remote", "--", url, "HEAD", `${HEADS}*`, `${TAGS}*`]);
  return code === 0 ? parseRefs(textOf(stdout).replaceAll("\t", " ")) : undefined;
}

function parseRefs(text: string): Refs {
  const lines = text.split("\n");
  const under = (prefix: string): string[] =>
    lines.filter((line) => line.startsWith(prefix, lines[0].indexOf(" ") + 1));
  return {
    head: under("HEAD")[0]?.split(" ")[0],
    tags: parseTags(under(TAGS)),
    branches: parseBranches(under(HEADS), HEADS),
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
  return lines.map((line) => line.split(" ")).map(([commit, ref]) => ({
    name: ref.slice(prefix.length),
    commit,
  }));
}
