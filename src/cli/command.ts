import type { SettingKey } from "../config/settings.ts";
import type { ExitStatus } from "../errors.ts";
import type { ProjectOptions } from "../release/project.ts";
import type { Voice } from "./terminal.ts";

/** A flag. With neither `value` nor `choices`, it is a switch. */
export interface Flag {
  brief: string;
  short?: string;
  /** The name of its value in the help, such as `FILE`. */
  value?: string;
  choices?: readonly string[];
  /** The value may be left out, and is then empty. */
  valueOptional?: true;
  repeatable?: true;
  /** The settings that it overrides. */
  sets?: readonly SettingKey[];
}

/** A positional argument. Only the last may be repeatable. */
export interface Argument {
  name: string;
  brief: string;
  optional?: true;
  repeatable?: true;
  choices?: readonly string[];
  /** The words that it takes beside other text, for completions and suggestions. */
  words?: readonly string[];
}

type FlagValue<F extends Flag> = F extends { repeatable: true } ? readonly string[]
  : F extends { choices: readonly (infer Choice)[] } ? Choice
  : F extends { value: string } ? string
  : boolean;

/** The flags that were given, by name. */
export type FlagValues<Flags extends Record<string, Flag>> = {
  readonly [Name in keyof Flags]?: FlagValue<Flags[Name]>;
};

/** What one run of a command is given beside its flags. */
export interface Context extends Voice {
  /** How the command line asks for the project to be opened. */
  options: ProjectOptions;
  /** Every command, for one that describes the others. */
  table: CommandTable;
}

/** A command. Its help, completions, man page and reference are all made from this. */
export interface Command<Flags extends Record<string, Flag> = Record<string, Flag>> {
  brief: string;
  description?: string;
  examples: readonly [string, ...string[]];
  arguments?: readonly Argument[];
  flags: Flags;
  run(
    flags: FlagValues<Flags>,
    args: readonly string[],
    context: Context,
  ): Promise<ExitStatus | void> | ExitStatus | void;
}

/** Commands under one word, such as `hook`. */
export interface CommandGroup {
  brief: string;
  commands: Record<string, Command>;
}

/** How each word after `annotag` is loaded. */
export type CommandTable = Record<string, () => Promise<{ default: Command | CommandGroup }>>;

/** Checks a command's `run` against its own flags. */
export function defineCommand<const Flags extends Record<string, Flag>>(
  command: Command<Flags>,
): Command {
  return command as unknown as Command;
}
