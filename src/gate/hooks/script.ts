import { SHELL_WORD, shellCommand, shellUnquote } from "../../text/shell.ts";

/** The line by which annotag knows a hook as its own. */
export const HOOK_MARK = "# annotag hook: `annotag hook install` rewrites this file.";

const ENVIRONMENT =
  `# A service account may have a bare PATH and no home, and the runtime needs git and a cache path.
export PATH="\${PATH:+$PATH:}/usr/local/bin:/usr/bin:/bin"
[ -n "$HOME" ] || export DENO_DIR="\${DENO_DIR:-/nonexistent}"
export DENO_NO_UPDATE_CHECK=1`;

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
  /** The words that start the program. */
  command: readonly string[];
  configFile?: string;
}

/** The shell command that runs annotag as the hook `name`. */
export function hookCommand(name: HookName, { command, configFile }: Launch): string {
  return `${
    shellCommand(...command, "hook", name, ...configFile ? ["--config", configFile] : [])
  } -- "$@"`;
}

/** What {@linkcode hookCommand} was given, if `script` holds such a command. */
export function launchIn(script: string, name: HookName): Pick<Launch, "configFile"> | undefined {
  const code = script.replace(/^[ \t]*#.*/gm, "");
  const found = new RegExp(` hook ${name}(?: --config[ =](${SHELL_WORD.source}))?(?!\\S)`).exec(
    code,
  );
  return found ? { configFile: found[1] && shellUnquote(found[1]) } : undefined;
}

/** The script of a hook. By default it finds `annotag` on the PATH. */
export function hookScript(name: HookName, launch: Launch = { command: ["annotag"] }): string {
  return `#!/bin/sh\n${HOOK_MARK}\n\n${ENVIRONMENT}\n\n${
    BODIES[name](`exec ${hookCommand(name, launch)}`)
  }\n`;
}
