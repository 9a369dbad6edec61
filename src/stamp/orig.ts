import { committedFolder } from "../config/folder.ts";
import { committedConfig } from "../config/open.ts";
import { attempt, badUsage } from "../errors.ts";
import { findBase, releaseAtRef } from "../release/base.ts";
import type { ReleaseTag } from "../release/catalog.ts";
import { type Current, spellCurrent } from "../release/current.ts";
import type { Project } from "../release/project.ts";
import { readTags } from "../release/read.ts";
import { declaredName } from "../source/changelog/project_name.ts";
import type { Source } from "../source/source.ts";
import { momentOf } from "../text/dates.ts";
import { upstreamText } from "../version/revision.ts";
import { Version } from "../version/version.ts";

/** The package formats that an upstream tarball can be named for. */
export const PACKAGERS = ["deb", "rpm"] as const;

/** What an upstream tarball is asked for with. */
export interface Orig {
  packager: typeof PACKAGERS[number];
  /** The name that its file was given, for a project that declares none. */
  name?: string;
}

/** Whether `version` is a packager's, such as 1.2.3-2 under the scheme `deb`. */
export function hasRevision({ scheme, parts }: Version): boolean {
  return !!scheme.buildIsRevision && !!parts.build;
}

/**
 * `project` as its upstream tarball sees it: with the commit's own config, and no tag but its base.
 * Every revision of one upstream version gives the commit and tag of the first.
 */
export async function upstreamOf(project: Project): Promise<Project> {
  const asked = await withOwnConfig(project);
  const { tag: base } = await findBase(asked.quietly());
  const first = base && hasRevision(base.version) ? await firstRevision(asked, base) : undefined;
  const chosen = first ? await withOwnConfig(asked.at(first.name, first.commit)) : asked;
  return chosen.withTags(chosen.tags.filter(({ name }) => name === (first ?? base)?.name));
}

/**
 * What an upstream tarball is stamped from. It knows only the packages in `known`, and its version
 * has no revision, since the tarball serves them all.
 */
export function upstreamSource(source: Source, known: ReadonlySet<string | undefined>): Source {
  return {
    ...source,
    forPackage: (name: string | undefined) =>
      known.has(name) ? upstreamSource(source.forPackage(name)!, known) : undefined,
    async current(): Promise<Current> {
      const current = await source.current();
      const { base } = current;
      if (!hasRevision(base)) return current;
      return { ...current, base: Version.parse(upstreamText(base), base.scheme) };
    },
  } as Source;
}

async function withOwnConfig(project: Project): Promise<Project> {
  const { git, commit, options, ref } = project;
  const files = { ...committedFolder(git, commit), unconfined: project.files.unconfined };
  const config = await committedConfig(files, options);
  const own = attempt(() => project.withConfig(config, files));
  if (own && (!releaseAtRef(project) || releaseAtRef(own))) return own;
  project.warn(
    `${ref} is not a release under the config committed there, so the tarball depends on the current config`,
  );
  return project;
}

/** The oldest revision of the base's upstream version. It is not the lowest, which may be a backport. */
async function firstRevision(project: Project, base: ReleaseTag): Promise<ReleaseTag> {
  project.requireFullHistory("finding the first revision");
  const upstream = upstreamText(base.version);
  const revisions = project.catalog.releases.filter(({ version }) =>
    hasRevision(version) && upstreamText(version) === upstream
  );
  const commits = new Set(revisions.map(({ commit }) => commit));
  const history = await project.git.lines(["rev-list", "--topo-order", base.commit, "--"]);
  const oldest = history.findLast((id) => commits.has(id));
  const there = revisions.filter(({ commit }) => commit === oldest);
  const times = (await readTags(project, there)).map(({ made }) => momentOf(made.date).seconds);
  return there[times.indexOf(Math.min(...times))] ?? base;
}

/** The name and version that dpkg or rpmbuild looks for. Neither depends on the clone. */
export async function origNaming(
  checkout: Project,
  current: Current,
  { packager, name: given }: Orig,
): Promise<{ name: string; version: string }> {
  const name = await declaredName(checkout) ?? given;
  if (!name) {
    throw badUsage(
      "an upstream tarball needs a name that is the same in every clone",
      "Set name in .annotag.yaml, and commit it.",
    );
  }
  const text = spellCurrent(current, packager).replace(/^\d+:/, "");
  return { name, version: hasRevision(current.base) ? text.replace(/-[^-]*$/, "") : text };
}
