import type { Argument, Command, CommandGroup, CommandTable, Flag } from "./command.ts";
import { BASE_FLAGS, PROJECT_FLAGS } from "./flags.ts";

/** A command under its full name, such as `hook install`. */
export interface NamedCommand {
  name: string;
  command: Command;
}

/** What each exit status means. */
export const EXIT_STATUSES: [status: string, meaning: string][] = [
  ["0", "Done, or yes"],
  ["1", "Refused, or no"],
  ["2", "Bad usage or bad configuration"],
  ["3", "The repository cannot answer: there is none, it is shallow, or git failed"],
  ["4", "Nothing to release"],
];

/** The commands and groups that can follow `annotag`. */
export function topCommands(
  table: CommandTable,
): Promise<[name: string, entry: Command | CommandGroup][]> {
  const names = Object.keys(table);
  return Promise.all(names.map(async (name) => [name, (await table[name]()).default]));
}

/** Every command that can be run, with groups opened up. */
export async function allCommands(table: CommandTable): Promise<NamedCommand[]> {
  return (await topCommands(table)).flatMap(([name, entry]) =>
    "commands" in entry
      ? Object.entries(entry.commands).map(([inner, command]) => ({
        name: `${name} ${inner}`,
        command,
      }))
      : { name, command: entry }
  );
}

/** A command's flags, with those that every command has. */
export function flagsOf({ flags }: Command): [name: string, flag: Flag][] {
  return Object.entries({ ...flags, ...BASE_FLAGS });
}

/** A command's own flags, apart from those that it shares with most that open a project. */
export function flagsByKind(
  { flags }: Command,
): Record<"own" | "shared", [name: string, flag: Flag][]> {
  const common: Flag[] = Object.values(PROJECT_FLAGS);
  const { own = [], shared = [] } = Object.groupBy(
    Object.entries(flags),
    ([, flag]) => common.includes(flag) ? "shared" : "own",
  );
  return { own, shared };
}

/** `annotag show [flags] [RELEASE]`. */
export function synopsisOf({ name, command }: NamedCommand): string {
  return ["annotag", name, "[flags]", ...(command.arguments ?? []).map(usageOf)].join(" ");
}

function usageOf({ name, optional, repeatable }: Argument): string {
  const text = repeatable ? `${name}...` : name;
  return optional ? `[${text}]` : text;
}

/** `-o, --output FILE`, and what it does. */
export function describeFlag(
  [name, { short, value, choices, valueOptional, brief }]: [string, Flag],
): [usage: string, meaning: string] {
  const argument = choices ? name.toUpperCase() : value;
  const names = short ? `-${short}, --${name}` : `--${name}`;
  const usage = argument ? `${names} ${valueOptional ? `[${argument}]` : argument}` : names;
  return [usage, choices ? `${brief}. One of ${choices.join(", ")}` : brief];
}
