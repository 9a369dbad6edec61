import { versionOrder } from "../changelog/versions.ts";
import { AnnotagError, Overrun, refused, UnfitVersion } from "../errors.ts";
import type { Planned } from "../plan/gather.ts";
import type { Project } from "../release/project.ts";
import { entriesIn } from "../source/changelog/package_entries.ts";
import type { AssumedRelease } from "../stamp/assumed.ts";
import { planCommitStamp } from "../stamp/commit_stamp.ts";
import type { Writes } from "../stamp/stamp.ts";
import { deb } from "../version/schemes/deb.ts";
import type { Version } from "../version/version.ts";
import { textAt } from "../workspace/build_files.ts";
import { describeWrongVersions, type WrongVersion, wrongVersionsIn } from "./wrong_versions.ts";

/** Tries the planned releases on the commit's build files, since a published tag never moves. */
export async function checkBuildFiles(
  project: Project,
  planned: Pick<Planned, "name" | "tag" | "version">[],
): Promise<void> {
  if (planned.length === 0) return;
  const { settings } = project.config;
  const releases = planned.map(({ name, tag, version }) => ({ packageName: name, tag, version }));
  const trial = await tryStamping(project, releases);
  const fault = trial instanceof AnnotagError ? trial : unfitModulePath(trial, releases);
  if (fault && settings["release.checkManifests"]) {
    throw refused(
      "the version cannot be written into the build files, so nothing was tagged",
      `  ${fault.message}`,
      ...fault instanceof UnfitVersion
        ? new Set(releases.map(({ version }) => whatWouldFit(version)))
        : fault.details,
      "If these files never get the version, list those that do under stamp.files, or set release.checkManifests to false.",
    );
  }
  if (!(trial instanceof AnnotagError)) warnOfHigherEntries(project, trial, releases);
  const wrong = wrongVersionsOf(project, trial);
  if (wrong.length === 0) return;
  const [harm, ...rest] = describeWrongVersions(wrong);
  if (settings["release.wrongVersion"] === "warn") return project.warn([harm, ...rest].join("\n"));
  throw refused(`${harm}, so nothing was tagged`, ...rest);
}

/** The build files of the project's commit that hold other versions than its `releases`. */
export async function findWrongVersions(
  project: Project,
  releases: readonly AssumedRelease[],
): Promise<WrongVersion[]> {
  return wrongVersionsOf(project, await tryStamping(project, releases));
}

function wrongVersionsOf({ config, warn }: Project, trial: Writes | AnnotagError): WrongVersion[] {
  if (!(trial instanceof AnnotagError)) return wrongVersionsIn(trial);
  const { "release.checkManifests": isStamped, "release.wrongVersion": onWrong } = config.settings;
  if (isStamped || onWrong === "refuse") {
    warn(`the committed versions were not checked, since stamp would fail: ${trial.message}`);
  }
  return [];
}

/** What `stamp` would write, or why it would refuse. */
async function tryStamping(
  project: Project,
  releases: readonly AssumedRelease[],
): Promise<Writes | AnnotagError> {
  try {
    return await planCommitStamp(project, releases);
  } catch (error) {
    if (error instanceof AnnotagError && !(error instanceof Overrun)) return error;
    throw error;
  }
}

/** The trial writes no changelog. This only warns, since the tag's message may yet raise the epoch. */
function warnOfHigherEntries(
  { warn }: Project,
  { workspace, work }: Writes,
  releases: readonly AssumedRelease[],
): void {
  const numbersOf = (version: string): string => /^\d+(?:\.\d+)*/.exec(version)?.[0] ?? "0";
  for (const { packageName, version } of releases) {
    for (const place of workspace.modulesOf(packageName).flatMap(({ places }) => places)) {
      if (!("changelog" in place.holds) || version.parts.epoch) continue;
      const [top] = entriesIn(textAt(work.tree, place), place.holds.changelog).entries;
      if (!top || versionOrder(deb)(numbersOf(top.upstream), numbersOf(version.text)) <= 0) {
        continue;
      }
      warn(
        `${place.path} has an entry for ${top.upstream}, so stamp and archive will refuse ${version} unless it raises the epoch`,
      );
    }
  }
}

/** A Go module has nothing to stamp, but its path must suit the tag. */
function unfitModulePath(
  { workspace }: Writes,
  releases: readonly AssumedRelease[],
): UnfitVersion | undefined {
  for (const { packageName, version } of releases) {
    for (const { manifest, places, whyUnsupported } of workspace.modulesOf(packageName)) {
      const reason = places.length === 0 && whyUnsupported?.(version);
      if (reason) return new UnfitVersion(manifest, reason, whatWouldFit(version));
    }
  }
  return undefined;
}

function whatWouldFit(
  { scheme, parts: { numbers, pre, patchlevel, epoch, extra } }: Version,
): string {
  if (scheme.calendar && (numbers.length > 3 || !pre.length)) {
    return "The calendar formats YYYY.MMDD.N and, for Go too, 0.YYYYMMDD.N would fit, and allow several releases a day.";
  }
  return numbers.length > 3 || pre.length || patchlevel.length || epoch || extra
    ? "X.Y.Z would fit, and so would X.Y.Z-dev.N, -alpha.N, -beta.N or -rc.N."
    : "Change the file, or name a version that fits it.";
}
