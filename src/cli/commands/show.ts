import { valueAt } from "../../document/document.ts";
import { refused } from "../../errors.ts";
import type { Release } from "../../model.ts";
import { Project } from "../../release/project.ts";
import { renderDetails } from "../../render/plain/details.ts";
import { renderTable } from "../../render/list.ts";
import { openSource } from "../../source/open.ts";
import { requireReleases } from "../../source/source.ts";
import { revisionsOf } from "../../source/answers/revisions.ts";
import { printable, quoted, toJson } from "../../text/printable.ts";
import { suggestOrList } from "../../text/suggest.ts";
import { defineCommand } from "../command.ts";
import { JSON_FLAG, OUTPUT_FLAG, PROJECT_FLAGS, RELEASE_ARGUMENT } from "../flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Show one release, or one of its fields",
  examples: ["annotag show 1.2.0", "annotag show --get meta.ticket"],
  arguments: [RELEASE_ARGUMENT],
  flags: {
    "get": { value: "KEY", brief: "Print one field, such as date or meta.ticket" },
    "history": { brief: "List its revisions: the tag, then each amendment" },
    ...JSON_FLAG,
    ...OUTPUT_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, [wanted], context) {
    const options = { ...context.options, releases: [wanted] };
    if (flags.history) {
      const revisions = await revisionsOf(await Project.open(options), wanted);
      const rows = revisions.map((
        { tag, date, tagger, summary, yanked },
      ) => [tag, date, tagger.name, yanked === null ? summary : `[YANKED: ${yanked}] ${summary}`]);
      return print(flags.json ? toJson(revisions) : renderTable(rows), flags.output);
    }
    const source = await openSource(options);
    const release = await requireReleases(source).release(wanted);
    if (flags.get === undefined) {
      return print(
        flags.json ? toJson(release) : renderDetails(release, source.config),
        flags.output,
      );
    }
    const value = fieldOf(release, flags.get);
    print(
      typeof value === "string" && !flags.json ? `${printable(value)}\n` : toJson(value),
      flags.output,
    );
  },
});

function fieldOf(release: Release, path: string): unknown {
  const value = valueAt(release, path);
  if (value !== undefined) return value;
  const dot = path.lastIndexOf(".");
  const parent = dot === -1 ? release : valueAt(release, path.slice(0, dot));
  const siblings = typeof parent === "object" && parent ? Object.keys(parent) : [];
  throw refused(
    `${release.tag} has no field ${quoted(path)}${suggestOrList(path.slice(dot + 1), siblings)}`,
  );
}
