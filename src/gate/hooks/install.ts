import { cannotAnswer, refused } from "../../errors.ts";
import type { Git } from "../../git/git.ts";
import { infoOf, readIfPresent } from "../../system/read_file.ts";
import { entryCount, removeFolderIfEmpty } from "../../system/folders.ts";
import { removeFile, writeFiles } from "../../system/write_file.ts";
import { decode } from "../../text/decode.ts";
import { dirname } from "../../text/paths.ts";
import {
  HOOK_MARK,
  HOOK_NAMES,
  type HookName,
  hookScript,
  type Launch,
  launchIn,
} from "./script.ts";

/** How someone else's hook names annotag's. Unlike the program's path, it outlasts an upgrade. */
const CALL_BESIDE = '"$0.d/annotag"';

/** Where a repository keeps its hooks. */
export interface HookFolders {
  gitDirectory: string;
  /** Where git looks, which `core.hooksPath` may have moved. */
  hooks: string;
  isBare: boolean;
}

/** What `hook install` wrote. */
export interface Installed extends HookFolders {
  name: HookName;
  paths: string[];
  /** Someone else's hook, which is relied on to run annotag's. */
  dispatcher?: string;
}

/** Writes a hook wherever the host may look for it. Someone else's hook is never overwritten. */
export async function installHook(git: Git, name: HookName, launch: Launch): Promise<Installed> {
  const folders = await foldersOf(git);
  const chosen = choosePlaces(folders, name);
  const path = chosen.paths.find(isForeign);
  if (path) {
    throw refused(
      `${path} is someone else's hook, so it was left alone`,
      ...scriptAt(path).includes("Gitolite")
        ? [
          "Under gitolite, annotag runs as a VREF. Save the output of `annotag hook print` as VREF/annotag.",
        ]
        : [
          !name.startsWith("pre-")
            ? "Add this line to it, and install again:"
            : "Have it run this too, with a copy of its standard input, and install again:",
          `  ${CALL_BESIDE} "$@" || exit`,
        ],
    );
  }
  const content = hookScript(name, launch);
  writeFiles(chosen.paths.map((path) => ({ path, content, mode: 0o755 })));
  return { ...folders, ...chosen, name };
}

/** Whether the hook runs where a push arrives. */
export function isServerHook(name: HookName): boolean {
  return name === "update" || name === "pre-receive";
}

function choosePlaces(
  folders: HookFolders,
  name: HookName,
): Pick<Installed, "paths" | "dispatcher"> {
  const { gitLab, direct, beside, inRepository } = placesOf(folders, name);
  if (infoOf(`${folders.gitDirectory}/custom_hooks`)) return { paths: [gitLab] };
  if (!isForeign(direct)) {
    // Forgejo's central hooks are named in a git config of its own, so nothing here shows them.
    // They run only the second path, and plain git runs only the first.
    const mayBeForge = folders.isBare && isServerHook(name) && beside === inRepository;
    return { paths: mayBeForge || isOwn(beside) ? [direct, beside] : [direct] };
  }
  if (scriptAt(direct).includes(CALL_BESIDE)) return { paths: [beside], dispatcher: direct };
  if (/hooks\/\S{1,40}\.d\b/.test(scriptAt(direct))) {
    return { paths: [inRepository], dispatcher: direct };
  }
  // A folder that an earlier install made is no sign that this hook runs what is in it.
  const folder = dirname(beside);
  const dispatches = infoOf(folder) &&
    (namesDotFolder(direct) || !isOwn(beside) || entryCount(folder) > 1);
  return dispatches ? { paths: [beside], dispatcher: direct } : { paths: [direct] };
}

/** Removes annotag's own hooks among `names`, and gives their paths. */
export async function uninstallHooks(git: Git, names: readonly HookName[]): Promise<string[]> {
  const folders = await foldersOf(git);
  const places = new Set(names.flatMap((name) => Object.values(placesOf(folders, name))));
  const paths = [...places].filter(isOwn);
  for (const path of paths) {
    removeFile(path);
    // Left behind, it would pass for the sign of a dispatcher.
    if (path.endsWith(".d/annotag")) removeFolderIfEmpty(dirname(path));
  }
  return paths;
}

/** The server's hooks that start annotag, each with the file that its `--config` names. */
export async function installedServerHooks(
  git: Git,
): Promise<{ path: string; configFile?: string }[]> {
  const folders = await foldersOf(git);
  return HOOK_NAMES.filter(isServerHook).flatMap((name) =>
    [...new Set(Object.values(placesOf(folders, name)))].flatMap((path) => {
      const launch = launchIn(scriptAt(path), name);
      return launch ? { path, ...launch } : [];
    })
  );
}

async function foldersOf(git: Git): Promise<HookFolders> {
  const [gitDirectory, hooks, bare, prefix] = await git.lines([
    "rev-parse",
    "--path-format=absolute",
    "--git-common-dir",
    "--git-path",
    "hooks",
    "--is-bare-repository",
    "--show-prefix",
  ]);
  // A slip in the path must not put the hook in whatever repository is around it.
  if (git.directory !== "." && prefix) {
    throw cannotAnswer(
      `${git.directory} is not a git directory`,
      "Give --git-dir a bare repository, or the top of a clone.",
    );
  }
  return { gitDirectory, hooks, isBare: bare === "true" };
}

function placesOf(
  { gitDirectory, hooks }: HookFolders,
  name: HookName,
): Record<"gitLab" | "direct" | "beside" | "inRepository", string> {
  return {
    gitLab: `${gitDirectory}/custom_hooks/${name}.d/annotag`,
    direct: `${hooks}/${name}`,
    // Many home-made dispatchers look beside themselves; Gitea's and Forgejo's, in the repository.
    beside: `${hooks}/${name}.d/annotag`,
    inRepository: `${gitDirectory}/hooks/${name}.d/annotag`,
  };
}

/** Whether a hook's text speaks of a `.d` folder, as a dispatcher's does. */
export function namesDotFolder(path: string): boolean {
  return /\.d\b/.test(scriptAt(path));
}

function scriptAt(path: string): string {
  return decode(readIfPresent(path, 65_536) ?? new Uint8Array()).text;
}

function isOwn(path: string): boolean {
  return scriptAt(path).includes(HOOK_MARK);
}

function isForeign(path: string): boolean {
  return infoOf(path) !== undefined && !isOwn(path);
}
