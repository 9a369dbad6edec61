import { parseAnnotation } from "../annotation/parse.ts";
import type { PassedOver } from "../changelog/section.ts";
import { parseOptionsOf } from "../config/config.ts";
import type { NewTag } from "../git/tags.ts";
import type { ImportedEntry, LeftOut, LineRange } from "../import/entry.ts";
import { legacyTextOf } from "../import/legacy_text.ts";
import { importedAnnotation, matcher } from "../import/match.ts";
import { readChangelogFile } from "../import/read.ts";
import type { Release } from "../model.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { highestFirst } from "../version/order.ts";
import { checkedCatalog } from "../release/check_catalog.ts";
import type { Project } from "../release/project.ts";
import { readReleasesQuietly } from "../release/read.ts";
import { onCommits } from "../release/select.ts";
import { verifyTags } from "../release/verify.ts";
import { presentationOf } from "../source/changelog/changelog.ts";
import { Version } from "../version/version.ts";
import { nextAmendmentName, withLastAmendment } from "./amend.ts";
import { composeMessage } from "./message.ts";

/** What becomes of one entry, as `import --json` prints it. */
export interface ImportRow {
  version: string;
  tag: string | null;
  /** The amendment that it becomes, if it becomes one. */
  amendment: string | null;
  remarks: string[];
  package: string | null;
  file: string;
  lines: LineRange;
}

/** What the import of one file would do. */
export interface ImportPlan {
  project: Project;
  file: string;
  rows: ImportRow[];
  tags: NewTag[];
  /** The entries that have no tag, and the text of a file that keeps them. */
  legacy: { entries: LineRange[]; text: string };
  /** What is neither on a release nor in that text. */
  leftOut: Omit<LeftOut, "text">[];
  passedOver: PassedOver[];
  /** The tags that have an entry, but which `changelog` leaves out since the ref does not reach them. */
  offBranch: string[];
}

/** How entries are matched to releases. */
export interface ImportOptions {
  /** Replace the notes that a release already has. */
  force?: boolean;
  progress?: (done: number, total: number) => void;
}

