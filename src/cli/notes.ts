import { presentationOf } from "../release/changelog.ts";
import { Project } from "../release/project.ts";
import { readReleases } from "../release/read.ts";
import { findRelease } from "../release/select.ts";
import { notesSince } from "../release/span.ts";
import { renderMarkdownNotes } from "../render/markdown.ts";
import { renderTextNotes } from "../render/text.ts";
import { toJson } from "../text/printable.ts";
import { defineCommand } from "./command.ts";
import {
  JSON_FLAG,
  OUTPUT_FLAG,
  PROJECT_FLAGS,
  projectOptions,
  RELEASE_ARGUMENT,
} from "./flags.ts";
import { print } from "./terminal.ts";

export default defineCommand({
  brief: "Print the notes of one release",
  examples: ["annotag notes", "annotag notes v1.2.0 --format text"],
  arguments: [RELEASE_ARGUMENT],
  flags: {
    "format": {
      choices: ["markdown", "text", "json"],
      brief: "The format; the default is markdown",
    },
    "since": { value: "RELEASE", brief: "Merge the notes of every release after this one" },
    ...JSON_FLAG,
    ...OUTPUT_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, [wanted]) {
    const project = await Project.open(projectOptions(flags));
    const [tag, presentation] = await Promise.all([
      findRelease(project, wanted),
      presentationOf(project),
    ]);
    const [release] = flags.since === undefined
      ? await readReleases(project, [tag])
      : [await notesSince(project, flags.since, tag)];
    const render = { markdown: renderMarkdownNotes, text: renderTextNotes, json: toJson };
    print(
      render[flags.json ? "json" : flags.format ?? "markdown"](release, presentation),
      flags.output,
    );
  },
});
