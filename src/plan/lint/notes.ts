import type { Commit } from "../../commits/message/commit.ts";
import { badUsage } from "../../errors.ts";
import { mergeBase } from "../../git/differences.ts";
import { findBase } from "../../release/base.ts";
import { readRange } from "../../release/package_commits.ts";
import { Project } from "../../release/project.ts";
import { whyUnreleasable } from "../account/files.ts";
import { rangeSince } from "../commits/unreleased.ts";
import { commitsOf, type TypedRange } from "./range.ts";
import { changelogOf } from "../notes/changelogs.ts";
import { type AddedNote, newNoteFiles } from "../notes/new_files.ts";
import { gainedSince } from "../notes/sections.ts";
import type { NoteSpan } from "../notes/span.ts";
import { hasWrittenNotes } from "../notes/written_notes.ts";

/** The verdict on one file of notes. */
export interface LintedFile {
  file: string;
  problem: string | null;
}

type Span = Omit<NoteSpan, "own">;

/** Checks the files of notes that a range adds or changes. */
export async function lintNotesIn(project: Project, range: TypedRange): Promise<LintedFile[]> {
  if (!project.config.settings["notes.from"].includes("files")) return [];
  const [atTip, span] = await spanOf(project, range);
  const verdicts: LintedFile[] = [];
  for (const note of await newNoteFiles(atTip, span, { orChanged: true })) {
    const problem = problemIn(note) ?? await whyUnreleasable(atTip, note) ?? null;
    verdicts.push({ file: note.path, problem });
  }
  return verdicts;
}

/** Checks that the files of notes which `projects` have not released can be read. */
export async function lintUnreleasedNotes(projects: readonly Project[]): Promise<LintedFile[]> {
  if (!projects[0].config.settings["notes.from"].includes("files")) return [];
  projects[0].requireFullHistory("checking the unreleased notes");
  const problems = new Map<string, string | null>();
  for (const project of projects) {
    const { tag: base } = await findBase(project);
    const { commits } = await readRange(project, rangeSince(project, base));
    for (const note of await newNoteFiles(project, { base, commits })) {
      problems.set(note.path, problemIn(note));
    }
  }
  return [...problems].map(([file, problem]) => ({ file, problem }));
}

function problemIn({ content }: AddedNote): string | null {
  return "problem" in content ? content.problem : null;
}

/** How to add a note, if a range has commits and none of the sources gains one from them. */
export async function missingNote(project: Project, range?: TypedRange): Promise<string[]> {
  if (!range) throw badUsage("--require-note needs a range, such as origin/main..HEAD");
  const [at, span] = await spanOf(project, range);
  if (span.commits.length === 0) return [];
  const { settings } = project.config;
  if (settings["notes.from"].includes("files")) {
    if ((await newNoteFiles(at, span, { orChanged: true })).length) return [];
  }
  if (settings["notes.from"].includes("unreleased")) {
    for (const each of at.packageName ? [at] : [at, ...at.packages]) {
      const changelog = await changelogOf(each);
      const gained = changelog && await gainedSince(each, changelog, span);
      if (gained?.changes.length || gained?.prose) return [];
    }
  }
  // Where commits are no source, a footer can only say that no note is needed.
  const areSource = settings["notes.from"].includes("commits");
  const footers = span.commits.flatMap(footerNotesOf);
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
async function spanOf(project: Project, range: TypedRange): Promise<[Project, Span]> {
  const { tip, excluded } = range;
  const [at, commits] = await Promise.all([
    tip === project.commit ? project : Project.open({ ...project.options, ref: tip }),
    commitsOf(project, range),
  ]);
  const commit = excluded ? await mergeBase(project.git, excluded, tip) : commits[0].parents[0];
  return [at, { base: commit ? { commit } : undefined, commits }];
}
