import type { Command, CommandGroup, Flag } from "./command.ts";
import { loadCommands } from "./commands.ts";
import { usageOf } from "./parse.ts";

/** A command under its full name, such as `hook install`. */
export interface NamedCommand {
  name: string;
  command: Command;
}

/** Every command that can be run, with groups opened up. */
export async function allCommands(): Promise<NamedCommand[]> {
  const flatten = (
    commands: Record<string, Command | CommandGroup>,
    prefix: string,
  ): NamedCommand[] =>
    Object.entries(commands).flatMap(([name, entry]) =>
      "commands" in entry
        ? flatten(entry.commands, `${name} `)
        : [{ name: prefix + name, command: entry }]
    );
  return flatten(await loadCommands(), "");
}

/** `annotag show [flags] [RELEASE]`. */
export function synopsisOf({ name, command }: NamedCommand): string {
  return ["annotag", name, "[flags]", ...(command.arguments ?? []).map(usageOf)].join(" ");
}

/** `-o, --output FILE`. */
export function flagUsage(name: string, { short, value, choices, valueOptional }: Flag): string {
  const argument = choices?.join("|") ?? value;
  return `${short ? `-${short}, ` : ""}--${name}${
    argument ? valueOptional ? ` [${argument}]` : ` ${argument}` : ""
  }`;
}
