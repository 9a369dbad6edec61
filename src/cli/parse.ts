import {
  buildApplication,
  buildCommand,
  buildRouteMap,
  type Command as StricliCommand,
  type CommandContext,
  type RouteMap,
  run,
  type StricliProcess,
} from "@stricli/core";
import { badUsage } from "../errors.ts";
import { suggestOrList } from "../text/suggest.ts";
import type { Argument, Command, CommandGroup, Flag } from "./command.ts";
import { BASE_FLAGS } from "./flags.ts";
import { hasColour, print } from "./terminal.ts";

/** A command with the flags and arguments that were given for it. */
export interface Invocation {
  command: Command;
  flags: Record<string, unknown>;
  args: string[];
}

/** Parses a command line. Gives nothing when it only asked for help, which has been printed. */
export async function parseCommandLine(
  words: readonly string[],
  commands: Record<string, Command | CommandGroup>,
  brief: string,
): Promise<Invocation | undefined> {
  let invocation: Invocation | undefined;
  let complaint = "";
  const found = (parsed: Invocation): void => void (invocation = parsed);
  const application = buildApplication(routesOf(commands, brief, found), {
    name: "annotag",
    scanner: { allowArgumentEscapeSequence: true },
    documentation: { onlyRequiredInUsageLine: true, disableAnsiColor: !hasColour(Deno.stdout) },
  });
  const process: StricliProcess = {
    stdout: { write: (text) => print(text) },
    stderr: { write: (text) => void (complaint += text) },
  };
  await run(application, words, { process });
  if (complaint) {
    const route = words.slice(0, "commands" in (commands[words[0]] ?? {}) ? 2 : 1);
    const isKnown = !complaint.startsWith("No command");
    throw badUsage(
      complaint.trim().replace(/^[A-Z]/, (letter) => letter.toLowerCase()),
      `See: ${["annotag", ...route.slice(0, isKnown ? 2 : -1), "--help"].join(" ")}`,
    );
  }
  return invocation;
}

function routesOf(
  commands: Record<string, Command | CommandGroup>,
  brief: string,
  found: (invocation: Invocation) => void,
): RouteMap<CommandContext> {
  const routes = Object.entries(commands).map(([name, entry]) => [
    name,
    "commands" in entry ? routesOf(entry.commands, entry.brief, found) : commandOf(entry, found),
  ]);
  return buildRouteMap({ routes: Object.fromEntries(routes), docs: { brief } });
}

function commandOf(
  command: Command,
  found: (invocation: Invocation) => void,
): StricliCommand<CommandContext> {
  const flags: [string, Flag][] = Object.entries({ ...command.flags, ...BASE_FLAGS });
  const { brief, description, examples, arguments: args = [] } = command;
  return buildCommand({
    func(given: Record<string, unknown>, ...words: (string | undefined)[]): void {
      found({ command, flags: given, args: words.filter((word) => word !== undefined) });
    },
    // stricli derives these types from literal definitions, and ours are data.
    parameters: {
      flags: Object.fromEntries(flags.map(([name, flag]) => [name, flagOf(flag)])),
      aliases: Object.fromEntries(
        flags.flatMap(([name, { short }]) => short ? [[short, name]] : []),
      ),
      positional: positionalOf(args),
    } as never,
    docs: {
      brief,
      customUsage: [["[flags]", ...args.map(usageOf)].join(" ")],
      fullDescription: [
        `${brief}.`,
        ...description ? [description] : [],
        `EXAMPLES\n${examples.map((example) => `  ${example}`).join("\n")}`,
      ].join("\n\n"),
    },
  });
}

/** An argument as a usage line shows it: `[RELEASE]`, `TAG...`. */
export function usageOf({ name, optional, repeatable }: Argument): string {
  const text = repeatable ? `${name}...` : name;
  return optional ? `[${text}]` : text;
}

function flagOf({ brief, value, choices, valueOptional, repeatable }: Flag): object {
  if (choices) return { kind: "enum", values: choices, brief, optional: true };
  if (!value) return { kind: "boolean", brief, optional: true, withNegated: false };
  return {
    kind: "parsed",
    parse: String,
    brief: `${value}: ${brief}`,
    optional: true,
    inferEmpty: valueOptional,
    variadic: repeatable,
  };
}

function positionalOf(args: readonly Argument[]): object {
  const last = args.at(-1);
  if (!last?.repeatable) return { kind: "tuple", parameters: args.map(parameterOf) };
  return {
    kind: "array",
    minimum: args.filter(({ optional }) => !optional).length,
    parameter: {
      parse: String,
      placeholder: args.map(({ name }) => name).join(" "),
      brief: args.map(({ brief }) => brief).join("; "),
    },
  };
}

function parameterOf({ name, brief, optional, choices }: Argument): object {
  const parse = (word: string): string => {
    if (!choices || choices.includes(word)) return word;
    throw new Error(`it is not known${suggestOrList(word, choices)}`);
  };
  return { parse, placeholder: name, brief, optional };
}
