import { Project } from "../release/project.ts";
import { listReleases } from "../release/select.ts";
import { renderList } from "../render/list.ts";
import { toJson } from "../text/printable.ts";
import { defineCommand } from "./command.ts";
import { JSON_FLAG, OUTPUT_FLAG, PROJECT_FLAGS, projectOptions, SELECTION_FLAGS } from "./flags.ts";
import { print } from "./terminal.ts";

export default defineCommand({
  brief: "List the releases, highest first",
  examples: ["annotag list", "annotag list --all-branches --json"],
  flags: { ...SELECTION_FLAGS, ...JSON_FLAG, ...OUTPUT_FLAG, ...PROJECT_FLAGS },
  async run(flags) {
    const project = await Project.open(projectOptions(flags));
    const releases = await listReleases(project, { allBranches: flags["all-branches"] });
    print(flags.json ? toJson(releases) : renderList(releases), flags.output);
  },
});
