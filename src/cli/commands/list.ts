import { renderList } from "../../render/list.ts";
import { openActualSource } from "../../source/open.ts";
import { requireReleases } from "../../source/source.ts";
import { toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { JSON_FLAG, OUTPUT_FLAG, PROJECT_FLAGS, SELECTION_FLAGS, selectionOf } from "../flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "List the releases, highest first",
  examples: ["annotag list", "annotag list --all-branches --json"],
  flags: { ...SELECTION_FLAGS, ...JSON_FLAG, ...OUTPUT_FLAG, ...PROJECT_FLAGS },
  async run(flags, _args, { options }) {
    const releases = await requireReleases(await openActualSource(options)).releases(
      selectionOf(flags),
    );
    print(flags.json ? toJson(releases) : renderList(releases), flags.output);
  },
});
