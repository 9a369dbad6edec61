import { planAmendment } from "../../publish/amend.ts";
import { keepingTypedText } from "../../publish/draft_backup.ts";
import { Project } from "../../release/project.ts";
import { defineCommand } from "../command.ts";
import { TAG_FLAGS, VERIFY_FLAGS } from "../flags.ts";
import { publishAndPrint } from "../publishing.ts";
import {
  DRAFT_FLAGS,
  messageRequestOf,
  PUBLISH_FLAGS,
  publishOptionsOf,
  TEXT_FLAGS,
} from "../release_flags.ts";

export default defineCommand({
  brief: "Correct a release's notes, without moving its tag",
  description:
    "It starts from the current notes, or from a draft if the tag is lightweight. It opens the editor unless a flag gives the change, or with --edit=false.",
  examples: [
    "annotag amend v1.2.0 --push",
    "annotag amend 1.2.0 -F notes.yaml",
    "annotag amend 1.2.0 --set meta.ticket=REL-43",
  ],
  arguments: [{ name: "RELEASE", brief: "A tag name or a bare version" }],
  flags: { ...TEXT_FLAGS, ...DRAFT_FLAGS, ...PUBLISH_FLAGS, ...VERIFY_FLAGS, ...TAG_FLAGS },
  async run(flags, [wanted], { options, ...voice }) {
    const project = await Project.open({ ...options, releases: [wanted], personal: true });
    const request = messageRequestOf(flags);
    const isBare = [flags.file, flags.message, flags.set, flags["dry-run"]].every((flag) =>
      flag === undefined
    );
    await keepingTypedText(
      project.repository.gitDirectory,
      flags.file === "-" ? request.text : undefined,
      async () => {
        const { tag, ...revision } = await planAmendment(project, wanted, request);
        await publishAndPrint(project, [tag], {
          ...publishOptionsOf({ ...flags, edit: flags.edit ?? (isBare || undefined) }, project),
          ...revision,
        }, voice);
      },
    );
  },
});
