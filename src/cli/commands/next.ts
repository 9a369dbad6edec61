import type { Entry } from "../../commits/classify/classify.ts";
import { shortCommit } from "../../model.ts";
import { planWithWarnings } from "../../plan/account/check.ts";
import { conventionOf } from "../../plan/commits/options.ts";
import { requireAboveBase } from "../../plan/decide/next.ts";
import { gatherPackages, releaseOf } from "../../plan/gather.ts";
import { hasWrittenNotes } from "../../plan/notes/written_notes.ts";
import { Project } from "../../release/project.ts";
import { counted, oneLine, toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { COMMIT_FLAGS, JSON_FLAG, PROJECT_FLAGS } from "../flags.ts";
import { NEXT_FLAGS, STEP_ARGUMENT, versionRequestOf } from "../release_flags.ts";
import { print, report } from "../terminal.ts";

export default defineCommand({
  brief: "Print the next version",
  description: "With nothing to release, it exits with status 4.",
  examples: ["annotag next --explain", "annotag next minor --pre rc"],
  arguments: [STEP_ARGUMENT],
  flags: {
    ...NEXT_FLAGS,
    "explain": { brief: "Name the commit or note that decided" },
    ...COMMIT_FLAGS,
    ...JSON_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, [step], { options }) {
    const project = await Project.open({ ...options, releases: [step] });
    const states = await gatherPackages(project);
    const { base, commits, sources = ["commits"] } = states.find((each) =>
      each.project === project
    )!.unreleased;
    if (flags.explain) {
      report([
        `base: ${base?.name ?? "none"}, with ${counted(commits.length, "commit")} since`,
        ...hasWrittenNotes(project) ? [`notes: from ${sources.join(", ")}`] : [],
        ...sources.includes("commits") ? [`convention: ${await conventionOf(project)}`] : [],
      ]);
    }
    const request = { ...versionRequestOf(flags, step), versionsOnly: true };
    const plan = await planWithWarnings(project, states, request);
    const { version, tag, reason, decidedBy } = releaseOf(project, states, plan);
    requireAboveBase(base, version);
    if (flags.explain) {
      report([
        `next: ${version}, because ${reason}`,
        ...decidedBy ? [`  ${originOf(decidedBy)}`] : [],
      ]);
    }
    print(
      flags.json
        ? toJson({
          version: version.text,
          tag,
          base: base?.version.text ?? null,
          decidedBy: decidedBy?.commit.id ?? null,
          ...decidedBy?.note && { note: decidedBy.note.file },
        })
        : `${version}\n`,
    );
  },
});

function originOf({ note, commit, change }: Entry): string {
  return note
    ? oneLine(`${note.file} (${note.source}): ${change.text.split("\n", 1)[0]}`)
    : `${shortCommit(commit.id)} ${commit.subject}`;
}
