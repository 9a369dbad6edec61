import { shellCommand } from "../text/shell.ts";

/** The line by which annotag knows a hook as its own. */
export const HOOK_MARK = "# annotag hook: `annotag hook install` rewrites this file.";

const ENVIRONMENT =
  `# A service account may have a bare PATH and no home, and the runtime needs git and a cache path.
export PATH="\${PATH:+$PATH:}/usr/local/bin:/usr/bin:/bin"
[ -n "$HOME" ] || export DENO_DIR="\${DENO_DIR:-/nonexistent}"
export DENO_NO_UPDATE_CHECK=1`;

const WHY_TAGS = "# Only tags are judged, so a branch never waits for annotag to start.";

function readingUpdates(start: string): string {
  return `${WHY_TAGS}
updates=$(cat)
case $updates in *" refs/tags/"*) ;; *) exit 0 ;; esac

printf '%s\\n' "$updates" |
${start}`;
}

const BODIES = {
  "update": (start: string) =>
    `${WHY_TAGS}\ncase $1 in refs/tags/*) ;; *) exit 0 ;; esac\n\n${start}`,
  "pre-receive": readingUpdates,
  "pre-push": readingUpdates,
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

/** The script of a hook. By default it finds `annotag` on the PATH. */
export function hookScript(name: HookName, launch: Launch = { command: ["annotag"] }): string {
  return `#!/bin/sh\n${HOOK_MARK}\n\n${ENVIRONMENT}\n\n${
    BODIES[name](`exec ${hookCommand(name, launch)}`)
  }\n`;
}
