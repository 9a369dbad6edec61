import type { Config } from "../config/config.ts";
import { CONFIG_NAMES } from "../config/folder.ts";
import { ARCHIVE_FILE, EXPORT_FILE } from "../config/nearby.ts";
import { AnnotagError, attempt, badUsage } from "../errors.ts";
import { exportTar } from "../git/export_tar.ts";
import { isAnnotated } from "../git/refs.ts";
import { type Current, spellCurrent } from "../release/current.ts";
import type { Project } from "../release/project.ts";
import { readCommitter, readCommitters } from "../release/read.ts";
import { Unverified } from "../release/verify.ts";
import { ARCHIVE_FORMAT, type ArchiveData, type ArchiveEntry } from "../source/archive_data.ts";
import { feedOf } from "../source/changelog/feed.ts";
import { projectName } from "../source/changelog/project_name.ts";
import { changedFilesOf, findCurrent } from "../source/dirty/current.ts";
import { positionFromDate } from "../source/from_date.ts";
import { repositorySource } from "../source/repository_source.ts";
import { momentOf } from "../text/dates.ts";
import { decode, encode } from "../text/decode.ts";
import { basename, normaliseInside } from "../text/paths.ts";
import { quoted, toJson } from "../text/printable.ts";
import { stampsFor } from "./archive_stamp.ts";
import { hasRevision, type Orig, origNaming, upstreamOf } from "./orig.ts";
import { withFiles } from "./tar.ts";

export interface ArchiveOptions {
  /** The folder that it unpacks into. */
  prefix?: string;
  /** Make a package's upstream tarball, whose bytes must never change. */
  orig?: Orig;
  /** Pack the files as they were committed. */
  noStamp?: boolean;
  /** Take the version from the commits' dates, and not from tags. */
  fromDate?: boolean;
}

/** A source tarball, not yet compressed, and its default file name. */
export async function makeArchive(
  checkout: Project,
  { prefix, orig, noStamp, fromDate }: ArchiveOptions = {},
): Promise<{ tar: Uint8Array<ArrayBuffer>; fileName: string }> {
  const committed = await checkout.withCommittedFiles();
  const hasNewConfig = checkout.config.file && !committed.config.file;
  if (hasNewConfig || (await changedFilesOf(checkout)).length) {
    checkout.warn("the archive holds the commit, without the uncommitted changes");
  }
  const project = orig ? await upstreamOf(committed) : committed;
  const { git, config, commit } = project;
  const current = await findCurrent(fromDate ? project.quietly() : project);
  const own = await entryOf(project, current, fromDate);
  // A project with no tags may be built with --from-date.
  if (!current.tag && !noStamp) own.fromDate ??= await attempt(() => datedBuildOf(project));
  const build = fromDate ? await repositorySource(project, { fromDate }).current() : current;
  const { name, version } = orig
    ? await origNaming(committed, build, orig)
    : { name: own.name, version: fromDate ? own.fromDate!.version : spellCurrent(current) };
  const folder = normaliseInside(prefix ?? `${name}-${version}`);
  if (!folder) throw badUsage(`--prefix must be a folder's name, not ${quoted(prefix ?? "")}`);
  // An upstream tarball sees one tag, so it knows only the packages that this tag releases.
  const others = (await otherEntries(project, fromDate))
    .filter(({ tag }) => !orig || fromDate || tag !== null);
  const { file } = config;
  const data: ArchiveData = {
    format: ARCHIVE_FORMAT,
    scheme: schemeIdOf(config.whole ?? config),
    config: file
      ? { name: basename(file.name.replace(/^.*:/, "")), text: decode(file.bytes).text }
      : null,
    entries: [own, ...others].map((entry) => orig ? withoutClone(entry, own, name) : entry),
  };
  const time = momentOf((await readCommitter(project, commit)).date).seconds;
  // A tarball that serves every revision holds neither the packaging nor the release data of one.
  const isShared = orig && hasRevision(current.base);
  const attributes = [
    // dpkg-source compares the tarball with the checkout, where this file is not filled in.
    ...orig ? [`${EXPORT_FILE} -export-subst\n`] : [],
    ...isShared ? ["debian", ...CONFIG_NAMES].map((name) => `/${name} export-ignore\n`) : [],
  ].join("");
  const tags = orig && project.tags;
  const tar = await exportTar(git, commit, { prefix: folder, attributes, tags });
  const known = new Set(data.entries.map((entry) => entry.package ?? undefined));
  const stamps = noStamp
    ? []
    : await stampsFor(project, tar, { folder, known, fromDate, isUpstream: !!orig });
  // Debian has no use for a spec, and dpkg-source would refuse one that differs from the checkout's.
  const files = stamps.filter(({ path }) => orig?.packager !== "deb" || !path.endsWith(".spec"));
  if (!isShared) {
    files.push({ path: `${folder}/${ARCHIVE_FILE}`, content: encode(toJson(data)), isNew: true });
  }
  const stem = orig?.packager === "deb" ? `${name}_${version}.orig` : basename(folder);
  return { fileName: `${stem}.tar.gz`, tar: withFiles(tar, files, time) };
}

