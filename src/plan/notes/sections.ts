import { noteKey } from "../../changelog/wording.ts";
import type { Commit } from "../../commits/message/commit.ts";
import { isRevert } from "../../commits/message/reverts.ts";
import { readChangedLines, stepOf } from "../../git/differences.ts";
import { readObjects } from "../../git/objects.ts";
import { type Gained, gainedIn } from "../../notes/gained.ts";
import { type Revisions, revisionsIn } from "../../notes/revisions.ts";
import { checkedCatalog } from "../../release/check_catalog.ts";
import { basesOfAll } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { decode, normaliseLineEnds } from "../../text/decode.ts";
import { counted, quoted } from "../../text/printable.ts";
import { findChangelogs } from "../../workspace/changelogs.ts";
import { readingCommit } from "../../workspace/commit_tree.ts";
import type { Owner } from "../../workspace/workspace.ts";
import { ask, type Batch, unreleasedSteps, writerAmong } from "./batches.ts";
import type { NoteSpan, SourceNotes } from "./span.ts";

const OLD_TEXTS: Batch<string> = {
  async foresee(project) {
    const changelogs = await shared(project, readChangelogs);
    return (await basesOfAll(project)).flatMap(([name, base]) =>
      changelogs.has(name) ? `${base}:${changelogs.get(name)!.path}` : []
    );
  },
  read: async ({ git }, names) =>
    (await readObjects(git, names)).map((blob) => blob ? decode(blob.bytes).text : ""),
};

const CHANGED_LINES: Batch<Map<string, string[]>> = {
  foresee: unreleasedSteps,
  async read(project, steps) {
    const changelogs = await shared(project, readChangelogs);
    return readChangedLines(project.git, steps, [...changelogs.values()].map(({ path }) => path));
  },
};

/** The notes that the changelog of `project` has gained. */
export async function notesInChangelog(project: Project, span: NoteSpan): Promise<SourceNotes> {
  const changelog = (await shared(project, readChangelogs)).get(project.packageName);
  if (!changelog || span.commits.length === 0) return { notes: [], addingCommits: [] };
  const edits = (await ask(project, CHANGED_LINES, span.own.map(stepOf))).map((lines, index) => {
    const [added, removed] = ["+", "-"].map((sign) =>
      (lines.get(changelog.path) ?? [])
        .filter((line) => line[0] === sign && /^.\s*[-*+•]\s/.test(line))
    );
    const commit = span.own[index];
    return { commit, added, removed, isRevert: isRevert(commit.subject) };
  });
  // A merge only repeats the edits of its branch.
  const revisions = revisionsIn(edits.filter(({ commit }) => commit.parents.length < 2).reverse());
  const gained = await gainedSince(project, span.base, revisions);
  const { changes, prose, version, misplaced, file } = gained!;
  const addingCommits: Commit[] = [];
  const byOpening = new Map<string, Commit[]>();
  for (const { commit, added, removed } of changes.length ? edits : []) {
    // Rewording or moving bullets brings none.
    if (added.length <= removed.length) continue;
    addingCommits.push(commit);
    const corrected = added.flatMap((line) => revisions.get(noteKey(line)) ?? []);
    for (const opening of [...added, ...corrected].map(openingOf)) {
      if (!byOpening.get(opening)?.push(commit)) byOpening.set(opening, [commit]);
    }
  }
  return {
    notes: changes.map((change) => ({
      change,
      file,
      commit: writerAmong(byOpening.get(openingOf(change.text)) ?? addingCommits) ??
        span.commits[0],
      // A plain list says nothing of what its changes are.
      least: change.category === "other" ? "patch" : undefined,
    })),
    addingCommits,
    prose,
    heading: version === undefined ? undefined : { version, file },
    warning: misplaced.length ? misplacedWarning(file, misplaced) : undefined,
  };
}

function misplacedWarning(file: string, bullets: readonly string[]): string {
  return `${file} has ${counted(bullets.length, "new bullet")} outside its unreleased section, ` +
    `which no draft lists, such as ${quoted(bullets[0])}; ` +
    "move unreleased changes under Unreleased, or set changelog.unreleasedLabel to their heading";
}

/** What the changelog of `project` has that it had not at `base`, if there is a changelog. */
export async function gainedSince(
  project: Project,
  base: NoteSpan["base"],
  revisions?: Revisions,
): Promise<Gained & { file: string } | undefined> {
  const changelog = (await shared(project, readChangelogs)).get(project.packageName);
  if (!changelog) return undefined;
  const { path, text } = changelog;
  const [then = ""] = await ask(project, OLD_TEXTS, base ? [`${base.commit}:${path}`] : []);
  const { releases, lightweight } = checkedCatalog(project);
  const gained = gainedIn({
    name: path,
    now: text,
    then,
    categories: project.config.categories,
    released: [...releases, ...lightweight].map(({ version }) => version.text),
    base: base?.version?.text,
    revisions,
    unreleasedLabel: project.config.settings["changelog.unreleasedLabel"],
  });
  return { ...gained, file: path };
}

/** Whether `project` has a changelog of its own at the ref. */
export async function hasChangelog(project: Project): Promise<boolean> {
  return (await shared(project, readChangelogs)).has(project.packageName);
}

function readChangelogs(
  { git, commit, config: { settings } }: Project,
): Promise<Map<Owner, { path: string; text: string }>> {
  return readingCommit(git, commit, (tree) =>
    new Map(
      findChangelogs(tree, settings.packages).entries().filter(([, [path]]) => path)
        .map(([owner, [path]]) => [owner, { path, text: normaliseLineEnds(tree.read(path)!) }]),
    ));
}

/** The first letters of a bullet, which its markup and wrapping leave alone. */
function openingOf(text: string): string {
  return text.slice(0, 200).replace(/[^\p{L}\d]+/gu, "").slice(0, 30);
}
