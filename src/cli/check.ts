import { LIMITS } from "../document/document.ts";
import { badUsage, Exit } from "../errors.ts";
import { readInput } from "../files/read.ts";
import { annotationProblems } from "../gate/annotation_rules.ts";
import { checkTags, openGate, openPolicy } from "../gate/local.ts";
import { describeRefusal } from "../gate/report.ts";
import type { Verdict } from "../gate/verdict.ts";
import type { ProjectOptions } from "../release/project.ts";
import { counted, toJson } from "../text/printable.ts";
import { defineCommand } from "./command.ts";
import { JSON_FLAG, projectOptions, TAG_FLAGS } from "./flags.ts";
import { inform, print, report } from "./terminal.ts";

export default defineCommand({
  brief: "Judge tags, or a message, as the gate would",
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
    ...JSON_FLAG,
    ...TAG_FLAGS,
  },
  async run(flags, tags) {
    if ([tags.length > 0, flags.all, flags.file !== undefined].filter(Boolean).length !== 1) {
      throw badUsage("say what to check: tags, --all or --file FILE, and only one of these");
    }
    const options = projectOptions(flags);
    const verdicts = flags.file === undefined
      ? await checkTags(await openGate(options), flags.all ? undefined : tags)
      : [await checkFile(flags.file, options)];
    const refusals = verdicts.filter(({ findings }) => findings.length > 0);
    if (flags.json) print(toJson(verdicts.map(asJson)));
    else {
      report(refusals.flatMap((verdict) => describeRefusal(verdict, { pushing: false })));
      if (verdicts.length === 1 && !refusals.length) inform(`annotag: ${verdicts[0].tag} accepted`);
      if (verdicts.length > 1) {
        inform(`annotag: ${counted(verdicts.length, "tag")} checked, ${refusals.length} refused`);
      }
      if (verdicts.length < Math.max(new Set(tags).size, 1)) {
        inform("annotag: tags that are not releases pass unchecked");
      }
    }
    return refusals.length ? Exit.refused : Exit.done;
  },
});

async function checkFile(path: string, options: ProjectOptions): Promise<Verdict> {
  const problems = annotationProblems(readInput(path, LIMITS.bytes), await openPolicy(options), {
    fromFile: true,
  });
  return {
    tag: path === "-" ? "the message" : path,
    findings: problems.map((problem) => ({ ...problem, remedy: "none" })),
  };
}

function asJson({ tag, findings }: Verdict): unknown {
  return {
    tag,
    accepted: findings.length === 0,
    problems: findings.map(({ message, line = null, column = null }) => ({
      message,
      line,
      column,
    })),
  };
}
