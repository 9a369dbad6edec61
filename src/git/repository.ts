import { cannotAnswer } from "../errors.ts";
import { existingPath } from "../system/inside.ts";
import { infoOf } from "../system/read_file.ts";
import { variable } from "../system/variables.ts";
import { resolve } from "../text/paths.ts";
import { quoted } from "../text/printable.ts";
import { type Git, textOf } from "./git.ts";
import { pathspecs } from "./pathspec.ts";

const VERIFY = ["rev-parse", "--verify", "--quiet"];

/** Where a repository is, and what kind it is. */
export interface Repository {
  /** The git directory, which linked work trees share. */
  gitDirectory: string;
  /** The top of the work tree; none in a bare repository. */
  root: string | undefined;
  shallow: boolean;
  /** The commit that the requested ref names, if any. */
  commit: string | undefined;
}

/** Finds the repository and resolves `ref`, in one git process. */
export async function findRepository(git: Git, ref = "HEAD"): Promise<Repository> {
  const args = [
    "rev-parse",
    "--path-format=absolute",
    "--git-common-dir",
    "--is-shallow-repository",
    "--is-inside-work-tree",
    "--show-cdup",
    "--verify",
    "--quiet",
    "--end-of-options",
    `${ref}^{commit}`,
  ];
  const result = await git.run(args);
  if (result.stdout.length === 0) throw git.failure(args, result);
  const lines = textOf(result.stdout).split("\n");
  if (lines[0].startsWith("--")) {
    throw cannotAnswer("this git is too old", "Install git 2.31 or later.");
  }
  const [gitDirectory, shallow, inWorkTree, wayUp = ""] = lines;
  return {
    gitDirectory,
    root: inWorkTree === "true" ? existingPath(resolve(git.directory, wayUp || ".")) : undefined,
    shallow: shallow === "true",
    commit: result.code === 0 && /^[0-9a-f]+$/.test(lines.at(-1)!) ? lines.at(-1) : undefined,
  };
}

/** The commit that `ref` names, or an error that says why there is none. */
export function requireCommit(commit: string | undefined, ref: string): string {
  if (commit) return commit;
  if (ref === "HEAD") {
    throw cannotAnswer(
      "the current branch has no commits yet",
      "Make one with git commit, or name another branch with --ref.",
    );
  }
  throw cannotAnswer(
    `${quoted(ref)} does not name a commit`,
    "Check its spelling, or fetch it: git fetch --tags",
  );
}

/** Fails in a shallow clone. `need` says what is missing there, as "a changelog needs the whole history". */
export function refuseShallow({ shallow }: Repository, need: string): void {
  if (!shallow) return;
  throw cannotAnswer(
    `this is a shallow clone, and ${need}`,
    "Fetch the rest:",
    "  git fetch --unshallow --tags",
  );
}

/** The URL of `origin`, or of the only remote, as the repository's own config gives it. */
export async function remoteUrl(git: Git): Promise<string | undefined> {
  const text = await git.textIfAny(["config", "--local", "--get-regexp", "^remote\\..*\\.url$"]);
  const lines = text?.split("\n") ?? [];
  const line = lines.length === 1
    ? lines[0]
    : lines.find((line) => line.startsWith("remote.origin.url "));
  return line?.slice(line.indexOf(" ") + 1);
}

/** `url` as `insteadOf` rewrites it. No remote is asked. */
export function expandedUrl(git: Git, url: string): Promise<string> {
  return git.text(["ls-remote", "--get-url", "--", url]);
}

/** Tracked files that differ from `HEAD`, from the top. A submodule's `ignore` setting holds. */
export async function changedFiles(git: Git, paths: readonly string[] = []): Promise<string[]> {
  const text = await git.text([
    "status",
    "--porcelain",
    "-z",
    "--untracked-files=no",
    "--no-renames",
    "--",
    ...pathspecs(paths),
  ]);
  return text.split("\0").filter(Boolean).map((entry) => entry.slice(3));
}

/** The files that are edited, or new and not ignored, from the top. */
export async function uncommittedFiles(git: Git): Promise<string[]> {
  const status = ["status", "--porcelain", "-z", "--untracked-files=all", "--no-renames"];
  return (await git.text([...status, "--ignore-submodules=all"])).split("\0").filter((entry) =>
    /^[^D]{2}/.test(entry)
  ).map((entry) => entry.slice(3));
}

/** The id of the tree with no files. */
export function emptyTree(git: Git): Promise<string> {
  return git.text(["hash-object", "-t", "tree", "--stdin"], { input: "" });
}

/** Whether `commit` has any file under `paths`. */
export async function hasFilesUnder(
  git: Git,
  commit: string,
  paths: readonly string[],
): Promise<boolean> {
  // Unlike ls-tree, a diff takes exclusions and wildcards. Its status 1 means that it found a file.
  const args = [
    "diff-tree",
    "-r",
    "--quiet",
    "--ignore-submodules=none",
    await emptyTree(git),
    commit,
  ];
  return await git.textIfAny([...args, "--", ...pathspecs(paths)]) === undefined;
}

/** The branch that is checked out; none on a detached `HEAD`. */
export async function currentBranch(git: Git): Promise<string | undefined> {
  return (await git.textIfAny(["symbolic-ref", "--quiet", "HEAD"]))?.replace(/^refs\/heads\//, "");
}

/** The local branch that `ref` names, if it names one. */
export async function branchNamed(git: Git, ref: string): Promise<string | undefined> {
  const full = await git.textIfAny([...VERIFY, "--symbolic-full-name", "--end-of-options", ref]);
  return /^refs\/heads\/(.+)/.exec(full ?? "")?.[1];
}

/** The commit that `ref` names. */
export async function resolveCommit(git: Git, ref: string): Promise<string> {
  const commit = await git.textIfAny([...VERIFY, "--end-of-options", `${ref}^{commit}`]);
  return requireCommit(commit, ref);
}

/** The git directory. A server's hook is told it, and so need not start git to ask. */
export async function findGitDirectory(git: Git): Promise<string> {
  const told = git.directory === "." ? variable("GIT_DIR") : undefined;
  return told && !infoOf(`${told}/commondir`) ? told : (await findRepository(git)).gitDirectory;
}

/** False for a clone that was made with `--single-branch` or `--no-tags`, and so may lack tags. */
export async function fetchesEverything(git: Git): Promise<boolean> {
  const pattern = "^remote\\.origin\\.(fetch|tagopt)$";
  const lines = (await git.textIfAny(["config", "--get-regexp", pattern]))?.split("\n") ?? [];
  if (lines.includes("remote.origin.tagopt --no-tags")) return false;
  const refspecs = lines.filter((line) => line.startsWith("remote.origin.fetch "));
  return refspecs.length === 0 ||
    refspecs.some((line) => / \+?refs\/(?:heads\/|tags\/)?\*:/.test(line));
}
