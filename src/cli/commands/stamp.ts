import { badUsage, refused } from "../../errors.ts";
import { emit, type Language, LANGUAGES } from "../../manifest/constants.ts";
import { openSource } from "../../source/open.ts";
import type { Source } from "../../source/source.ts";
import { describeCurrent } from "../../source/answers/version_info.ts";
import { buildVersionOf } from "../../source/answers/version_query.ts";
import { unifiedDiff } from "../../stamp/diff.ts";
import { planStamping, refuseEscape, type Stamped } from "../../stamp/stamp.ts";
import { readIfPresent } from "../../system/read_file.ts";
import { writeFiles } from "../../system/write_file.ts";
import { decode, encode } from "../../text/decode.ts";
import { counted, printable } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { FROM_DATE_FLAG, OUTPUT_FLAG, PROJECT_FLAGS } from "../flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Write the version into build files",
  description:
    "Only the version's own bytes change, in all files or in none. Stamping does not make the build dirty.",
  examples: [
    "annotag stamp",
    "annotag stamp --all",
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
    "check": { brief: "Fail if a file disagrees with the tag, and change nothing" },
    "emit": { choices: LANGUAGES, brief: "Write a source file of constants instead" },
    ...FROM_DATE_FLAG,
    ...OUTPUT_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, paths, { options, inform, warn }) {
    if (flags.emit ? paths.length > 0 : flags.output !== undefined) {
      throw badUsage("give either files to stamp, or --emit with -o");
    }
    if (flags.all && (flags.emit || flags.package !== undefined || paths.length > 0)) {
      throw badUsage("--all stamps every package, so it takes no file, --package or --emit");
    }
    const source = await openSource({
      ...options,
      restamping: !flags.emit,
      spansPackages: !flags.emit && paths.length === 0,
      fromDate: flags["from-date"],
    });
    const files = flags.emit
      ? [await planEmit(source, flags.emit, flags.output)]
      : (await planStamping(source, { paths, all: flags.all, warn })).files;
    if (flags.emit && (flags.output ?? "-") === "-") return print(files[0].after);
    const stale = files.filter(({ before, after }) => before !== after);
    if (flags["dry-run"]) {
      const diffs = stale.map(({ path, before, after }) => unifiedDiff(path, before, after));
      print(printable(diffs.join("")));
    }
    if (flags.check && stale.length) {
      throw refused(
        `${counted(stale.length, "file disagrees", "files disagree")} with the tag`,
        ...stale.map(({ path }) => `  ${path}`),
        "annotag stamp brings them up to date.",
      );
    }
    if (flags["dry-run"] || flags.check) return;
    await writeFiles(stale.map(({ realPath, content }) => ({ path: realPath, content })));
    for (const file of files) {
      inform(`annotag: ${stale.includes(file) ? "stamped" : "up to date:"} ${file.path}`);
    }
  },
});

async function planEmit(source: Source, language: Language, path = "-"): Promise<Stamped> {
  if (path !== "-") refuseEscape(source.root, path);
  const current = await source.current();
  const info = describeCurrent(current, await source.dateAndSummary(current));
  const after = emit(language, info, buildVersionOf(current).parts.numbers, path);
  const old = path === "-" ? undefined : readIfPresent(path);
  const before = old ? decode(old).text : "";
  return { path, realPath: path, before, after, content: encode(after) };
}
