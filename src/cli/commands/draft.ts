import { parseAnnotation } from "../../annotation/parse.ts";
import { parseOptionsOf } from "../../config/config.ts";
import { badUsage } from "../../errors.ts";
import { warnOfLeftOvers } from "../../plan/account/check.ts";
import { explainDraft } from "../../plan/account/explain.ts";
import type { VersionRequest } from "../../plan/decide/request.ts";
import { draftAnnotation, draftOfRange } from "../../plan/draft.ts";
import { gatherPackages, planFor, type Planned, releaseOf } from "../../plan/gather.ts";
import { warnOfUncommittedNotes } from "../../plan/notes/written_notes.ts";
import { composeMessage } from "../../publish/message.ts";
import { Project } from "../../release/project.ts";
import { draftToRender } from "../../source/answers/draft.ts";
import { FORMATS, render } from "../../source/answers/render.ts";
import { defineCommand } from "../command.ts";
import { COMMIT_FLAGS, PROJECT_FLAGS } from "../flags.ts";
import { FORMAT_FLAGS, outputOf } from "../output_flags.ts";
import {
  DRAFT_FLAGS,
  messageRequestOf,
  NEXT_FLAGS,
  STEP_ARGUMENT,
  versionRequestOf,
} from "../release_flags.ts";
import { print, report } from "../terminal.ts";

export default defineCommand({
  brief: "Print the annotation that the next release would get",
  description: "Given a range, it drafts notes for those commits instead.",
  examples: [
    "annotag draft",
    "annotag draft --explain",
    "annotag draft --syntax toml",
    "annotag draft v1.0.0..v1.2.0 --format markdown",
  ],
  arguments: [{ ...STEP_ARGUMENT, brief: "A level or version as for release, or a range A..B" }],
  flags: {
    "from": { value: "REF", brief: "Start after REF" },
    "to": { value: "REF", brief: "End at REF" },
    "explain": { brief: "Say what became of each commit and each new note" },
    ...FORMAT_FLAGS,
    "format": {
      choices: ["annotation", ...FORMATS],
      brief: "The format; the default is annotation",
    },
    ...DRAFT_FLAGS,
    ...NEXT_FLAGS,
    ...COMMIT_FLAGS,
    ...PROJECT_FLAGS,
  },
  async run(flags, [word], { options }) {
    const range = word?.includes("..") ? word.split("..") : undefined;
    if (word && (flags.from || range && flags.to)) {
      throw badUsage("give either a range or --from and --to");
    }
    const { template } = flags;
    // --json wins over --format.
    const format = flags.json || flags.format === "annotation" ? undefined : flags.format;
    const output = format || flags.json || template !== undefined
      ? outputOf({ ...flags, format })
      : undefined;
    const [from, to] = range ?? [flags.from, flags.to];
    const project = await Project.open({
      ...options,
      ref: to || flags.ref,
      personal: true,
    });
    await warnOfUncommittedNotes(project);
    const isRange = from !== undefined || to !== undefined && !word;
    if (isRange && flags.explain) throw badUsage("--explain is for the next release, not a range");
    const request = versionRequestOf(flags, word);
    const planned = isRange ? undefined : await releaseToDraft(project, request, flags);
    const message = await composeMessage(
      project.config,
      () => planned ? draftAnnotation(planned) : draftOfRange(project, from || undefined),
      messageRequestOf(flags),
    );
    if (!output) return print(message, flags.output);
    const { annotation } = parseAnnotation(message, parseOptionsOf(project.config));
    print(await render(await draftToRender(project, annotation, output, planned)), flags.output);
  },
});

async function releaseToDraft(
  project: Project,
  request: VersionRequest,
  { explain }: { explain?: boolean },
): Promise<Planned> {
  const states = await gatherPackages(project);
  const plan = await planFor(states, { ...request, versionsOnly: true });
  // It comes first, since the account matters most when there is nothing to release.
  if (explain) report(await explainDraft(project, states, plan));
  else await warnOfLeftOvers(project, states);
  return releaseOf(project, states, plan);
}
