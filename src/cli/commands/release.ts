import { badUsage } from "../../errors.ts";
import { isStep } from "../../plan/decide/request.ts";
import { keepingTypedText } from "../../publish/draft_backup.ts";
import { Project } from "../../release/project.ts";
import { defineCommand } from "../command.ts";
import { COMMIT_FLAGS, PROJECT_FLAGS } from "../flags.ts";
import { canAsk } from "../question.ts";
import {
  DRAFT_FLAGS,
  messageRequestOf,
  NEXT_FLAGS,
  PUBLISH_FLAGS,
  publishOptionsOf,
  STEP_ARGUMENT,
  TEXT_FLAGS,
  versionRequestOf,
} from "../release_flags.ts";
import { releaseAndPrint } from "../review.ts";
import { carryOutPlan, PLAN_FLAGS, refuseBesidePlan, savePlan } from "../release_plans.ts";
import { undoAndPrint } from "../undoing.ts";

export default defineCommand({
  brief: "Tag the next release, with notes drafted from the commits",
  description:
    "It first checks the tag as the server's gate would. --push sends the branch, the new tag, and any tag that an earlier run left unpushed. The tag's name is printed.",
  examples: [
    "annotag release --push",
    "annotag release -i --push",
    "annotag release minor --edit",
    "annotag release 2.0.0 -F notes.yaml --sign",
  ],
  arguments: [STEP_ARGUMENT],
  flags: {
    ...TEXT_FLAGS,
    ...DRAFT_FLAGS,
    ...PUBLISH_FLAGS,
    ...NEXT_FLAGS,
    "all": { brief: "Release every package that has changed, all or none" },
    "interactive": {
      short: "i",
      brief: "On a terminal, ask before tagging",
      sets: ["release.confirm"],
    },
    "yes": { short: "y", brief: "Do not ask, whatever release.confirm says" },
    "allow-dirty": { brief: "Release although tracked files have changed" },
    "undo": { brief: "Delete the last run's tags, or a named release, if they were never pushed" },
    ...PLAN_FLAGS,
    ...COMMIT_FLAGS,
    ...PROJECT_FLAGS,
  },
  async run(given, [word], { options, ...voice }) {
    // In `--push minor`, the word is the level, not a remote.
    const isMisplaced = word === undefined && given.push !== undefined && isStep(given.push);
    const [flags, step] = isMisplaced ? [{ ...given, push: "" }, given.push] : [given, word];
    if (flags.all && flags.package) {
      throw badUsage("--all needs packages in the config, and no --package");
    }
    refuseBesidePlan(flags, step);
    const project = await Project.open({ ...options, releases: [step], personal: true });
    if (flags.undo) return undoAndPrint(project, step, flags, voice);
    const confirm = !!project.config.settings["release.confirm"] && !flags.yes;
    if (flags.interactive && confirm && !canAsk()) {
      voice.warn("-i asks nothing without a terminal, or when CI is set");
    }
    const asks = confirm && canAsk() && !flags["dry-run"];
    const how = { ...publishOptionsOf(flags, project), asks };
    if (flags.plan !== undefined) return carryOutPlan(project, flags.plan, how, voice);
    const file = flags["save-plan"];
    const message = messageRequestOf(flags);
    const request = {
      ...versionRequestOf(flags, step),
      ...message,
      all: flags.all,
      push: flags.push,
      allowDirty: flags["allow-dirty"],
      edit: flags.edit,
      mayReplace: file === undefined,
    };
    await keepingTypedText(
      project.repository.gitDirectory,
      flags.file === "-" ? message.text : undefined,
      () =>
        file === undefined
          ? releaseAndPrint(project, request, how, voice)
          : savePlan(project, request, { ...how, file }, voice),
    );
  },
});
