import { badUsage } from "../errors.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import type { Command, Flag } from "./command.ts";
import { BASE_FLAGS } from "./flags.ts";
import { guess, offer, sameMeaning } from "./guesses.ts";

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
    const hint = offer(guess(value, choices)) || suggestOrList(value, choices);
    throw invalid(`${what} cannot be ${quoted(value)}${hint}`);
  };
  const expected = command.arguments ?? [];
  const flagNames = Object.keys(definitions).map((key) => `--${key}`);
  const known = [...flagNames, ...expected.flatMap(({ words = [] }) => words)];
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
        const meant = guess(word.split("=")[0], known);
        const unknown = quoted(long === undefined ? `-${short}` : `--${long}`);
        throw invalid(`unknown flag ${unknown}${offer(meant)}`);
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

  const missing = expected.find(({ optional }, index) => !optional && index >= args.length);
  if (missing) throw invalid(`${missing.name} is missing`);
  if (args.length > expected.length && !expected.at(-1)?.repeatable) {
    const extra = args[expected.length];
    throw invalid(`unexpected argument ${quoted(extra)}${offer(sameMeaning(extra, flagNames))}`);
  }
  for (const [index, { name, brief, choices, words }] of expected.slice(0, args.length).entries()) {
    const arg = args[index];
    requireChoice(name, arg, choices);
    const meant = words && !words.includes(arg) && sameMeaning(arg, known);
    if (meant) {
      throw badUsage(`${name} cannot be ${quoted(arg)}${offer(meant)}`, `${name}: ${brief}`);
    }
  }
  return { flags, args };
}

/** Splits off the flags of every command that `typed` starts with, as in `-C DIR version`. */
export function splitLeadingFlags(typed: readonly string[]): [flags: string[], rest: string[]] {
  const definitions: [string, Flag][] = Object.entries(BASE_FLAGS);
  let count = 0;
  while (count < typed.length) {
    const [, name, attached] = /^(--[^=]*|-.)(.*)$/s.exec(typed[count]) ?? [];
    const found = definitions.find(([key, { short }]) =>
      name === `--${key}` || short && name === `-${short}`
    );
    if (!found) break;
    count += found[1].value && !attached ? 2 : 1;
  }
  return [typed.slice(0, count), typed.slice(count)];
}
