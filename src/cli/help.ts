import { wrap } from "../render/wrap.ts";
import type { CommandGroup } from "./command.ts";
import { BRIEF, JOBS } from "./command_table.ts";
import { BASE_FLAGS } from "./flags.ts";
import {
  describeFlag,
  flagsByKind,
  type NamedCommand,
  synopsisOf,
  topCommands,
} from "./reference.ts";

const WIDTH = 99;

type Rows = readonly (readonly [term: string, meaning: string])[];

/** Titled lists whose meanings start in one column. */
function sections(byTitle: Record<string, Rows>): string[] {
  const width = Math.max(...Object.values(byTitle).flat().map(([term]) => term.length));
  return Object.entries(byTitle).filter(([, rows]) => rows.length).map(([title, rows]) =>
    [
      `${title}:`,
      ...rows.flatMap(([term, meaning]) =>
        wrap(meaning, { lead: `  ${term.padEnd(width)}  `, width: WIDTH })
      ),
    ].join("\n")
  );
}

function page(parts: readonly string[], examples: readonly string[]): string {
  return `${[...parts, ["Examples:", ...examples].join("\n  ")].filter(Boolean).join("\n\n")}\n`;
}

/** `annotag --help`. */
export async function overview(): Promise<string> {
  const jobs: Record<string, Rows> = {};
  for (const [job, table] of Object.entries(JOBS)) {
    jobs[job] = (await topCommands(table)).map(([name, { brief }]) => [name, brief]);
  }
  return page([
    `${BRIEF}.`,
    "Usage: annotag COMMAND [flags]\n       annotag COMMAND --help\n       annotag --version",
    ...sections(jobs),
  ], ["annotag init", "annotag release --push", "annotag version --style deb"]);
}

/** The help of a group such as `hook`. */
export function groupHelp(name: string, { brief, commands }: CommandGroup): string {
  return page([
    `${brief}.`,
    `Usage: annotag ${name} COMMAND [flags]`,
    ...sections({ Commands: Object.entries(commands).map(([inner, { brief }]) => [inner, brief]) }),
  ], Object.values(commands).slice(0, 2).map(({ examples }) => examples[0]));
}

export function commandHelp(named: NamedCommand): string {
  const { brief, description = "", examples, arguments: args = [] } = named.command;
  const { own, shared } = flagsByKind(named.command);
  return page([
    wrap(`${brief}. ${description}`.trim(), { lead: "", width: WIDTH }).join("\n"),
    `Usage: ${synopsisOf(named)}`,
    ...sections({ Arguments: args.map(({ name, brief }) => [name, brief]) }),
    ...sections({
      "Flags": own.map(describeFlag),
      "Common flags": [...shared, ...Object.entries(BASE_FLAGS)].map(describeFlag),
    }),
  ], examples);
}
