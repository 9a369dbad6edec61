import type { Flag } from "../src/cli/command.ts";
import { COMMANDS } from "../src/cli/command_table.ts";
import { BASE_FLAGS, PROJECT_FLAGS } from "../src/cli/flags.ts";
import {
  allCommands,
  describeFlag,
  EXIT_STATUSES,
  flagsByKind,
  type NamedCommand,
  synopsisOf,
} from "../src/cli/reference.ts";
import { SETTING_KEYS, SETTINGS } from "../src/config/settings.ts";

const NOTICE = "<!-- Made from the source by `deno task generate`. -->";

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`).join(
      "\n",
    );
}

function flagRows(flags: [string, Flag][]): string[][] {
  return flags.map(describeFlag).map(([usage, meaning]) => [`\`${usage}\``, meaning]);
}

function sectionOf(named: NamedCommand): string {
  const { brief, description, examples, arguments: args = [] } = named.command;
  const flags = flagsByKind(named.command);
  const shared = flags.shared.map(([name]) => `\`--${name}\``);
  const rows = [
    ...args.map(({ name, brief }) => [`\`${name}\``, brief]),
    ...flagRows(flags.own),
  ];
  return [
    `## ${named.name}`,
    `\`${synopsisOf(named)}\``,
    `${brief}. ${description ?? ""}`.trim(),
    rows.length ? table(["Argument or flag", "Meaning"], rows) : "",
    shared.length ? `Also: ${shared.join(", ")}.` : "",
    ["```sh", ...examples, "```"].join("\n"),
  ].filter(Boolean).join("\n\n");
}

/** The text of `docs/reference/commands.md`. */
export async function commandReference(): Promise<string> {
  return [
    "# Commands",
    NOTICE,
    "Flags follow the command; `-C`, `-q` and `--verbose` may also come before it. The answer goes to stdout, and all else to stderr. With `-C`, other paths are relative to that folder.",
    table(["Exit status", "Meaning"], EXIT_STATUSES),
    table(["Flag of every command", "Meaning"], flagRows(Object.entries(BASE_FLAGS))),
    table(["Flag of many commands", "Meaning"], flagRows(Object.entries(PROJECT_FLAGS))),
    ...(await allCommands(COMMANDS)).map(sectionOf),
  ].join("\n\n") + "\n";
}

/** The text of `docs/reference/settings.md`. */
export function settingsReference(): string {
  const rows = SETTING_KEYS.map((key) => {
    const { fallback, about } = SETTINGS[key];
    const text = typeof fallback === "string" ? fallback : JSON.stringify(fallback);
    return [`\`${key}\``, !text || /^(?:\[\]|\{\})$/.test(text) ? "" : `\`${text}\``, about];
  });
  return [
    "# Settings",
    NOTICE,
    "[Configuration](configuration.md) says where these go.",
    table(["Key", "Default", "Meaning"], rows),
  ].join("\n\n") + "\n";
}
