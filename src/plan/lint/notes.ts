import type { Commit } from "../../commits/message/commit.ts";
import { badUsage } from "../../errors.ts";
import { mergeBase } from "../../git/differences.ts";
import { findBase, readBase } from "../../release/base.ts";
import { projectsToRelease } from "../../release/members.ts";
import { readRange } from "../../release/package_commits.ts";
import { Project } from "../../release/project.ts";
import { whyUnreleasable } from "../account/files.ts";
import { commitsOf, type TypedRange } from "./range.ts";
import { newNoteFiles } from "../notes/new_files.ts";
import { gainedSince } from "../notes/sections.ts";
import type { NoteSpan } from "../notes/span.ts";
import { hasWrittenNotes } from "../notes/written_notes.ts";

/** The verdict on one file of notes. */
export interface LintedFile {
  file: string;
  problem: string | null;
}

type Stretch = Omit<NoteSpan, "own">;

/** Checks the files of notes that a range brings, or by default the unreleased ones. */
export async function lintNoteFiles(project: Project, range?: TypedRange): Promise<LintedFile[]> {
  if (!project.config.settings["notes.from"].includes("files")) return [];
  const problems = new Map<string, string | null>();
  const stretches = range ? [await stretchOf(project, range)] : await unreleasedStretches(project);
  for (const [at, stretch] of stretches) {
    for (const note of await newNoteFiles(at, stretch, { orChanged: !!range })) {
      const { path, content } = note;
      // Without a range, the account says so.
      const unreleasable = range && await whyUnreleasable(at, note);
      problems.set(path, "problem" in content ? content.problem : unreleasable ?? null);
    }
  }
  return [...problems].map(([file, problem]) => ({ file, problem }));
}

/** How to add a note, if a range has commits and none of the sources gains one from them. */
export async function missingNote(project: Project, range?: TypedRange): Promise<string[]> {
  if (!range) throw badUsage("--require-note needs a range, such as origin/main..HEAD");
  const [at, stretch] = await stretchOf(project, range);
  if (stretch.commits.length === 0) return [];
  const { settings } = project.config;
  if (settings["notes.from"].includes("files")) {
    if ((await newNoteFiles(at, stretch, { orChanged: true })).length) return [];
  }
  if (settings["notes.from"].includes("unreleased")) {
    for (const each of at.packageName ? [at] : [at, ...at.packages]) {
      const gained = await gainedSince(each, stretch.base);
      if (gained?.changes.length || gained?.prose) return [];
    }
  }
  // Where commits are no source, a footer can only say that no note is needed.
  const areSource = settings["notes.from"].includes("commits");
  const footers = stretch.commits.flatMap(footerNotesOf);
  if (footers.some((text) => areSource || /^none\.?$/i.test(text))) return [];
  return [
    ...hasWrittenNotes(project) ? ["Write one with annotag add, and commit it."] : [],
    ...areSource ? ["Put a footer in a commit's message: Release-Note: TEXT"] : [],
    "If users need not know, say so in a commit's message: Release-Note: NONE",
  ];
}

function footerNotesOf({ body }: Commit): string[] {
  return [...body.matchAll(/^(?:Release-Notes?:|```release-notes?[ \t]*\n)[ \t]*([^\s`].*)/gim)]
    .map(([, text]) => text.trim());
}

/** A pull request is compared with where it left its target, which may have gone on since. */
async function stretchOf(project: Project, range: TypedRange): Promise<[Project, Stretch]> {
  const { tip, excluded } = range;
  const [at, commits] = await Promise.all([
    tip === project.commit ? project : Project.open({ ...project.options, ref: tip }),
    commitsOf(project, range),
  ]);
  const commit = excluded ? await mergeBase(project.git, excluded, tip) : commits[0].parents[0];
  return [at, { base: commit ? { commit } : undefined, commits }];
}

async function unreleasedStretches(project: Project): Promise<[Project, Stretch][]> {
  project.requireFullHistory("checking the unreleased notes");
  const isWhole = !project.packageName && project.packages.length > 0;
  const stretches: [Project, Stretch][] = [];
  for (const each of isWhole ? projectsToRelease(project) : [project]) {
    const { tag: base } = await (isWhole ? readBase : findBase)(each);
    const range = { tips: [each.commit], excluded: base ? [base.commit] : [] };
    stretches.push([each, { base, commits: (await readRange(each, range)).commits }]);
  }
  return stretches;
}
