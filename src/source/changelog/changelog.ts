import type { Config } from "../../config/config.ts";
import type { Release } from "../../model.ts";
import { releasesFromCommits } from "../../plan/commits/from_commits.ts";
import { withUnreleased } from "../../plan/preview.ts";
import { type Current, snapshotOf } from "../../release/current.ts";
import type { Project } from "../../release/project.ts";
import { readCommitter } from "../../release/read.ts";
import {
  listHighestReleases,
  listReleases,
  type Selection,
  selector,
} from "../../release/select.ts";
import type { Changelog, Presentation } from "../../render/changelog.ts";
import type { ForgeType } from "../../render/forge/forge.ts";
import { forgeAt } from "../../render/forge/address.ts";
import { signedBuild } from "./build_signer.ts";
import { feedOf } from "./feed.ts";
import { readLegacy } from "./legacy.ts";
import { ownReferencesIn } from "./own_references.ts";
import { withoutPrereleases, withoutReverted } from "./prereleases.ts";
import { projectAddress } from "./project_address.ts";
import { projectName } from "./project_name.ts";
import { withRebuildFirst } from "./rebuilds.ts";

/** What a changelog covers. */
export interface ChangelogOptions extends Selection {
  /** Work out the version being built too, as package changelogs need. */
  withBuild?: boolean;
  /** Work out what a feed needs too. */
  withFeed?: boolean;
  /** Cover just this release, which needs no history. */
  only?: Release;
  /** Fill each release that lists no changes from its commits. */
  fromCommits?: boolean;
  /** The format will not show authors, so none need be gathered from the commits. */
  withoutAuthors?: boolean;
  /** Add the changes since the base. */
  unreleased?: boolean;
  /** Add them as if they were released as this version. */
  next?: string;
}

/** Gathers all that the renderers need. With `current`, that includes the version being built. */
export async function gatherChangelog(
  project: Project,
  options: ChangelogOptions = {},
  current?: Promise<Current>,
): Promise<Changelog> {
  const [releases, build, presentation, name, feed] = await Promise.all([
    options.only ? [] : releasesOf(project, options),
    current?.then((found) => buildOf(project, found)),
    presentationOf(project),
    projectName(project),
    options.withFeed ? feedOf(project) : undefined,
  ]);
  const { scheme } = project.naming;
  const changelog: Changelog = { ...presentation, ...build, name, feed, scheme, releases };
  const isPreview = options.unreleased || options.next !== undefined;
  const whole = isPreview ? await withUnreleased(project, changelog, options.next) : changelog;
  const kept = project.config.settings["changelog.noPrereleases"]
    ? await withoutReverted(project.git, whole.releases)
    : whole.releases;
  return assembleChangelog({ ...whole, releases: kept }, project, options);
}

/** Narrows a changelog of all releases down to those that were asked for. */
export async function assembleChangelog(
  whole: Changelog,
  place: Pick<Project, "config" | "files">,
  options: ChangelogOptions,
): Promise<Changelog> {
  const { config } = place;
  const { settings, categories } = config;
  const build = await signedBuild(whole, place);
  const showing = (releases: Release[]): Changelog => ({
    ...whole,
    build,
    releases,
    references: ownReferencesIn([releases, whole.unreleased ?? []].flat(), config),
  });
  if (options.only) return showing([options.only]);
  // A package's changelog must start with the version being built, prerelease or not.
  const all = withRebuildFirst(whole);
  const releases = settings["changelog.noPrereleases"]
    ? withoutPrereleases(all, categories, options.withBuild ?? false)
    : all;
  const inRange = releases.filter(selector(whole.scheme, options));
  const selected = inRange.slice(0, settings["changelog.limit"]);
  // A range that leaves the base out leaves its snapshot out too.
  const hasBase = options.range === undefined || selected.some(({ tag }) => tag === whole.baseTag);
  return {
    ...showing(selected),
    legacy: selected.length === releases.length ? await readLegacy(config) : undefined,
    build: hasBase ? build : undefined,
    previousTags: new Map(releases.slice(1).map(({ tag }, index) => [releases[index].tag, tag])),
  };
}

function releasesOf(project: Project, options: ChangelogOptions): Promise<Release[]> {
  if (options.fromCommits) return releasesFromCommits(project, options);
  const { "changelog.limit": limit, "changelog.noPrereleases": folds } = project.config.settings;
  // The entry of a backport comes first, however low its version is.
  const needsAll = options.allBranches || project.naming.scheme.buildIsRevision;
  if (limit === undefined || needsAll) return listReleases(project, options);
  const isSelected = selector(project.naming.scheme, options);
  let shown = 0;
  // Read one release past the limit: the last entry links to it, and folding stops at it.
  return listHighestReleases(project, ({ version }) => {
    if (folds && version.prerelease) return false;
    if (shown === limit) return true;
    if (isSelected({ version: version.text })) shown++;
    return false;
  });
}

/** How the project's notes are presented, with links to the forge that it is on. */
export async function presentationOf(project: Project): Promise<Presentation> {
  const { config } = project;
  const { "forge.type": type, "forge.url": url } = config.settings;
  const address = url || type === "none" ? undefined : await projectAddress(project);
  return presentationFrom(config, address);
}

/** The presentation that `config` asks for. `address` and `guess` name the forge if `config` does not. */
export function presentationFrom(
  { settings, categories }: Config,
  address?: string,
  guess?: ForgeType,
): Presentation {
  const { "forge.type": type = guess, "forge.url": url = address } = settings;
  return {
    categories,
    forge: url && type !== "none" ? forgeAt(url, type) : undefined,
    headingLevel: settings["changelog.headingLevel"],
    groupByScope: settings["changelog.groupByScope"],
    showAuthors: settings["changelog.authors"],
    indent: settings["changelog.indent"],
    unreleasedLabel: settings["changelog.unreleasedLabel"],
    reverse: settings["changelog.reverse"],
  };
}

async function buildOf(
  project: Project,
  current: Current,
): Promise<Pick<Changelog, "baseTag" | "build">> {
  const [baseTag, snapshot] = [current.tag, snapshotOf(current)];
  if (!snapshot) return { baseTag };
  const { date, person } = await readCommitter(project, current.commit);
  return { baseTag, build: { base: current.base, snapshot, date, author: person } };
}
