import { openSource } from "../../source/open.ts";
import { buildVariables, suitsGitLab, VARIABLE_FORMATS } from "../../stamp/variables.ts";
import { toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { FROM_DATE_FLAG, JSON_FLAG, OUTPUT_FLAG, PROJECT_FLAGS } from "../flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Print the version and its fields as variables",
  examples: [`eval "$(annotag env)"`, `annotag env --format github >> "$GITHUB_ENV"`],
  flags: {
    "format": {
      choices: ["sh", "dotenv", "gitlab", "github", "make"],
      brief: "The format; the default is sh",
    },
    ...FROM_DATE_FLAG,
    ...JSON_FLAG,
    ...OUTPUT_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, _args, { options }) {
    const source = await openSource({ ...options, fromDate: flags["from-date"] });
    const variables = await buildVariables(source);
    if (flags.json) return print(toJson(variables), flags.output);
    const line = VARIABLE_FORMATS[flags.format ?? "sh"];
    const shown = Object.entries(variables).filter(([name]) =>
      flags.format !== "gitlab" || suitsGitLab(name)
    );
    print(shown.map(([name, value]) => `${line(name, value)}\n`).join(""), flags.output);
  },
});
