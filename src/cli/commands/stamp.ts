import { badUsage, refused } from "../../errors.ts";
import { emit, type Language, LANGUAGES } from "../../manifest/constants.ts";
import { isStep } from "../../plan/decide/request.ts";
import { openActualSource, openSource } from "../../source/open.ts";
import type { Source } from "../../source/source.ts";
import { describeCurrent } from "../../source/answers/version_info.ts";
import { buildVersionOf } from "../../source/answers/version_query.ts";
import type { Stamped } from "../../stamp/apply.ts";
import { withoutLocal } from "../../stamp/assumed.ts";
import { unifiedDiff } from "../../stamp/diff.ts";
import { planStamping, warnOfUnstampedBuild } from "../../stamp/disk_stamp.ts";
import { goPackageAt } from "../../stamp/go_package.ts";
import { loadNextStamp } from "../../stamp/lazy.ts";
import { describeLeftovers, findLeftovers } from "../../stamp/leftovers.ts";
import { ownerOfFiles, refuseEscape } from "../../stamp/named_files.ts";
import type { StampOptions } from "../../stamp/stamp.ts";
import { planUndo } from "../../stamp/undo.ts";
import { infoOf, readIfPresent } from "../../system/read_file.ts";
import { writeFiles } from "../../system/write_file.ts";
import { decode, encode } from "../../text/decode.ts";
import { counted, printable } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import {
  FROM_DATE_FLAG,
  NO_LOCAL_FLAG,
  OUTPUT_FLAG,
  PROJECT_FLAGS,
  UPLOAD_FLAGS,
} from "../flags.ts";
import { NEXT_FLAGS, versionRequestOf } from "../release_flags.ts";
import { print } from "../terminal.ts";

const CLASHES = { next: ["emit", "from-date"], undo: ["emit", "check", "next", "no-local"] };

export default defineCommand({
  brief: "Write the version into build files",
  description:
    "Only the version's own bytes change, in all files or in none. A stamped version does not count as an uncommitted change.",
  examples: [
    "annotag stamp",
    "annotag stamp --all",
    "annotag stamp --next minor",
    "annotag stamp package.json --dry-run",
    "annotag stamp --emit ts -o src/version.ts",
  ],
  arguments: [{
    name: "FILE",
    brief: "A file to stamp; the default is stamp.files, or those that are found",
    optional: true,
    repeatable: true,
  }],
  flags: {
    "all": { brief: "Stamp every package, all or none" },
    "dry-run": { short: "n", brief: "Show a diff, and change nothing" },
    "check": {
      brief: "Fail if a file disagrees with the tag or keeps an old version, and change nothing",
    },
    "next": {
      value: "LEVEL",
      valueOptional: true,
      brief: "Write the version that release would choose, to commit before tagging",
    },
    ...NEXT_FLAGS,
    ...NO_LOCAL_FLAG,
    "undo": { brief: "Put back the committed version, and keep any other edit" },
    "emit": { choices: LANGUAGES, brief: "Write a source file of constants instead" },
    ...UPLOAD_FLAGS,
    ...FROM_DATE_FLAG,
    ...OUTPUT_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, words, { options, inform, warn }) {
    // In `--next package.json`, the word is a file, not a level.
    const isFile = flags.next && !isStep(flags.next) && infoOf(flags.next)?.isFile;
    const paths = isFile ? [flags.next!, ...words] : words;
    const step = isFile ? undefined : flags.next || undefined;
    refuseClashes(flags, paths);
    const isNext = flags.next !== undefined;
    const opened = await (isNext || flags.undo ? openActualSource : openSource)({
      ...options,
      releases: [step],
      restamping: !flags.emit,
      spansPackages: !flags.emit && paths.length === 0,
      fromDate: flags["from-date"],
    });
    let source = ownerOfFiles(opened, paths);
    let asked: StampOptions = { paths, all: flags.all, warn };
    if (isNext) {
      const { atNextVersion } = await loadNextStamp();
      ({ source, options: asked } = await atNextVersion(
        source,
        asked,
        versionRequestOf(flags, step),
      ));
    }
    if (flags["no-local"]) source = withoutLocal(source);
    const plan = flags.emit || flags.undo ? undefined : await planStamping(source, asked);
    const files = flags.emit
      ? [await planEmit(source, flags.emit, flags.output)]
      : plan?.files ?? await planUndo(source, asked);
    const leftovers = plan && paths.length === 0 ? await findLeftovers(plan) : [];
    if (flags.emit && (flags.output ?? "-") === "-") return print(files[0].after);
    const stale = files.filter(({ before, after }) => before !== after);
    if (flags["dry-run"]) {
      const diffs = stale.map(({ path, before, after }) => unifiedDiff(path, before, after));
      print(printable(diffs.join("")));
    }
    if (!flags["dry-run"] && !flags.check) {
      await writeFiles(stale.map(({ realPath, content }) => ({ path: realPath, content })));
      const done = flags.undo ? "restored" : "stamped";
      for (const { path, before, after } of files) {
        inform(`annotag: ${before === after ? "up to date:" : done} ${path}`);
      }
      if (files.length === 0) {
        inform(
          `annotag: nothing to ${flags.undo ? "undo" : "stamp: the build asks for its version"}`,
        );
      }
    }
    if (plan && paths.length) await warnOfUnstampedBuild(plan, warn);
    if (leftovers.length) {
      if (flags.check && stale.length === 0) throw refused(...describeLeftovers(leftovers));
      warn(describeLeftovers(leftovers).join("\n"));
    }
    if (flags.check && stale.length) {
      throw refused(
        `${counted(stale.length, "file disagrees", "files disagree")} with the ${
          isNext ? "next version" : "tag"
        }`,
        ...stale.map(({ path }) => `  ${path}`),
        `annotag stamp${isNext ? " --next" : ""} brings them up to date.`,
      );
    }
  },
});

function refuseClashes(flags: Record<string, unknown>, paths: readonly string[]): void {
  const has = (name: string): boolean => flags[name] !== undefined && flags[name] !== false;
  if (has("emit") ? paths.length > 0 : has("output")) {
    throw badUsage("give either files to stamp, or --emit with -o");
  }
  if (has("all") && (has("emit") || has("package") || paths.length > 0)) {
    throw badUsage("--all stamps every package, so it takes no file, --package or --emit");
  }
  const stray = Object.keys(NEXT_FLAGS).find(has);
  if (stray && !has("next")) throw badUsage(`--${stray} needs --next`);
  for (const [name, others] of Object.entries(CLASHES)) {
    const other = has(name) && others.find(has);
    if (other) throw badUsage(`--${name} does not go with --${other}`);
  }
}

async function planEmit(source: Source, language: Language, path = "-"): Promise<Stamped> {
  if (path !== "-") refuseEscape(source.root, path);
  const current = await source.current();
  const info = describeCurrent(current, await source.dateAndSummary(current));
  const goPackage = language === "go" ? goPackageAt(path) : undefined;
  const after = emit(language, info, buildVersionOf(current).parts.numbers, path, goPackage);
  const old = path === "-" ? undefined : readIfPresent(path);
  const before = old ? decode(old).text : "";
  return { path, realPath: path, before, after, content: encode(after) };
}
