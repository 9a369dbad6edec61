import { LIMITS } from "../../document/document.ts";
import { badUsage, Exit } from "../../errors.ts";
import { AnnotationRules } from "../../gate/rules/annotation.ts";
import { workflowCommands } from "../../gate/judge/github.ts";
import { type Checked, openPolicy } from "../../gate/judge/local.ts";
import { outcomeOf } from "../../gate/judge/report.ts";
import { tagVerdictOf, type Verdict } from "../../gate/verdict.ts";
import { checkReleases } from "../../publish/check_releases.ts";
import type { ProjectOptions } from "../../release/project.ts";
import { readInput } from "../../system/read_file.ts";
import { counted, toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { JSON_FLAG, TAG_FLAGS, VERIFY_FLAGS } from "../flags.ts";
import { print, printLines, report } from "../terminal.ts";

export default defineCommand({
  brief: "Check tags, or a message, as the server's gate would",
  description:
    "A release is checked together with its amendments, and against the versions in its build files. --all reads those files only for the tags on HEAD.",
  examples: ["annotag check v1.4.0", "annotag check --all", "annotag check --file notes.yaml"],
  arguments: [{
    name: "TAG",
    brief: "A tag name or a bare version",
    optional: true,
    repeatable: true,
  }],
  flags: {
    "all": { brief: "Check every tag that the gate guards" },
    "file": {
      short: "F",
      value: "FILE",
      brief: "Check a message in FILE, or - for standard input",
    },
    "format": { choices: ["text", "github", "json"], brief: "github prints workflow annotations" },
    "verify": { brief: "Demand good signatures, as gate.signed does", sets: ["gate.signed"] },
    "allowed-signers": VERIFY_FLAGS["allowed-signers"],
    ...JSON_FLAG,
    ...TAG_FLAGS,
  },
  async run(flags, tags, { options, inform }) {
    if ([tags.length > 0, flags.all, flags.file !== undefined].filter(Boolean).length !== 1) {
      throw badUsage("say what to check: tags, --all or --file FILE, and only one of these");
    }
    if (flags.file !== undefined && (flags.verify || flags["allowed-signers"] !== undefined)) {
      throw badUsage("a message has no signature to verify", "Name a tag, or pass --all.");
    }
    const { config, verdicts } = flags.file === undefined
      ? await checkReleases(flags.all ? undefined : tags, options)
      : await checkFile(flags.file, options);
    const { accepted, lines } = outcomeOf(verdicts, config, { pushing: false });
    if (flags.json || flags.format === "json") print(toJson(verdicts.map(tagVerdictOf)));
    else {
      const file = flags.file === "-" ? undefined : flags.file;
      if (flags.format === "github") {
        printLines(workflowCommands(verdicts, { level: accepted ? "warning" : "error", file }));
      } else report(lines);
      inform(...tallyOf(verdicts, new Set(tags).size));
    }
    return accepted ? Exit.done : Exit.refused;
  },
});

async function checkFile(path: string, options: ProjectOptions): Promise<Checked> {
  const config = await openPolicy(options);
  const rules = await AnnotationRules.of(config);
  const problems = rules.problemsOf(readInput(path, LIMITS.bytes), { fromFile: true });
  const findings = problems.map((problem) => ({ ...problem, remedy: "none" as const }));
  return { config, verdicts: [{ tag: path === "-" ? "the message" : path, findings }] };
}

function tallyOf(verdicts: readonly Verdict[], named: number): string[] {
  const refusals = verdicts.filter(({ findings }) => findings.length > 0).length;
  return [
    verdicts.length === 1 && refusals === 0 && `annotag: ${verdicts[0].tag} accepted`,
    verdicts.length > 1 &&
    `annotag: ${counted(verdicts.length, "tag")} checked, ${refusals} refused`,
    verdicts.length < Math.max(named, 1) && "annotag: tags that are not releases pass unchecked",
  ].filter((line) => line !== false);
}
