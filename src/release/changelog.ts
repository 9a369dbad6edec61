import type { Config } from "../config/config.ts";
import type { SettingKey } from "../config/settings.ts";
import { basename } from "../files/paths.ts";
import { remoteUrl } from "../git/repository.ts";
import type { DebianFields, Release, RpmFields } from "../model.ts";
import type { Changelog, Presentation } from "../render/changelog.ts";
import type { DebianOptions } from "../render/debian.ts";
import { forgeAt } from "../render/forge.ts";
import type { FieldSources } from "../render/package_entries.ts";
import { decode } from "../text/decode.ts";
import { findCurrent, snapshotOf } from "./current.ts";
import type { Project } from "./project.ts";
import { readCommitter } from "./read.ts";
import { listReleases, type Selection, selector } from "./select.ts";

/** What a changelog covers. */
export interface ChangelogOptions extends Selection {
  /** Work out the version being built too, as package changelogs need. */
  withBuild?: boolean;
  /** Fill each release that lists no changes from its commits. */
  fromCommits?: boolean;
  /** Add the changes since the base. */
  unreleased?: boolean;
  /** Add them as if they were released as this version. */
  next?: string;
}

/** Gathers all that the renderers need. */
export async function gatherChangelog(
  project: Project,
  options: ChangelogOptions = {},
): Promise<Changelog> {
  const [releases, build, presentation, name] = await Promise.all([
    releasesOf(project, options),
    options.withBuild ? buildOf(project) : undefined,
    presentationOf(project),
    nameOf(project),
  ]);
  const changelog: Changelog = {
    ...presentation,
    ...build,
    name,
    scheme: project.naming.scheme,
    releases,
  };
  const isPreview = options.unreleased || options.next !== undefined;
  const whole = isPreview
    ? await (await import("./preview.ts")).withUnreleased(project, changelog, options.next)
    : changelog;
  const selected = whole.releases.filter(selector(project, options));
  // A range that leaves the base out leaves its snapshot out too.
  const hasBase = options.range === undefined || selected.some(({ tag }) => tag === whole.baseTag);
  return {
    ...whole,
    releases: selected,
    build: hasBase ? whole.build : undefined,
    previousTags: new Map(
      whole.releases.slice(1).map(({ tag }, index) => [whole.releases[index].tag, tag]),
    ),
  };
}

async function releasesOf(project: Project, options: ChangelogOptions): Promise<Release[]> {
  if (!options.fromCommits) return listReleases(project, options);
  return (await import("./from_commits.ts")).releasesFromCommits(project, options);
}

/** The categories, and the forge to link to. */
export async function presentationOf({ config, git }: Project): Promise<Presentation> {
  const { "forge.type": type, "forge.url": url } = config.settings;
  const address = type === "none" ? undefined : url ?? await remoteUrl(git);
  return {
    categories: config.categories,
    forge: address && type !== "none" ? forgeAt(address, type) : undefined,
  };
}

async function buildOf(project: Project): Promise<Pick<Changelog, "baseTag" | "build">> {
  const current = await findCurrent(project);
  const [baseTag, snapshot] = [current.tag?.name, snapshotOf(current)];
  if (!snapshot) return { baseTag };
  const { date, person } = await readCommitter(project, current.commit);
  return { baseTag, build: { base: current.base, snapshot, date, author: person } };
}

async function nameOf({ config, files, naming, repository }: Project): Promise<string> {
  const { name } = config.settings;
  if (name && (config.originOf("name").kind === "flag" || !naming.packageName)) return name;
  const [control] = naming.packageName ? [] : await files.read(["debian/control"]);
  const source = control && /^Source:[ \t]*(\S+)/im.exec(decode(control).text)?.[1];
  if (source) return source;
  // The git directory, unlike a linked work tree, is named after the project.
  const folder = naming.packageName ?? basename(repository.gitDirectory.replace(/\/?\.git$/, ""));
  return folder.toLowerCase().replace(/[^a-z0-9+.]+/g, "-").replace(/^[^a-z0-9]+|-$/g, "");
}

/** The Debian fields that flags and the config give. */
export async function debianOptionsOf({ config, files }: Project): Promise<DebianOptions> {
  const [format] = await files.read(["debian/source/format"]);
  return {
    ...fieldSources<DebianFields>(config, "debian", [
      "epoch",
      "revision",
      "distribution",
      "urgency",
      "maintainer",
    ]),
    native: config.settings["debian.native"] ?? (format && decode(format).text.includes("native")),
    snapshotDistribution: config.settings["debian.snapshotDistribution"],
  };
}

/** The RPM fields that flags and the config give. */
export function rpmOptionsOf({ config }: Project): FieldSources<RpmFields> {
  return fieldSources<RpmFields>(config, "rpm", ["epoch", "release"]);
}

function fieldSources<Fields>(
  config: Config,
  section: string,
  names: (keyof Fields & string)[],
): FieldSources<Fields> {
  const [overrides, defaults]: Record<string, unknown>[] = [{}, {}];
  for (const name of names) {
    const key = `${section}.${name}` as SettingKey;
    (config.originOf(key).kind === "flag" ? overrides : defaults)[name] = config.settings[key];
  }
  return { overrides, defaults } as FieldSources<Fields>;
}
