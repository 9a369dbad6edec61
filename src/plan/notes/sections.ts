import { alreadyReleased, bulletKey } from "../../commits/message/omission.ts";
import { type ChangelogStates, type Gained, gainedIn } from "../../notes/gained.ts";
import type { Revisions } from "../../notes/revisions.ts";
import { checkedCatalog } from "../../release/check_catalog.ts";
import type { Project } from "../../release/project.ts";
import { counted, oneLine, quoted } from "../../text/printable.ts";
import { writerAmong } from "./batches.ts";
import { readBulletHistory } from "./bullet_history.ts";
import { changelogOf, type CommittedChangelog, textsAt } from "./changelogs.ts";
import type { NoteSpan, SourceNotes } from "./span.ts";

/** The notes that the changelog of `project` has gained. */
export async function notesInChangelog(project: Project, span: NoteSpan): Promise<SourceNotes> {
  const changelog = await changelogOf(project);
  if (!changelog || span.commits.length === 0) return { notes: [], addingCommits: [] };
  const file = changelog.path;
  const { revisions, adding, writersOf } = await readBulletHistory(project, file, span.own);
  const { changes, old, prose, version, misplaced } = await gainedSince(project, changelog, {
    base: span.base,
    revisions,
  });
  for (const text of old) {
    span.onOmit?.(bulletKey(file, text), alreadyReleased("it corrects a released bullet"));
  }
  const writers = changes.map(({ text }) => writersOf(text) ?? adding);
  return {
    notes: changes.map((change, at) => ({
      change,
      file,
      commit: writerAmong(writers[at]) ?? span.commits[0],
      // A plain list says nothing of what its changes are.
      least: change.category === "other" ? "patch" : undefined,
    })),
    addingCommits: [...new Set(writers.flat())],
    prose,
    heading: version === undefined ? undefined : { version, file },
    warning: misplaced.length ? misplacedWarning(file, misplaced) : undefined,
  };
}

function misplacedWarning(file: string, bullets: readonly string[]): string {
  return `${file} has ${counted(bullets.length, "new bullet")} that no draft lists, ` +
    "under an unknown heading or a version that is already tagged, " +
    `such as ${quoted(oneLine(bullets[0]))}; ` +
    "merge that tag if this branch lacks it, move unreleased changes under Unreleased, " +
    "or set changelog.unreleasedLabel to their heading";
}

/** What a changelog has that it had not at `base`. */
export async function gainedSince(
  project: Project,
  { path, text }: CommittedChangelog,
  { base, revisions }: { base: NoteSpan["base"]; revisions?: Revisions },
): Promise<Gained> {
  const [then = ""] = await textsAt(project, path, base ? [base.commit] : []);
  return gainedIn({ ...cluesFor(project, path, base), now: text, then, revisions });
}

/** The bullets that one state of a changelog has for the release after `base`. */
export function unreleasedBullets(
  project: Project,
  { path, text }: CommittedChangelog,
  base: NoteSpan["base"],
): string[] {
  return gainedIn({ ...cluesFor(project, path, base), now: text, then: "" }).changes
    .map((change) => change.text);
}

function cluesFor(
  project: Project,
  path: string,
  base: NoteSpan["base"],
): Omit<ChangelogStates, "now" | "then"> {
  const { releases, lightweight } = checkedCatalog(project);
  return {
    name: path,
    categories: project.config.categories,
    released: [...releases, ...lightweight].map(({ version }) => version.text),
    base: base?.version?.text,
    unreleasedLabel: project.config.settings["changelog.unreleasedLabel"],
  };
}
