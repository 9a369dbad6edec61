import type { Entry } from "../../commits/classify/classify.ts";
import { decidingEntry } from "../../commits/classify/collect.ts";
import { folded, gatherOmissions, leftOut } from "../../commits/message/omission.ts";
import type { Settings } from "../../config/settings.ts";
import { type Bump, shortCommit } from "../../model.ts";
import { usualBump } from "../../notes/note_types.ts";
import { mentionsBreak } from "../../notes/section.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { counted, oneLine } from "../../text/printable.ts";
import { Version } from "../../version/version.ts";
import { changelogOf } from "./changelogs.ts";
import { notesInFiles } from "./files.ts";
import { readPreMode } from "./pre_mode.ts";
import { notesInChangelog } from "./sections.ts";
import type { NoteSpan, SourceNotes } from "./span.ts";
import { untaggedVersion } from "./untagged_version.ts";
import type { Work } from "./work.ts";

const READERS = { files: notesInFiles, unreleased: notesInChangelog };

/** `work` with the changes of every source in `notes.from`, and no commit listed twice. */
export async function fromSources<W extends Work>(
  project: Project,
  work: W,
  span: NoteSpan,
): Promise<W> {
  const { settings } = project.config;
  const sources = new Set(settings["notes.from"]);
  // With nowhere to write a note, a package would never have anything to release.
  if (!sources.has("files") && !await changelogOf(project)) {
    return { ...work, sources: ["commits"] };
  }
  const ofCommits = Map.groupBy(sources.has("commits") ? work.entries : [], (e) => e.commit.id);
  const { omitted, onOmit } = gatherOmissions(work.omitted);
  const written: SourceNotes[] = [];
  const entries: Entry[] = [];
  for (const source of sources) {
    if (source === "commits") continue;
    const found = await READERS[source](project, { ...span, omitted, onOmit });
    written.push(found);
    for (const { change, file, commit, bump, least } of found.notes) {
      const note = { source, file, isExact: !!bump };
      const usual = chosenBump(settings, change.category) ?? least ?? usualBump(change.category);
      const entry = { change, commit, bump: bump ?? usual, note };
      // A note replaces its commit's message, but the higher of their bumps counts.
      const replaced = bump ? [] : ofCommits.get(commit.id) ?? [];
      entries.push({ ...entry, bump: decidingEntry([entry, ...replaced])?.bump ?? "none" });
    }
  }
  const noted = new Set(written.flatMap((each) => each.addingCommits).map(({ id }) => id));
  for (const { commit } of work.entries) {
    if (noted.has(commit.id)) onOmit(commit, folded("the note that it added is listed instead"));
    else if (!sources.has("commits")) onOmit(commit, leftOut("notes.from does not have commits"));
  }
  const all = [...entries, ...[...ofCommits].flatMap(([id, own]) => noted.has(id) ? [] : own)];
  // A commit that added a package's note is the package's, whichever files it touched.
  const own = new Set(
    [...work.commits, ...entries.map(({ commit }) => commit)].map(({ id }) => id),
  );
  const untagged = sources.has("files") ? await untaggedVersion(project, span) : undefined;
  return {
    ...work,
    commits: span.commits.filter(({ id }) => own.has(id)),
    entries: all,
    omitted,
    sources: [...sources],
    prose: written.flatMap(({ prose }) => prose || []).join("\n\n") || undefined,
    headed: written.map(({ heading }) => headedAs(project, heading)).find(Boolean),
    untagged,
    preMode: sources.has("files") ? await shared(project, readPreMode) : undefined,
    warnings: [
      ...written.map(({ warning }) => warning),
      breakWithoutNote(work.entries, all),
      uncountedBreak(entries),
      untagged?.warning,
    ].filter((warning) => warning !== undefined),
  };
}

function chosenBump(settings: Settings, category: string): Bump | undefined {
  return Object.entries(settings["commits.bump"]).find(([name]) => name.toLowerCase() === category)
    ?.[1];
}

function headedAs({ naming }: Project, heading: SourceNotes["heading"]): Work["headed"] {
  const version = heading && Version.tryParse(heading.version, naming.scheme);
  return version && !version.prerelease ? { version, file: heading.file } : undefined;
}

function breakWithoutNote(ofCommits: Entry[], listed: Entry[]): string | undefined {
  const id = ofCommits.find(({ bump }) => bump === "major")?.commit.id;
  if (!id || listed.some(({ bump, note }) => bump === "major" || note?.isExact)) return undefined;
  return `${
    shortCommit(id)
  } is marked as breaking, and no note is; if it is a breaking change, write one`;
}

function uncountedBreak(notes: Entry[]): string | undefined {
  const doubtful = notes.filter(({ change, note }) =>
    !note!.isExact && change.category !== "breaking" && mentionsBreak(change.text)
  );
  if (doubtful.length === 0 || notes.some(({ bump }) => bump === "major")) return undefined;
  return `a breaking change is mentioned in ${
    counted(doubtful.length, "note")
  } and not counted, first in ` +
    `${oneLine(doubtful[0].note!.file)}; if it is one, move it to the category breaking`;
}
