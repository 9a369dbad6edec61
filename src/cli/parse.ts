import { badUsage } from "../errors.ts";
import { quoted } from "../text/printable.ts";
import { closest, suggestOrList } from "../text/suggest.ts";
import type { Command, Flag } from "./command.ts";
import { BASE_FLAGS } from "./flags.ts";

// Not a library: the lightest one tried added about a tenth to the time of `version` and of a hook.

/** The flags and arguments that were given for a command. */
export interface Invocation {
  flags: Record<string, string | string[] | boolean>;
  args: string[];
}

/** Reads what follows the command called `name`. Gives nothing when help is asked for. */
export function parseArguments(
  name: string,
  command: Command,
  typed: readonly string[],
): Invocation | undefined {
  const definitions: Record<string, Flag> = { ...command.flags, ...BASE_FLAGS };
  const invalid = (message: string): Error => badUsage(message, `See: annotag ${name} --help`);
  const requireChoice = (what: string, value: string, choices?: readonly string[]): void => {
    if (!choices || choices.includes(value)) return;
    throw invalid(`${what} cannot be ${quoted(value)}${suggestOrList(value, choices)}`);
  };
  const { flags, args }: Invocation = { flags: {}, args: [] };
  const words = [...typed];

  for (let word; (word = words.shift()) !== undefined;) {
    if (word === "--help" || word === "-h") return undefined;
    if (word === "--") args.push(...words.splice(0));
    else if (!/^-[^\d]/.test(word)) args.push(word);
    else {
      const [, long, short, attached] = /^(?:--([^=]*)(?:=|$)|-(.))(.*)$/s.exec(word)!;
      const key = long ?? Object.keys(definitions).find((each) =>
        definitions[each].short === short
      ) ?? "";
      if (!Object.hasOwn(definitions, key)) {
        const meant = closest(word.replace(/^-+|=.*/gs, ""), Object.keys(definitions));
        const unknown = quoted(long === undefined ? `-${short}` : `--${long}`);
        throw invalid(`unknown flag ${unknown}${meant ? `; did you mean --${meant}?` : ""}`);
      }
      const { value: takesText, choices, valueOptional, repeatable } = definitions[key];
      const isAttached = long === undefined ? attached !== "" : word.includes("=");
      if (!takesText && !choices) {
        if (isAttached && long !== undefined && !/^(?:true|false)$/.test(attached)) {
          throw invalid(`--${key} takes no value`);
        }
        // The rest of `-ns` is more short flags.
        if (isAttached && long === undefined) words.unshift(`-${attached}`);
        flags[key] = long === undefined || attached !== "false";
        continue;
      }
      const value = isAttached
        ? attached
        : valueOptional && (words[0] ?? "-").startsWith("-")
        ? ""
        : words.shift();
      if (value === undefined) {
        const needed = choices ? `one of ${choices.join(", ")}` : `a ${takesText}`;
        throw invalid(`--${key} needs ${needed}`);
      }
      requireChoice(`--${key}`, value, choices);
      if (key in flags && !repeatable && flags[key] !== value) {
        throw invalid(`--${key} is given twice`);
      }
      flags[key] = repeatable ? [...(flags[key] ?? []) as string[], value] : value;
    }
  }

  const expected = command.arguments ?? [];
  const missing = expected.find(({ optional }, index) => !optional && index >= args.length);
  if (missing) throw invalid(`${missing.name} is missing`);
  if (args.length > expected.length && !expected.at(-1)?.repeatable) {
    throw invalid(`unexpected argument ${quoted(args[expected.length])}`);
  }
  for (const [index, { name, choices }] of expected.slice(0, args.length).entries()) {
    requireChoice(name, args[index], choices);
  }
  return { flags, args };
}
