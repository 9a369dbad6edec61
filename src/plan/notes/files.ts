import { authorsOf } from "../../commits/classify/classify.ts";
import { alreadyReleased, folded, leftOut, type OnOmit } from "../../commits/message/omission.ts";
import { refused } from "../../errors.ts";
import { plainChange, shortCommit } from "../../model.ts";
import { CATEGORY_BY_BUMP } from "../../notes/changeset.ts";
import type { NoteFile } from "../../notes/note_file.ts";
import type { Project } from "../../release/project.ts";
import { abridged, counted, oneLine } from "../../text/printable.ts";
import type { Owner } from "../../workspace/workspace.ts";
import { settleAuthors } from "./authors.ts";
import { writerAmong } from "./batches.ts";
import type { FiledNote } from "./filed_notes.ts";
import type { NoteSpan, SourceNotes, WrittenNote } from "./span.ts";
import { newNoteFiles } from "./new_files.ts";

/** The notes in files that `project` has gained. One that cannot be read may hide a break, so it is fatal. */
export async function notesInFiles(project: Project, span: NoteSpan): Promise<SourceNotes> {
  const own = new Set(span.own.map(({ id }) => id));
  const name = project.packageName;
  const only = ({ owners }: FiledNote): boolean => owners?.has(name) ?? true;
  const files = (await newNoteFiles(project, span, { only })).filter((file) => {
    const why = whyNoChange(file, name);
    if (why) span.onOmit?.(file.path, leftOut(why));
    // Merging a squashed branch brings back a note that was released and cleared away.
    const writer = file.addedBy.at(-1)?.id ?? "";
    if (!own.has(writer) && span.omitted?.get(writer)?.fate === "already released") {
      span.onOmit?.(file.path, alreadyReleased("the commit that added it was released"));
      return false;
    }
    return file.owners || "problem" in file.content || file.addedBy.some(({ id }) => own.has(id));
  });
  const faults = files.flatMap(({ path, content }) =>
    "problem" in content ? `${oneLine(path)}: ${content.problem}` : []
  );
  if (faults.length) {
    throw refused(
      `${counted(faults.length, "note")} cannot be read`,
      ...abridged(faults, 20),
      "Mend that, and commit it.",
    );
  }
  const withAuthors = project.config.settings["commits.authors"] !== "none";
  const order = new Map(span.commits.map((commit, index) => [commit, index]));
  const notes = files.flatMap((file): WrittenNote[] => {
    const { path, content, owners, section, addedBy } = file;
    const { text, refs, category, changes } = content as NoteFile;
    const [bump, commit] = [owners?.get(name), writerAmong(addedBy) ?? span.commits[0]];
    const kind = category ?? CATEGORY_BY_BUMP[bump ?? "none"];
    if (!commit || whyNoChange(file, name)) return [];
    return (changes ?? [plainChange(kind, text || oneLine(commit.subject) || path)]).map((each) => {
      const change = {
        ...each,
        scope: each.scope ?? section ?? null,
        refs: refs.length ? [...refs] : /\((#\d{1,15})\)$/.exec(commit.subject)?.slice(1) ?? [],
        commits: [shortCommit(commit.id)],
        authors: withAuthors ? authorsOf(commit) : [],
      };
      // A plain list says nothing of what its changes are.
      const least = changes && each.category === "other" ? "patch" : undefined;
      return { change, file: path, commit, bump, least };
    });
  }).sort((a, b) => order.get(b.commit)! - order.get(a.commit)!);
  await settleAuthors(project, notes.map(({ change }) => change));
  const prose = files.flatMap(({ content }) => "changes" in content && content.text || []);
  return {
    notes: mergeIdentical(notes, span.onOmit),
    addingCommits: files.flatMap(({ addedBy }) => addedBy),
    prose: prose.join("\n\n"),
  };
}

/** Why a note that can be read gives `owner` no change, if it does not. */
function whyNoChange({ content, owners }: FiledNote, owner: Owner): string | undefined {
  if ("problem" in content) return undefined;
  const { text, category, changes } = content;
  const kind = category ?? CATEGORY_BY_BUMP[owners?.get(owner) ?? "none"];
  if (kind === "skip") return "its type has the category skip";
  if (changes ? changes.length > 0 : text || kind !== "other") return undefined;
  return text ? "it has only prose, which the draft keeps" : "it is empty";
}

/** Merges notes with the same text. With towncrier, a change for several issues has a file for each. */
function mergeIdentical(notes: readonly WrittenNote[], onOmit?: OnOmit): WrittenNote[] {
  const byText = Map.groupBy(notes, ({ change: c }) => `${c.category}\0${c.scope}\0${c.text}`);
  return [...byText.values()].map((same) => {
    for (const { file } of same.slice(1)) {
      onOmit?.(file, folded(`${oneLine(same[0].file)} says the same`));
    }
    const all = (field: "refs" | "commits" | "authors"): string[] => [
      ...new Set(same.flatMap(({ change }) => change[field])),
    ];
    const lists = { refs: all("refs"), commits: all("commits"), authors: all("authors") };
    return { ...same[0], change: { ...same[0].change, ...lists } };
  });
}