/** `entry` without what the clone's remote and folder told. */
function withoutClone(entry: ArchiveEntry, own: ArchiveEntry, name: string): ArchiveEntry {
  const isNamed = entry !== own && entry.package !== null;
  return { ...entry, name: isNamed ? entry.name : name, forge: null, feed: undefined };
}

async function datedBuildOf(project: Project): Promise<ArchiveEntry["fromDate"]> {
  const { base, commit } = await positionFromDate(project);
  return { version: base.text, commit, date: (await readCommitter(project, commit)).date };
}

function schemeIdOf({ scheme }: Config): string {
  return scheme.id ?? scheme.name;
}

/** The entries of the other packages. One that cannot be read is left out of the archive. */
async function otherEntries(project: Project, fromDate?: boolean): Promise<ArchiveEntry[]> {
  const isUnreadable = (error: unknown): boolean =>
    error instanceof AnnotagError && !(error instanceof Unverified);
  const found: [Project, Current][] = [];
  for (const each of [project.forPackage(undefined), ...project.packages]) {
    if (each.packageName === project.packageName) continue;
    const other = each.quietly();
    const current = await attempt(() => findCurrent(other), isUnreadable);
    if (current) found.push([other, current]);
  }
  // One process reads every commit that an entry takes a date from.
  const commits = found.flatMap(([{ catalog }, current]) =>
    [current, ...catalog.releases.filter((tag) => !isAnnotated(tag))].map(({ commit }) => commit)
  );
  await attempt(() => readCommitters(project, commits), isUnreadable);
  const entries: ArchiveEntry[] = [];
  for (const [other, current] of found) {
    const entry = await attempt(() => entryOf(other, current, fromDate), isUnreadable);
    if (entry) entries.push(entry);
  }
  return entries;
}

async function entryOf(
  project: Project,
  current: Current,
  fromDate?: boolean,
): Promise<ArchiveEntry> {
  const { base, tag, distance, commit } = current;
  const source = repositorySource(project);
  const [releases, { forge }, name, feed] = await Promise.all([
    source.releases(),
    source.presentation(),
    projectName(project),
    feedOf(project),
  ]);
  const { date, person } = await readCommitter(project, commit);
  const scheme = schemeIdOf(project.config);
  return {
    package: project.packageName ?? null,
    name,
    scheme: scheme === schemeIdOf(project.config.whole ?? project.config) ? undefined : scheme,
    base: base.text,
    tag: tag ?? null,
    distance,
    commit,
    date: tag && distance === 0 ? releases[0].date : date,
    committer: person,
    forge: forge ?? null,
    feed,
    fromDate: fromDate ? await datedBuildOf(project) : undefined,
    releases,
  };
}
