import { AnnotagError, refused } from "../errors.ts";
import { type Module, styleAt } from "../manifest/model/module.ts";
import type { Planned } from "../plan/gather.ts";
import { committedWorkspace } from "../plan/notes/committed_workspace.ts";
import type { Project } from "../release/project.ts";
import { abridged } from "../text/printable.ts";
import { spell, type Style } from "../version/spell/styles.ts";
import type { Version } from "../version/version.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** Refuses versions that their manifests cannot hold, since a published tag never moves. */
export async function refuseUnsupported(whole: Project, planned: Planned[]): Promise<void> {
  const { settings } = whole.config;
  if (planned.length === 0 || !settings["release.checkManifests"]) return;
  const workspace = await committedWorkspace(whole);
  const unsupported = planned.map((each) => ({ ...each, why: reasonsToRefuse(each, workspace) }))
    .filter(({ why }) => why.length);
  if (unsupported.length === 0) return;
  const versions = [...new Set(unsupported.map(({ version }) => version.text))];
  throw refused(
    `the build files cannot hold ${versions.join(" or ")}, so nothing was tagged`,
    ...abridged(unsupported.flatMap(({ why }) => why), 20),
    ...new Set(unsupported.map(({ version }) => whatWouldFit(version))),
    "If these files never get the version, list those that do under stamp.files, or set release.checkManifests to false.",
  );
}

function reasonsToRefuse({ project, version }: Planned, workspace: Workspace): string[] {
  const { packageName, config: { settings } } = project;
  const listed = packageName === undefined
    ? settings["stamp.files"]
    : settings.packages[packageName]?.stamp ?? [];
  const restyled = listed.filter(({ style }) => style);
  const modules = workspace.modulesOf(packageName).filter((module) =>
    // A private manifest with no version only lists tools.
    !(module.isPrivate && module.version === undefined) &&
    !restyled.some(({ path, pattern }) => pattern === undefined && path === module.manifest)
  );
  return [
    ...modules.map((module) => [module.manifest, whyPathRefuses(module, version)]),
    ...restyled.map(({ path, style }) => [path, unspellable(version, style)]),
  ].flatMap(([path, reason]) => reason ? [`${path}: ${reason}`] : []);
}

function whyPathRefuses(module: Module, version: Version): string | undefined {
  const styles = new Set(module.places.map((place) => styleAt(place, version)));
  return module.whyUnsupported?.(version) ??
    [...styles].map((style) => unspellable(version, style)).find(Boolean);
}

function unspellable(version: Version, style: Style | undefined): string | undefined {
  try {
    if (style) spell(version, style);
    return undefined;
  } catch (error) {
    if (error instanceof AnnotagError) return error.message;
    throw error;
  }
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
