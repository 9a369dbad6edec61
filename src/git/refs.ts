import { damaged, type Git, textOf } from "./git.ts";
import { commitsOfTreeTags, readTagObjectsIfAny } from "./tree_tags.ts";

/** A tag ref. */
export interface TagRef {
  /** Without `refs/tags/`. */
  name: string;
  /** What the ref holds: a tag object, or for a lightweight tag the commit. */
  object: string;
  /** What it leads to through any number of tag objects, or stands for; almost always a commit. */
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
  return withCommits(git, parseTags(await showRefs(git, ["--tags"])));
}

/** `tags`, where each amendment or deployment on a tree has the commit that it stands for. */
export async function withCommits(git: Git, tags: TagRef[]): Promise<TagRef[]> {
  const isCompanion = ({ name }: TagRef): boolean => /^(?:amend|deployed)\//.test(name);
  const companions = tags.filter(isCompanion).filter(isAnnotated);
  if (companions.length === 0) return tags;
  const tagged = new Set(tags.filter((tag) => !isCompanion(tag)).map(({ commit }) => commit));
  const apart = companions.filter(({ commit }) => !tagged.has(commit));
  const objects = await readTagObjectsIfAny(git, apart.map(({ object }) => object));
  const found = await commitsOfTreeTags(git, objects);
  const commits = new Map(apart.map((tag, index) => [tag, found[index]]));
  return tags.map((tag) => ({ ...tag, commit: commits.get(tag) ?? tag.commit }));
}

async function showRefs(git: Git, which: readonly string[]): Promise<string[]> {
  const args = ["show-ref", ...which, "--dereference"];
  const result = await git.run(args);
  if (result.code > 1) throw git.failure(args, result);
  const lines = result.stdout.length ? textOf(result.stdout).split("\n") : [];
  if (result.stderr) await refuseUnpeeled(git, lines);
  return lines;
}

// If show-ref cannot read a tag object, it only warns, and lists the tag as lightweight.
async function refuseUnpeeled(git: Git, lines: readonly string[]): Promise<void> {
  const unpeeled = lines.filter((line, index) =>
    line.includes(TAGS) && !line.endsWith("^{}") && !lines[index + 1]?.endsWith("^{}")
  ).map((line) => line.split(" "));
  const types = await git.lines(["cat-file", "--batch-check=%(objecttype)"], {
    input: unpeeled.map(([id]) => `${id}\n`).join(""),
  });
  const index = types.findIndex((type) => type === "tag" || type.endsWith("missing"));
  if (index !== -1) throw damaged(unpeeled[index][1]);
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

/** What the refs of a git namespace start with; nothing if there is none. */
export function namespacePrefix(namespace = ""): string {
  return namespace.split("/").filter(Boolean).map((part) => `refs/namespaces/${part}/`).join("");
}

/** All the {@linkcode Refs} of a repository, or of the namespace with `prefix`, in one process. */
export async function listRefs(git: Git, prefix = ""): Promise<Refs> {
  const lines = await showRefs(git, prefix ? [] : ["--head", "--heads", "--tags"]);
  const refs = parseRefs(
    lines.filter((line) => line.includes(` ${prefix}`)).map((line) => line.replace(prefix, "")),
  );
  return { ...refs, tags: await withCommits(git, refs.tags) };
}

/** Brings the objects of a remote's `tags` over one connection, if it can, and changes no ref. */
export async function fetchTagObjects(
  git: Git,
  url: string,
  tags: readonly TagRef[],
): Promise<void> {
  if (tags.length === 0) return;
  await git.run([
    "fetch",
    "--quiet",
    "--no-tags",
    "--no-prune",
    "--no-write-fetch-head",
    "--no-auto-gc",
    "--no-recurse-submodules",
    "--refmap=",
    "--stdin",
    "--",
    url,
  ], { input: tags.map(({ name }) => `${TAGS}${name}\n`).join("") });
}

/** The refs that a remote has now; `undefined` if it cannot be asked. */
export async function listRemoteRefs(git: Git, url: string): Promise<Refs | undefined> {
  const { code, stdout } = await git.run(["ls-remote", "--", url, "HEAD", `${HEADS}*`, `${TAGS}*`]);
  return code === 0 ? parseRefs(textOf(stdout).replaceAll("\t", " ").split("\n")) : undefined;
}

function parseRefs(lines: readonly string[]): Refs {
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
