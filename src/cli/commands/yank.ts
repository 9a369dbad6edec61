import { NOT_YANKED } from "../../annotation/fields.ts";
import { badUsage } from "../../errors.ts";
import { planYank } from "../../publish/amend.ts";
import { Project } from "../../release/project.ts";
import { defineCommand } from "../command.ts";
import { TAG_FLAGS, VERIFY_FLAGS } from "../flags.ts";
import { publishAndPrint } from "../publishing.ts";
import { PUBLISH_FLAGS, publishOptionsOf } from "../release_flags.ts";

export default defineCommand({
  brief: "Mark a release as withdrawn",
  description: "It stays in changelogs, marked, and its number stays used.",
  examples: ["annotag yank 1.2.0 -m 'Corrupts large files' --push", "annotag yank 1.2.0 --undo"],
  arguments: [{ name: "RELEASE", brief: "A tag name or a bare version" }],
  flags: {
    "message": { short: "m", value: "REASON", brief: "Why it is withdrawn" },
    "undo": { brief: "Take the yank back" },
    ...PUBLISH_FLAGS,
    ...VERIFY_FLAGS,
    ...TAG_FLAGS,
  },
  async run(flags, [wanted], { options, ...voice }) {
    const reason = flags.message?.trim();
    if (flags.undo ? flags.message !== undefined : !reason || NOT_YANKED.test(reason)) {
      throw badUsage("give either a reason with -m, or --undo");
    }
    const project = await Project.open({ ...options, releases: [wanted], personal: true });
    await publishAndPrint(project, [await planYank(project, wanted, reason ?? null)], {
      ...publishOptionsOf(flags, project),
      edit: false,
      verb: flags.undo ? "lifted the yank of" : "yanked",
    }, voice);
  },
});