/** Matches a changelog's entries to the tags. There is no plan for a file that has no entries. */
export async function planImport(
  project: Project,
  { name: file, text }: { name: string; text: string },
  { force = false, progress }: ImportOptions = {},
): Promise<ImportPlan | undefined> {
  const { config } = project;
  const catalog = checkedCatalog(project);
  const { categories, scheme } = config;
  const candidates = await onCommits(
    project,
    [...catalog.releases, ...catalog.lightweight].sort(highestFirst),
  );
  const { format, entries, leftOut, passedOver } = readChangelogFile(text, categories, {
    known: candidates.map(({ version }) => version.text),
    name: file,
    unreleasedLabel: config.settings["changelog.unreleasedLabel"],
  });
  if (entries.length === 0) return undefined;
  const tagOf = matcher(format, scheme, candidates);
  // A section that has no date yet is only a draft of a release that another branch has finished.
  const undated = entries.filter(({ section }) => section.undated !== undefined);
  const elsewhere = await unreachable(project, undated.flatMap((entry) => tagOf(entry) ?? []));
  const drafts = new Set(undated.filter((entry) => elsewhere.includes(tagOf(entry)?.name ?? "")));
  const groups = Map.groupBy(entries, (entry) => drafts.has(entry) ? undefined : tagOf(entry));
  const matched = [...groups.keys()].filter((tag) => tag !== undefined);
  const amended = matched.map((tag) => withLastAmendment(project, tag));
  // Old releases are rarely signed, but a forged amendment must not pass into a signed one.
  await verifyTags(project, amended.flatMap(({ amendment }) => amendment ?? []));
  const [read, { forge }, offBranch] = await Promise.all([
    readReleasesQuietly(project, amended),
    presentationOf(project),
    config.settings["changelog.allBranches"] ? [] : unreachable(project, matched),
  ]);
  const rowOf = (lines: LineRange, version: string, more?: Partial<ImportRow>): ImportRow => ({
    version,
    tag: null,
    amendment: null,
    remarks: [],
    package: project.packageName ?? null,
    file,
    lines: { first: lines.first, last: lines.last },
    ...more,
  });
  const rows: ImportRow[] = [];
  const tags: NewTag[] = [];

  for (const [index, tag] of matched.entries()) {
    const [{ release }, own] = [read[index], groups.get(tag)!];
    const annotation = importedAnnotation({ format, entries: own, release, forge, categories });
    const message = await composeMessage(config, () => Promise.resolve(annotation));
    const stored = (): Text => parseAnnotation(message, parseOptionsOf(config)).annotation;
    const reason = reasonToSkip(tag, release, stored, force);
    const amendment = reason ? null : nextAmendmentName(project, tag);
    if (amendment) tags.push({ name: amendment, commit: tag.commit, message });
    for (const { lines, version, remarks } of own) {
      rows.push(
        rowOf(lines, version, { tag: tag.name, amendment, remarks: reason ? [reason] : remarks }),
      );
    }
    progress?.(index + 1, matched.length);
  }

  // An undated entry above every tag is the next release's, which will have a tag of its own.
  const isComing = ({ version, day, annotation }: ImportedEntry): boolean =>
    matched.length > 0 &&
    (annotation.debian.distribution === "UNRELEASED" || !day && !annotation.date) &&
    (Version.tryParse(version, scheme)?.compare(candidates[0].version) ?? 0) > 0;
  const { coming = [], past = [] } = Object.groupBy(
    groups.get(undefined) ?? [],
    (entry) => drafts.has(entry) || isComing(entry) ? "coming" : "past",
  );
  const unreleased = [
    ...leftOut.filter(({ kind }) => kind === "unreleased").map((lines) =>
      rowOf(lines, "unreleased")
    ),
    ...coming.map(({ lines, version }) => rowOf(lines, version)),
  ].map((row) => ({ ...row, remarks: ["not released yet, so left out"] }));
  // A package's changelog may end in older entries of another form. Prose around entries is about the file.
  const { kept = [], dropped = [] } = Object.groupBy(
    leftOut,
    ({ kind }) => format !== "markdown" && kind === "outside" ? "kept" : "dropped",
  );
  return {
    project,
    file,
    rows: [
      ...rows,
      ...unreleased,
      ...past.map(({ lines, version }) => rowOf(lines, version || "unnamed")),
    ]
      .sort((a, b) => a.lines.first - b.lines.first),
    tags,
    legacy: {
      entries: [...past.map(({ lines }) => lines), ...kept],
      text: [
        ...past.map((entry) => legacyTextOf(entry, format, categories)),
        ...kept.map(({ text }) => text),
      ]
        .join("\n\n"),
    },
    leftOut: [...dropped, ...coming.map(({ lines }) => ({ ...lines, kind: "unreleased" as const }))]
      .sort((a, b) => a.first - b.first),
    passedOver,
    offBranch,
  };
}

/** The names of those `tags` that the ref does not reach. */
async function unreachable(project: Project, tags: readonly ReleaseTag[]): Promise<string[]> {
  if (tags.length === 0 || !project.repository.commit) return [];
  const ancestors = await project.ancestors();
  return tags.filter(({ commit }) => !ancestors.has(commit)).map(({ name }) => name);
}

type Text = Pick<Release, "summary" | "notes" | "changes">;

function reasonToSkip(
  tag: ReleaseTag,
  release: Release,
  imported: () => Text,
  force: boolean,
): string | undefined {
  const textOf = ({ notes, changes }: Text): string => JSON.stringify([notes, changes]);
  if (tag.amendment && textOf(release) === textOf(imported())) return "already imported";
  const hasOwnNotes = release.syntax !== "plain" &&
    (release.notes !== "" || release.changes.length > 0);
  return !force && hasOwnNotes ? "it has notes of its own; --force replaces them" : undefined;
}
