import { badUsage, cannotAnswer, Exit, type ExitStatus } from "../errors.ts";
import { reasonOf } from "../files/read.ts";
import { BRIEF, loadCommands } from "./commands.ts";
import { noteOverrides } from "./flags.ts";
import { parseCommandLine } from "./parse.ts";
import { reportError, verbosity } from "./terminal.ts";

/** Runs one command line, and gives its exit status. */
export async function runCommandLine(typed: readonly string[]): Promise<ExitStatus> {
  try {
    const words = typed[0] === "help" ? [...typed.slice(1), "--help"] : typed;
    if (/^-(?!h$|-help$)/.test(words[0] ?? "")) {
      throw badUsage(
        `${words[0]} came before the command`,
        "Flags follow it, as in: annotag version -C DIR",
      );
    }
    const invocation = await parseCommandLine(words, await loadCommands(words[0]), BRIEF);
    if (!invocation) return Exit.done;
    const { command, flags, args } = invocation;
    verbosity.quiet = flags.quiet === true;
    verbosity.verbose = flags.verbose === true;
    if (typeof flags.directory === "string") enter(flags.directory);
    noteOverrides(command.flags, flags);
    return await command.run(flags as never, args) ?? Exit.done;
  } catch (error) {
    return reportError(error);
  }
}

function enter(directory: string): void {
  try {
    Deno.chdir(directory);
  } catch (error) {
    throw cannotAnswer(
      `cannot enter ${directory}: ${reasonOf(error)}`,
      "Give -C a folder inside a repository.",
    );
  }
}
