import { refused } from "../errors.ts";
import { infoOf, readIfPresent } from "../files/read.ts";
import { writeFile } from "../files/write.ts";
import type { Git } from "../git/git.ts";
import { decode } from "../text/decode.ts";
import { shellCommand } from "../text/shell.ts";
import { HOOK_MARK, hookScript } from "./hook_script.ts";

/** Writes the update hook, and gives its path. Someone else's hook is never overwritten. */
export async function installHook(git: Git, command: readonly string[]): Promise<string> {
  const path = `${await git.text([
    "rev-parse",
    "--path-format=absolute",
    "--git-path",
    "hooks",
  ])}/update`;
  if (infoOf(path) && !isOwn(path)) {
    throw refused(
      `${path} is someone else's hook, so it was left alone`,
      "Add this line to it:",
      `  ${shellCommand(...command)} hook update "$@" || exit`,
    );
  }
  writeFile({ path, content: hookScript(command), mode: 0o755 });
  return path;
}

function isOwn(path: string): boolean {
  const bytes = readIfPresent(path, 4096);
  return bytes !== undefined && decode(bytes).text.includes(HOOK_MARK);
}
