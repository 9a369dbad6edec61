import { basename } from "../../text/paths.ts";
import { SHELL_WORD, shellCommand, shellQuote, shellUnquote } from "../../text/shell.ts";

/** The line by which annotag knows a hook as its own. */
export const HOOK_MARK = "# annotag hook: `annotag hook install` rewrites this file.";

const USUAL_FOLDERS = ["/usr/local/bin", "/usr/bin", "/bin"];

function environment(folders: readonly string[]): string {
  // Git for Windows' shell spells C:\bin as /C/bin in a PATH.
  const added = new Set(
    folders.map((folder) =>
      folder.replace(
        /^([A-Za-z]):(.*)/,
        (_, drive, rest) => `/${drive}${rest.replaceAll("\\", "/")}`,
      )
    ).concat(USUAL_FOLDERS),
  );
  return `# A service account may have a bare PATH and no home, and the runtime needs git and a cache path.
# Relative folders are dropped, since they would find programs in the repository.
folders=$PATH:${shellQuote([...added].join(":"))}: absolute=
while [ -n "$folders" ]; do
  case $folders in /*) absolute=$absolute:\${folders%%:*} ;; esac
  folders=\${folders#*:}
done
export PATH="\${absolute#:}"
[ -n "$HOME" ] || export DENO_DIR="\${DENO_DIR:-/nonexistent}"
export DENO_NO_UPDATE_CHECK=1`;
}

const WHY_TAGS = "# Only tags are judged, so a branch never waits for annotag to start.";

const WHY_BRANCHES =
  `# Only tags are judged, so a branch does not wait for annotag to start. The exception is one that
# comes or goes while HEAD is unborn, which may change where the policy is read from.
may_move_policy() {
  case $1 in *${"0".repeat(40)}*) ;; *) return 1 ;; esac
  [ -z "$GIT_NAMESPACE" ] && git show-ref --quiet --verify HEAD && return 1
  git show-ref --quiet refs/heads/main refs/heads/master
}`;

function readingUpdates(start: string, withoutTags: string): string {
  return `updates=$(cat)
case $updates in *" refs/tags/"*) ;; *) ${withoutTags} ;; esac

printf '%s\\n' "$updates" |
${start}`;
}

const BODIES = {
  "update": (start: string) =>
    `${WHY_BRANCHES}\ncase $1 in refs/tags/*) ;; *) may_move_policy "$2 $3" || exit 0 ;; esac\n\n${start}`,
  "pre-receive": (start: string) =>
    `${WHY_BRANCHES}\n${readingUpdates(start, `may_move_policy "$updates" || exit 0`)}`,
  "pre-push": (start: string) => `${WHY_TAGS}\n${readingUpdates(start, "exit 0")}`,
  "commit-msg": (start: string) => start,
};

/** A git hook that annotag can be. */
export type HookName = keyof typeof BODIES;

/** Every {@linkcode HookName}. */
export const HOOK_NAMES = Object.keys(BODIES) as readonly HookName[];

/** How a hook starts annotag. */
export interface Launch {
  /** The words that start the program: its full path, or a runtime's, with a script last. */
  command?: readonly string[];
  /** Where else to look if those have moved. */
  folders?: readonly string[];
  configFile?: string;
}

/** The shell function `start`, which runs the first annotag that is there, or fails. */
function starter(name: HookName, { command = [], configFile }: Launch): string {
  const [program, ...rest] = command;
  const script = rest.at(-1);
  const installed = program
    ? [
      `program=${shellQuote(program)}`,
      `[ -x "$program" ] || program=$(command -v ${shellQuote(basename(program))})`,
      `[ -x "$program" ] && ${script ? `[ -r ${shellQuote(script)} ] &&\n    ` : ""}exec ${
        ['"$program"', ...rest.map(shellQuote), '"$@"'].join(" ")
      }`,
    ]
    : [];
  const remedy = shellCommand("annotag", "hook", "install", name, ...configWords(configFile));
  return `# An upgrade may move annotag or its runtime, so the PATH is searched too.
start() {
  ${[...installed, 'command -v annotag >/dev/null && exec annotag "$@"'].join("\n  ")}
  printf '%s\\n' >&2 "annotag: $0 refused, because it cannot find annotag" \\
    '  Put annotag on the PATH, or link it into /usr/local/bin.' \\
    ${shellQuote(`  Or, in the repository that has the hook, run: ${remedy}`)}
  exit 3
}`;
}

function configWords(configFile: string | undefined): string[] {
  return configFile ? ["--config", configFile] : [];
}

/** The `--config` with which `script` starts annotag as the hook `name`, if it does start it. */
export function launchIn(script: string, name: HookName): Pick<Launch, "configFile"> | undefined {
  const code = script.replace(/^[ \t]*#.*/gm, "");
  const found = new RegExp(` hook ${name}(?: --config[ =](${SHELL_WORD.source}))?(?!\\S)`).exec(
    code,
  );
  return found ? { configFile: found[1] && shellUnquote(found[1]) } : undefined;
}

/** The script of a hook. By default it finds `annotag` on the PATH. */
export function hookScript(name: HookName, launch: Launch = {}): string {
  const start = shellCommand("start", "hook", name, ...configWords(launch.configFile));
  return [
    `#!/bin/sh\n${HOOK_MARK}`,
    environment(launch.folders ?? []),
    starter(name, launch),
    `${BODIES[name](`${start} -- "$@"`)}\n`,
  ].join("\n\n");
}
