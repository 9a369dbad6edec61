import { attempt } from "../errors.ts";
import type { Git } from "./git.ts";
import { type TagRef, TAGS } from "./refs.ts";
import { emptyTree } from "./repository.ts";
import { runInScratch } from "./scratch.ts";

// git's own choices here vary with the platform and with the number of objects.
const NEUTRAL = "[tar]\numask = 022\n[core]\neol = lf\nabbrev = 8\n";
const SHA_256 = "repositoryFormatVersion = 1\n[extensions]\nobjectFormat = sha256\n";

/** How an export is laid out. */
export interface ExportOptions {
  /** The folder that holds the files. */
  prefix: string;
  /** Lines of attributes that override the commit's own. */
  attributes?: string;
  /** The tags that `export-subst` sees. The default is all. */
  tags?: readonly TagRef[];
}

/** The files of `commit` as a tar. It depends only on objects and tags. */
export async function exportTar(
  git: Git,
  commit: string,
  { prefix, attributes = "", tags }: ExportOptions,
): Promise<Uint8Array> {
  const [objects, refs] = await Promise.all([
    git.text(["rev-parse", "--path-format=absolute", "--git-path", "objects"]),
    tags?.map(({ object, name }) => `${object} ${TAGS}${name}\n`).join("") ??
      git.bytes(["for-each-ref", "--format=%(objectname) %(refname)", "refs/tags"]),
  ]);
  const archive = (): Promise<Uint8Array> =>
    runInScratch(["archive", "--format=tar", `--prefix=${prefix}/`, commit], {
      files: {
        ".git/config": NEUTRAL + (commit.length > 40 ? SHA_256 : ""),
        ".git/packed-refs": refs,
        ".git/info/attributes": attributes,
      },
      variables: { GIT_OBJECT_DIRECTORY: objects, GIT_ATTR_SOURCE: commit },
    });
  const tar = await attempt(archive);
  if (tar) return tar;
  // A partial clone may lack blobs. A diff fetches them all in one request.
  await git.bytes(["diff-tree", "-r", "--shortstat", await emptyTree(git), commit]);
  return archive();
}
