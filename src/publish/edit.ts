import type { Config } from "../config/config.ts";
import { describeProblems, type Problem } from "../document/problem.ts";
import { refused } from "../errors.ts";
import { readInput } from "../system/read_file.ts";
import { runEditor } from "../git/editor.ts";
import type { Git } from "../git/git.ts";
import type { NewTag } from "../git/tags.ts";
import { decode } from "../text/decode.ts";
import type { KeptText } from "./draft_backup.ts";
import { fromProse } from "./prose.ts";

const HELP_MARK = "#annotag# ";

/** What it takes to open a draft in the editor. */
export interface Editing {
  git: Git;
  config: Config;
  editor: string;
  kept: KeptText;
  problemsOf(text: string): Promise<Problem[]>;
}

/** Has the user edit a tag's text until it has no problems, and gives it. Prose comes back as an annotation. */
export async function editMessage(
  tag: NewTag,
  { git, config, editor, kept, problemsOf }: Editing,
): Promise<string> {
  const judge = async (typed: string): Promise<{ message: string; problems: Problem[] }> => {
    // A plain text that was good enough and was left alone is no edit.
    if (typed === tag.message && (await problemsOf(typed)).length === 0) {
      return { message: typed, problems: [] };
    }
    const { message, slip } = fromProse(typed, tag.message, config);
    return { message, problems: slip ? [slip] : await problemsOf(message) };
  };
  let { message: text, problems } = await judge(tag.message);
  for (let isFirst = true;; isFirst = false) {
    // The help goes below the text, so that the problems' line numbers hold.
    const help = [
      ...problems.length ? ["Mend these problems:", ...describeProblems(problems)] : [],
      `This is the message of ${tag.name}. Empty the file to stop. These marked lines are dropped.`,
      "A title, a blank line and prose will do as well, in place of all the above.",
    ];
    const path = kept.save(`${text}\n${help.map((line) => `${HELP_MARK}${line}\n`).join("")}`);
    const endedWell = await runEditor(git, editor, path);
    const edited = withFinalNewline(
      decode(readInput(path, Infinity)).text.replace(new RegExp(`^${HELP_MARK}.*\\n?`, "gm"), ""),
    );
    if (!edited.trim()) {
      if (isFirst) kept.discard();
      else kept.save(text);
      throw refused("the message is empty, so no tag was made");
    }
    kept.save(edited);
    if (!endedWell) throw refused("the editor failed or was stopped, so no tag was made");
    const judged = await judge(edited);
    problems = judged.problems;
    if (problems.length === 0) return judged.message;
    if (!isFirst && edited === text) {
      throw refused(
        "the message was left with problems, so no tag was made",
        ...describeProblems(problems),
      );
    }
    text = judged.message;
  }
}

/** `text` with exactly one newline at its end. */
export function withFinalNewline(text: string): string {
  return `${text.trimEnd()}\n`;
}
