import { badUsage } from "../errors.ts";
import { listed } from "../publish/push.ts";
import { undoRelease } from "../publish/undo.ts";
import type { Project } from "../release/project.ts";
import { BASE_FLAGS, TAG_FLAGS } from "./flags.ts";
import { shellQuote } from "../text/shell.ts";
import { printLines, type Voice } from "./terminal.ts";

// A run is undone whole, and without a question, so `--all` and `--yes` change nothing.
const FLAGS_BESIDE_UNDO = [
  "undo",
  "dry-run",
  "all",
  "yes",
  ...Object.keys({ ...BASE_FLAGS, ...TAG_FLAGS }),
];

/** Carries out `release --undo`, and prints the tags that it deleted. */
export async function undoAndPrint(
  project: Project,
  wanted: string | undefined,
  flags: Record<string, unknown>,
  { inform }: Voice,
): Promise<void> {
  const other = Object.keys(flags).find((name) =>
    flags[name] !== false && !FLAGS_BESIDE_UNDO.includes(name)
  );
  if (other) throw badUsage(`--undo only deletes unpushed tags, so it takes no --${other}`);
  const dryRun = !!flags["dry-run"];
  const { names, paths } = await undoRelease(project, wanted, { dryRun });
  printLines(names);
  inform(`annotag: ${dryRun ? "would delete" : "deleted"} ${listed(names)}, which no remote has`);
  for (const path of paths) {
    inform(`annotag: the text is kept; to use it again, add: --file ${shellQuote(path)}`);
  }
}
