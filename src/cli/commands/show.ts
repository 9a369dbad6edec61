import { valueAt } from "../../document/document.ts";
import { refused } from "../../errors.ts";
import type { Release } from "../../model.ts";
import { Project } from "../../release/project.ts";
import { renderDetails } from "../../render/plain/details.ts";
import { renderTable } from "../../render/list.ts";
import { openActualSource } from "../../source/open.ts";
import { requireReleases } from "../../source/source.ts";
import { type Revision, revisionsOf } from "../../source/answers/revisions.ts";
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
    const show = (value: unknown, asText: () => string): ReturnType<typeof print> =>
      print(flags.json ? toJson(value) : asText(), flags.output);
    if (flags.history) {
      const revisions = await revisionsOf(await Project.open(options), wanted);
      return show(revisions, () => renderTable(revisions.map(rowOf)));
    }
    const source = await openActualSource(options);
    const release = await requireReleases(source).release(wanted);
    if (flags.get === undefined) return show(release, () => renderDetails(release, source.config));
    const value = fieldOf(release, flags.get);
    show(value, () => typeof value === "string" ? `${printable(value)}\n` : toJson(value));
  },
});

function rowOf({ tag, date, tagger, summary, yanked }: Revision): string[] {
  return [tag, date, tagger.name, yanked === null ? summary : `[YANKED: ${yanked}] ${summary}`];
}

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
