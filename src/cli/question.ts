import { refused } from "../errors.ts";
import { readLine } from "../system/read_file.ts";
import { isAttended, isTerminal, writeTo } from "../system/streams.ts";
import { printable } from "../text/printable.ts";

/** Whether someone is there to see a question and to answer it. */
export function canAsk(): boolean {
  return isAttended() && isTerminal("stderr");
}

/**
 * The line that is typed after `prompt`, or nothing at the end of input. The terminal does the
 * editing and Ctrl-C itself, so there is no mode to restore, however the process ends.
 */
export function ask(prompt: string): string | undefined {
  writeTo("stderr", `${printable(prompt)} `);
  const line = readLine();
  if (line === undefined) writeTo("stderr", "\n");
  return line && printable(line).trim();
}

/** Asks until a key of `answers` is typed, or its first letter. Enter alone chooses nothing. */
function askFor<Word extends string>(
  question: string,
  answers: Partial<Record<Word, string>>,
): Word | undefined {
  const words = Object.keys(answers) as Word[];
  const menu = words.map((word) => `  ${word[0]}  ${answers[word]}\n`).join("");
  writeTo("stderr", menu);
  for (;;) {
    const typed = ask(`${question} [${words.map(([letter]) => letter).join("/")}]`)?.toLowerCase();
    if (typed === undefined) return undefined;
    const chosen = typed && words.find((word) => word.startsWith(typed));
    if (chosen) return chosen;
    if (typed) writeTo("stderr", menu);
  }
}

/** Asks whether to make a release. Gives `yes` or one of the `others`, and fails if the user stops. */
export function askToGoOn<Other extends string = never>(
  { tags, pushes }: { tags: boolean; pushes: boolean },
  others?: Partial<Record<Other, string>>,
): "yes" | Other {
  const yes = `yes, ${!tags ? "push" : pushes ? "tag and push" : "tag"}`;
  const answer = askFor<string>("Go on?", { yes, ...others, no: "no, stop" });
  if (answer === "no" || !answer) throw refused("stopped; nothing was tagged or pushed");
  return answer as "yes" | Other;
}
