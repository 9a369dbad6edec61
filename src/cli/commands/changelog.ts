import { badUsage } from "../../errors.ts";
import { updateChangelogFile } from "../../source/changelog/update_facts.ts";
import { openActualSource, warnIfPretending } from "../../source/open.ts";
import { requireReleases } from "../../source/source.ts";
import { changelogToRender } from "../../source/answers/gather.ts";
import { render } from "../../source/answers/render.ts";
import { readIfPresent } from "../../system/read_file.ts";
import { counted } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import {
  COMMIT_FLAGS,
  PROJECT_FLAGS,
  SELECTION_FLAGS,
  selectionOf,
  UPLOAD_FLAGS,
} from "../flags.ts";
import { FORMAT_FLAGS, outputOf } from "../output_flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Print the changelog of all releases",
  examples: [
    "annotag changelog -o CHANGELOG.md",
    "annotag changelog --format debian -o debian/changelog",
    "annotag changelog --format rpm --release 2",
  ],
  flags: {
    ...FORMAT_FLAGS,
    "update": {
      value: "FILE",
      brief: "Put the missing releases into a Markdown FILE, with their unreleased notes",
    },
    ...SELECTION_FLAGS,
    "limit": { value: "N", brief: "Show only the N highest releases", sets: ["changelog.limit"] },
    "reverse": { brief: "Put the oldest release first", sets: ["changelog.reverse"] },
    "no-prereleases": {
      brief: "Fold each prerelease into its final release",
      sets: ["changelog.noPrereleases"],
    },
    "unreleased-label": {
      value: "TEXT",
      brief: "The heading of unreleased work",
      sets: ["changelog.unreleasedLabel"],
    },
    "unreleased": { brief: "Add the changes since the last release" },
    "next": { value: "VERSION", brief: "Add the unreleased changes as the release VERSION" },
    "from-commits": { brief: "Fill each release that lists no changes from its commits" },
    ...COMMIT_FLAGS,
    ...UPLOAD_FLAGS,
    "native": {
      brief: "The Debian package is native, and has no revision",
      sets: ["debian.native"],
    },
    "snapshot-distribution": {
      value: "NAME",
      brief: "The Debian distribution of a build between releases",
      sets: ["debian.snapshotDistribution"],
    },
    "maintainer": {
      value: "PERSON",
      brief: "Who signs the Debian entries: Name <mail>",
      sets: ["debian.maintainer"],
    },
    ...PROJECT_FLAGS,
  },
  async run(flags, _args, { options, inform }) {
    const source = await openActualSource(options);
    warnIfPretending("a changelog", options);
    const wanted = {
      ...selectionOf(flags),
      fromCommits: flags["from-commits"],
      unreleased: flags.unreleased,
      next: flags.next,
    };
    if (flags.update === undefined) {
      const gathered = await changelogToRender(source, outputOf(flags), wanted);
      return print(await render(gathered), flags.output);
    }
    if (outputOf(flags) !== "markdown" || flags.output) {
      throw badUsage(
        "--update puts releases into a Markdown file, so it cannot go with -o or another format",
      );
    }
    const path = flags.update;
    const changelog = await requireReleases(source).changelog(wanted);
    const saved = readIfPresent(path) ?? new Uint8Array();
    const { bytes, added } = await updateChangelogFile({ path, saved }, changelog, {
      project: source.project,
      unreleased: flags.unreleased,
    });
    if (bytes) await print(bytes, path);
    inform(`annotag: added ${counted(added.length, "release")} to ${path}`);
  },
});
