import { configFor } from "../../adopt/advice.ts";
import { reportOf } from "../../adopt/report.ts";
import { survey } from "../../adopt/survey.ts";
import { tryOut } from "../../adopt/trial.ts";
import { loadConfig } from "../../config/config.ts";
import { CONFIG_NAMES } from "../../config/folder.ts";
import { badUsage } from "../../errors.ts";
import { Project } from "../../release/project.ts";
import { fileInside } from "../../system/door.ts";
import { encode } from "../../text/decode.ts";
import { basename } from "../../text/paths.ts";
import { defineCommand } from "../command.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Look at the repository, write a short config, and print the next steps",
  description: "It overwrites nothing.",
  examples: ["annotag init", "annotag init --dry-run"],
  flags: { "dry-run": { short: "n", brief: "Print the config, and write nothing" } },
  async run(flags, _args, { options, inform }) {
    // The report says what is wrong, so warnings would only repeat it.
    const project = await Project.open({ ...options, warn: undefined });
    const { root } = project.repository;
    if (!root) {
      throw badUsage("a bare repository has no place for a config file", "Run it in a clone.");
    }
    project.requireFullHistory("telling which tags are releases");
    const found = await survey(project, root);
    const text = configFor(found.advice, found.offers);
    const existing = project.config.file && basename(project.config.file.name);
    if (existing && !flags["dry-run"]) {
      inform(
        `annotag: ${existing} exists, so it was left alone; --dry-run shows what init would write`,
      );
      return print(reportOf(await tryOut(project, { ...found, conflicts: [] }), []));
    }
    const file = { name: CONFIG_NAMES[0], bytes: encode(text), folder: project.files };
    const configured = project.withConfig(await loadConfig(file));
    const report = reportOf(await tryOut(configured, found), found.remarks);
    if (flags["dry-run"]) {
      print(text);
      return inform("", ...report.trimEnd().split("\n"));
    }
    await print(text, fileInside(root, file.name));
    inform(`annotag: wrote ${file.name}`);
    print(report);
  },
});
