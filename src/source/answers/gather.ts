import { badUsage } from "../../errors.ts";
import type { Notes, Release } from "../../model.ts";
import { readReleaseList } from "../../release/select.ts";
import type { Changelog } from "../../render/changelog.ts";
import { Version } from "../../version/version.ts";
import type { ChangelogOptions } from "../changelog/changelog.ts";
import { ownReferencesIn } from "../changelog/own_references.ts";
import { debianOptionsOf, rpmOptionsOf } from "../changelog/package_changelog.ts";
import { openTemplate } from "../changelog/template_files.ts";
import { type ReleaseSource, requireReleases, type Source } from "../source.ts";
import type { Gathered, Output } from "./render.ts";

/** The whole changelog of `source`. */
export async function changelogToRender(
  source: Source,
  output: Output,
  options: ChangelogOptions = {},
): Promise<Gathered> {
  const { settings, originOf } = source.config;
  const withBuild = output === "debian" || output === "rpm";
  if (withBuild && settings["changelog.reverse"] && originOf("changelog.reverse").kind === "flag") {
    throw badUsage(`a ${output} changelog must have its newest entry first; leave --reverse out`);
  }
  const changelog = await requireReleases(source).changelog({
    ...options,
    withBuild,
    withFeed: output === "atom",
    withoutAuthors: typeof output === "string" && output !== "json" &&
      !settings["changelog.authors"],
  });
  return withFormatOptions(source, changelog, output);
}

/** Notes with no release heading; `undefined` if `output` cannot show them without one. */
export async function bareNotesToRender(
  source: ReleaseSource,
  notes: Notes,
  format: Output,
): Promise<Gathered | undefined> {
  if (format === "json") return { format, notes };
  if (format !== "markdown" && format !== "text") return undefined;
  const references = format === "markdown" ? ownReferencesIn([notes], source.config) : undefined;
  return { format, notes, presentation: { ...await source.presentation(), references } };
}

/** A changelog of one entry. With `isSnapshot`, a package's changelog shows it as the build's entry. */
export async function entryToRender(
  source: ReleaseSource,
  only: Release,
  output: Output,
  { isSnapshot = false } = {},
): Promise<Gathered> {
  const isPackage = output === "debian" || output === "rpm";
  const changelog = await source.changelog({
    only,
    withBuild: isPackage && isSnapshot,
    withFeed: output === "atom",
  });
  const earlier = isPackage ? await releasesBelow(source, only) : undefined;
  const entry = changelog.build && { releases: [], unreleased: only };
  return withFormatOptions(source, { ...changelog, ...entry, earlier }, output);
}

/** None in a shallow clone, which can still give the notes of its own release. */
async function releasesBelow(source: ReleaseSource, { version }: Release): Promise<Release[]> {
  const { project, config: { scheme } } = source;
  if (project?.repository.shallow) return [];
  const own = Version.tryParse(version, scheme);
  const releases = project ? (await readReleaseList(project)).releases : await source.releases();
  return releases.filter((each) => !own || Version.parse(each.version, scheme).compare(own) < 0);
}

async function withFormatOptions(
  source: Source,
  changelog: Changelog,
  format: Output,
): Promise<Gathered> {
  const { config } = source;
  if (format === "debian") return { format, changelog, debian: await debianOptionsOf(source) };
  if (format === "rpm") return { format, changelog, rpm: rpmOptionsOf(config) };
  if (typeof format === "string") return { format, changelog };
  const template = { ...openTemplate(format.template), variables: config.settings.variables };
  return { template, budget: config.budget, changelog };
}
