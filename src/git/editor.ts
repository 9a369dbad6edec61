import { badUsage } from "../errors.ts";
import { isAttended } from "../system/streams.ts";
import { variable } from "../system/variables.ts";
import { type Git, textOf } from "./git.ts";

const NEEDS_A_PERSON =
  /(?:^|[/\s])(?:(?:sensible-)?editor|[gn]?vim?|nano|pico|emacs\S*|ed|hx|kak|joe|micro|mcedit)(?:\.\w+)?(?:\s|$)|\s(?:--wait|-w)\b/;

/** git's editor, as a shell command. With nobody to type, only a script will do. */
export async function findEditor(git: Git): Promise<string> {
  const { code, stdout } = await git.run(["var", "GIT_EDITOR"]);
  const editor = code === 0 ? textOf(stdout).trim() : "";
  if (editor && (isAttended() || !NEEDS_A_PERSON.test(editor))) return editor;
  throw badUsage(
    isAttended()
      ? "git has no editor; set core.editor"
      : "there is no terminal to run an editor in, or CI is set",
    "Give the text with --file instead.",
  );
}

/** Opens `path` in `editor`, and tells whether it ended well. */
export async function runEditor(git: Git, editor: string, path: string): Promise<boolean> {
  // To git, this editor means "leave the text as it is".
  if (editor === ":") return true;
  // As an alias, git starts the editor the way that it always does, and annotag starts only git.
  return await git.interactive([
    "-c",
    `alias.annotag-editor=!${editor}`,
    "annotag-editor",
    path,
  ]) === 0;
}

/** Whether git will drop the comment lines of the `message` that it gave the commit-msg hook. */
export async function willStripComments(git: Git, message: string): Promise<boolean> {
  const cleanup = await git.textIfAny(["config", "commit.cleanup"]) ?? "default";
  if (cleanup !== "default") return cleanup === "strip";
  // git tells a hook `:` when it opened no editor. The user may have set that too, and then git's
  // own help is in the message, which in any language has a line of only the comment character.
  return variable("GIT_EDITOR") !== ":" || /^[#;@!$%^&|:]\r?$/m.test(message);
}
