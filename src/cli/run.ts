import { badUsage, cannotAnswer, Exit, type ExitStatus } from "../errors.ts";
import { allowNamedRepository } from "../git/bare.ts";
import { OWN_VERSION } from "../system/own_program.ts";
import { enterFolder } from "../system/process.ts";
import { reasonOf } from "../system/failures.ts";
import { quoted } from "../text/printable.ts";
import type { Command } from "./command.ts";
import { COMMANDS } from "./command_table.ts";
import { projectOptions } from "./flags.ts";
import { guess, offer } from "./guesses.ts";
import { commandHelp, groupHelp, overview } from "./help.ts";
import { parseArguments, splitLeadingFlags } from "./parse.ts";
import { print, reportError, voiceFor } from "./terminal.ts";
import { refuseCommittedLinks } from "./typed_paths.ts";

/** Runs one command line, and gives its exit status. */
export async function runCommandLine(typed: readonly string[]): Promise<ExitStatus> {
  try {
    const [leading, rest] = splitLeadingFlags(typed);
    const words = rest[0] === "help" ? [...rest.slice(1), "--help"] : rest;
    return await dispatch(words, leading) ?? Exit.done;
  } catch (error) {
    return reportError(error);
  }
}

async function dispatch(
  [first, ...rest]: readonly string[],
  leadingFlags: readonly string[],
): Promise<ExitStatus | void> {
  if (first === "--version" || first === "-V") return print(`${OWN_VERSION}\n`);
  if (asksForHelp(first)) return print(await overview());
  const entry = (await commandNamed(COMMANDS, first, "annotag")()).default;
  if (!("commands" in entry)) return run(first, entry, [...leadingFlags, ...rest]);
  if (asksForHelp(rest[0])) return print(groupHelp(first, entry));
  return run(
    `${first} ${rest[0]}`,
    commandNamed(entry.commands, rest[0], `annotag ${first}`),
    [...leadingFlags, ...rest.slice(1)],
  );
}

function asksForHelp(word: string | undefined): boolean {
  return word === undefined || word === "--help" || word === "-h";
}

function commandNamed<T>(choices: Record<string, T>, word: string, parent: string): T {
  if (Object.hasOwn(choices, word)) return choices[word];
  if (word.startsWith("-")) {
    throw badUsage(
      `${word} came before the command`,
      "Flags follow it, as in: annotag version --json",
    );
  }
  throw badUsage(
    `unknown command ${quoted(word)}${offer(guess(word, Object.keys(choices)))}`,
    `See: ${parent} --help`,
  );
}

async function run(
  name: string,
  command: Command,
  words: readonly string[],
): Promise<ExitStatus | void> {
  const invocation = parseArguments(name, command, words);
  if (!invocation) return print(commandHelp({ name, command }));
  const { flags, args } = invocation;
  const verbose = flags.verbose === true;
  const voice = voiceFor({ quiet: flags.quiet === true, verbose });
  const options = { ...projectOptions(command.flags, flags), warn: voice.warn, trace: voice.trace };
  try {
    if (typeof flags.directory === "string") enter(flags.directory);
    await refuseCommittedLinks(command, flags, args);
    return await command.run(flags as never, args, { ...voice, options, table: COMMANDS });
  } catch (error) {
    return reportError(error, verbose);
  }
}

function enter(directory: string): void {
  try {
    enterFolder(directory);
  } catch (error) {
    throw cannotAnswer(
      `cannot enter ${directory}: ${reasonOf(error)}`,
      "Give -C a folder inside a repository.",
    ).because(error);
  }
  allowNamedRepository(".");
}
