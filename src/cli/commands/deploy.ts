import { badUsage } from "../../errors.ts";
import { shortCommit } from "../../model.ts";
import { currentDeployments, draftDeployment } from "../../publish/deployments.ts";
import { composeMessage } from "../../publish/message.ts";
import { Project } from "../../release/project.ts";
import { findRelease } from "../../release/select.ts";
import { renderTable } from "../../render/list.ts";
import { toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { JSON_FLAG, PROJECT_FLAGS, RELEASE_ARGUMENT } from "../flags.ts";
import { publishAndPrint } from "../publishing.ts";
import {
  DRAFT_FLAGS,
  messageRequestOf,
  PUBLISH_FLAGS,
  publishOptionsOf,
  TEXT_FLAGS,
} from "../release_flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Record that a release went to an environment",
  description: "The tag holds the notes of every release since the last one there.",
  examples: [
    "annotag deploy production --push",
    "annotag deploy staging v1.2.0",
    "annotag deploy --list",
  ],
  arguments: [{ name: "ENV", brief: "The environment", optional: true }, RELEASE_ARGUMENT],
  flags: {
    "list": { brief: "Show which release is in each environment" },
    edit: TEXT_FLAGS.edit,
    ...DRAFT_FLAGS,
    ...PUBLISH_FLAGS,
    ...JSON_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, [environment, wanted], { options, ...voice }) {
    const project = await Project.open({ ...options, releases: [wanted], personal: !flags.list });
    if (flags.list) {
      const deployments = (await currentDeployments(project)).filter((each) =>
        !environment || each.environment === environment
      );
      const rows = deployments.map((
        each,
      ) => [
        each.environment,
        each.release ?? shortCommit(each.commit),
        each.date,
        each.tagger.name,
      ]);
      return print(flags.json ? toJson(deployments) : renderTable(rows));
    }
    if (!environment) throw badUsage("name an environment, or pass --list");
    const release = await findRelease(project, wanted);
    const { name, annotation } = await draftDeployment(project, environment, release);
    const message = await composeMessage(
      project.config,
      () => Promise.resolve(annotation),
      messageRequestOf(flags),
    );
    await publishAndPrint(
      project,
      [{ name, commit: release.commit, message }],
      { ...publishOptionsOf(flags, project), deployed: release.name },
      voice,
    );
  },
});
