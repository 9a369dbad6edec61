import { debianOptionsOf, gatherChangelog, rpmOptionsOf } from "../release/changelog.ts";
import { Project } from "../release/project.ts";
import { jsonEntriesOf } from "../render/changelog.ts";
import { renderDebian } from "../render/debian.ts";
import { renderMarkdown } from "../render/markdown.ts";
import { renderRpm } from "../render/rpm.ts";
import { toJson } from "../text/printable.ts";
import { defineCommand } from "./command.ts";
import {
  COMMIT_FLAGS,
  JSON_FLAG,
  OUTPUT_FLAG,
  PROJECT_FLAGS,
  projectOptions,
  SELECTION_FLAGS,
  selectionOf,
} from "./flags.ts";
import { print } from "./terminal.ts";

export default defineCommand({
  brief: "Print the changelog of all releases",
  examples: [
    "annotag changelog -o CHANGELOG.md",
    "annotag changelog --format debian -o debian/changelog",
    "annotag changelog --format rpm --release 2",
  ],
  flags: {
    "format": {
      choices: ["markdown", "debian", "rpm", "json"],
      brief: "The format; the default is markdown",
    },
    ...SELECTION_FLAGS,
    "unreleased": { brief: "Add the changes since the base, from the commits" },
    "next": { value: "VERSION", brief: "Add them as the release VERSION" },
    "from-commits": { brief: "Fill each release that lists no changes from its commits" },
    ...COMMIT_FLAGS,
    "name": { value: "NAME", brief: "The project's or package's name", sets: ["name"] },
    "epoch": { value: "N", brief: "The Debian or RPM epoch", sets: ["debian.epoch", "rpm.epoch"] },
    "revision": { value: "TEXT", brief: "The Debian revision", sets: ["debian.revision"] },
    "native": {
      brief: "The Debian package is native, and has no revision",
      sets: ["debian.native"],
    },
    "distribution": {
      value: "NAME",
      brief: "The Debian distribution of releases",
      sets: ["debian.distribution"],
    },
    "snapshot-distribution": {
      value: "NAME",
      brief: "The Debian distribution of a build between releases",
      sets: ["debian.snapshotDistribution"],
    },
    "urgency": { value: "LEVEL", brief: "The Debian urgency", sets: ["debian.urgency"] },
    "maintainer": {
      value: "PERSON",
      brief: "Who signs the Debian entries: Name <mail>",
      sets: ["debian.maintainer"],
    },
    "release": { value: "TEXT", brief: "The RPM release", sets: ["rpm.release"] },
    ...JSON_FLAG,
    ...OUTPUT_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags) {
    const project = await Project.open(projectOptions(flags));
    const format = flags.json ? "json" : flags.format ?? "markdown";
    const changelog = await gatherChangelog(project, {
      withBuild: format === "debian" || format === "rpm",
      ...selectionOf(flags),
      fromCommits: flags["from-commits"],
      unreleased: flags.unreleased,
      next: flags.next,
    });
    const render = {
      markdown: () => renderMarkdown(changelog),
      debian: async () => renderDebian(changelog, await debianOptionsOf(project)),
      rpm: () => renderRpm(changelog, rpmOptionsOf(project)),
      json: () => toJson(jsonEntriesOf(changelog)),
    };
    print(await render[format](), flags.output);
  },
});
