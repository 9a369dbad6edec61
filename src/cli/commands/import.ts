import { badUsage } from "../../errors.ts";
import type { ImportPlan, ImportRow } from "../../publish/import.ts";
import { accountOf } from "../../publish/import_account.ts";
import { planFile, planFound } from "../../publish/import_files.ts";
import { publishTags } from "../../publish/publish.ts";
import { Project } from "../../release/project.ts";
import { renderTable } from "../../render/list.ts";
import { labelOfRoot } from "../../source/changelog/project_name.ts";
import { fileInside } from "../../system/door.ts";
import { infoOf, readIfPresent } from "../../system/read_file.ts";
import { removeFile } from "../../system/write_file.ts";
import { decode } from "../../text/decode.ts";
import { basename, dirname } from "../../text/paths.ts";
import { counted, toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { JSON_FLAG, TAG_FLAGS, VERIFY_FLAGS } from "../flags.ts";
import { howToPush } from "../publishing.ts";
import { DRAFT_FLAGS, PUBLISH_FLAGS } from "../release_flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Store an existing changelog's entries as amendments to their tags",
  description:
    "It reads Markdown, reStructuredText, RDoc, plain text, debian/changelog or a spec's %changelog. No tag is rewritten. Without --write it only shows what it would do.",
  examples: [
    "annotag import",
    "annotag import debian/changelog --write --legacy debian/changelog.old",
  ],
  arguments: [{
    name: "FILE",
    brief:
      "The changelog, which may be gzipped; - for standard input. The default is the changelog of the project and of each package",
    optional: true,
  }],
  flags: {
    "write": { brief: "Make the amendments, all or none" },
    "force": { brief: "Replace notes that a release already has" },
    "legacy": { value: "FILE", brief: "Save the entries that have no tag in FILE" },
    "encoding": { value: "NAME", brief: "The changelog's code page, such as windows-1251 or gbk" },
    "syntax": DRAFT_FLAGS.syntax,
    "sign": PUBLISH_FLAGS.sign,
    "push": PUBLISH_FLAGS.push,
    ...JSON_FLAG,
    ...VERIFY_FLAGS,
    ...TAG_FLAGS,
  },
  async run(flags, [path], { options, inform, showProgress }) {
    const project = await Project.open({ ...options, personal: true });
    const reading = {
      force: flags.force,
      encoding: flags.encoding,
      strict: flags.write,
      progress: (done: number, total: number) => showProgress(done, total, "reading entry"),
    };
    const plans = path === undefined
      ? await planFound(project, reading)
      : [await planFile(project, path, reading)];
    const targets = plans.map((plan) =>
      flags.legacy === undefined ? undefined : legacyTarget(plan, flags.legacy, {
        isBeside: path === undefined && plan.project.packageName !== project.packageName,
      })
    );
    const wanted = targets.filter((each) => each !== undefined).filter(({ isNew }) => isNew);
    if (new Set(wanted.map(({ file }) => file)).size < wanted.length) {
      throw badUsage("two changelogs would share a legacy file", "Import each with --package.");
    }
    const saveLegacy = (): () => void => saveAll(flags.write ? wanted : []);
    const tags = plans.flatMap((plan) => plan.tags);
    if (tags.length) {
      await publishTags(plans.length === 1 ? plans[0].project : project, tags, {
        dryRun: !flags.write,
        push: flags.write ? flags.push : undefined,
        progress: showProgress,
        alongside: saveLegacy,
      });
    } else saveLegacy();
    if (flags.json) print(toJson(plans.flatMap(({ rows }) => rows)));
    for (const [index, plan] of plans.entries()) {
      const label = plans.length > 1
        ? [plan.project.packageName ?? await labelOfRoot(project)]
        : [];
      if (!flags.json) print(renderTable(plan.rows.map((row) => [...label, ...cellsOf(row)])));
      inform(...accountOf(plan, targets[index]?.name));
    }
    inform(
      `annotag: ${flags.write ? "made" : "would make"} ${counted(tags.length, "amendment")}${
        flags.write || !tags.length ? "" : "; --write does it"
      }`,
    );
    if (flags.write && tags.length && flags.push === undefined) {
      inform(await howToPush(project, ["refs/tags/amend/*"]));
    }
  },
});

/** Where a plan's untagged entries go: to the file that was typed, or to one of that name beside a package's changelog. */
function legacyTarget(
  { project, file: changelog, legacy: { text } }: ImportPlan,
  typed: string,
  { isBeside }: { isBeside: boolean },
): { name: string; file: string; text: string; isNew: boolean } | undefined {
  if (!text) return undefined;
  const root = project.repository.root!;
  const name = isBeside ? `${dirname(changelog)}/${basename(typed)}`.replace(/^\.\//, "") : typed;
  const file = isBeside ? fileInside(root, name) : typed;
  const kept = readIfPresent(file);
  if (kept && decode(kept).text.trim() !== text.trim()) {
    throw badUsage(`${name} exists, so it was left alone`, "Give --legacy a new file.");
  }
  return { name, file, text, isNew: !kept };
}

/** Writes all of the files or none, and gives the way to take them back. */
function saveAll(targets: readonly { file: string; text: string }[]): () => void {
  const written: string[] = [];
  const undo = (): void =>
    written.filter((file) => infoOf(file)?.isFile).forEach((file) => removeFile(file));
  try {
    for (const { file, text } of targets) {
      print(`${text}\n`, file);
      written.push(file);
    }
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}

function cellsOf(row: ImportRow): string[] {
  const outcome = row.amendment ?? (row.tag ? "skipped" : "no tag");
  return [row.version, outcome, row.remarks.join("; ")];
}
