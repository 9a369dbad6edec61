import { shellCommand } from "../text/shell.ts";

/** The line by which annotag knows a hook as its own. */
export const HOOK_MARK = "# annotag hook: `annotag hook install` rewrites this file.";

/** The update hook. `command` is how it starts annotag. */
export function hookScript(command: readonly string[] = ["annotag"]): string {
  return `#!/bin/sh
${HOOK_MARK}

# Only tags are judged, so a branch never waits for annotag to start.
case $1 in refs/tags/*) ;; *) exit 0 ;; esac

# A service account may have a bare PATH and no home, and the runtime needs git and a cache path.
export PATH="\${PATH:+$PATH:}/usr/local/bin:/usr/bin:/bin"
[ -n "$HOME" ] || export DENO_DIR="\${DENO_DIR:-/nonexistent}"

exec ${shellCommand(...command)} hook update "$@"
`;
}
