import { type Config, loadConfig } from "../config/config.ts";
import { flagLayer, type Layer, variableLayer } from "../config/layer.ts";
import { diskFolder, findConfigFile, namedConfigFile } from "../config/folder.ts";
import { packageConfig } from "../config/package.ts";
import { schemeOf } from "../config/scheme.ts";
import { shortTagName } from "../release/named_package.ts";
import { badUsage, refused } from "../errors.ts";
import type { Release } from "../model.ts";
import { refuseToVerify } from "../release/verify.ts";
import { snapshotOf } from "../release/current.ts";
import type { ProjectOptions } from "../release/project.ts";
import { selector } from "../release/select.ts";
import type { Presentation } from "../render/changelog.ts";
import { encode } from "../text/decode.ts";
import { quoted } from "../text/printable.ts";
import { didYouMean } from "../text/suggest.ts";
import { semver } from "../version/schemes/semver.ts";
import { Version } from "../version/version.ts";
import type { ArchiveData, ArchiveEntry } from "./archive_data.ts";
import { loadChangelogs } from "./lazy.ts";
import type { VersionOptions } from "./repository_source.ts";
import { needsRepository, type ReleaseSource, type SourceOptions } from "./source.ts";

/** The package that owns one of the `wanted` tags, if exactly one does. */
function packageHolding(
  { entries }: ArchiveData,
  wanted: ProjectOptions["releases"] = [],
): string | undefined {
  const tags = wanted.filter((tag) => tag !== undefined).map(shortTagName);
  const owners = entries.filter((entry) =>
    entry.package !== null && entry.releases.some(({ tag }) => tags.includes(tag))
  );
  return owners.length === 1 ? owners[0].package! : undefined;
}

/** An unpacked archive as a source. It starts no git. */
export async function archiveSource(
  root: string,
  recorded: ArchiveData,
  options: SourceOptions & VersionOptions,
): Promise<ReleaseSource> {
  const data = options.fromDate ? byDates(recorded) : recorded;
  if (options.ref && options.ref !== "HEAD") throw needsRepository("--ref");
  if (options.flags?.some(({ key }) => key === "tags.noAmendments")) {
    throw needsRepository("--no-amendments");
  }
  const packageName = options.package ?? packageHolding(data, options.releases);
  const entry = data.entries.find((each) => each.package === (packageName ?? null));
  const names = data.entries.flatMap((each) => each.package ?? []);
  const missing = (): Error =>
    badUsage(
      `this archive has no release data for ${options.package ?? "the whole project"}`,
      `Its packages are: ${names.join(", ") || "none"}`,
    );
  const isSpanning = options.spansPackages && packageName === undefined && data.entries.length > 0;
  if (!entry && !isSpanning) throw missing();
  const files = diskFolder(root);
  const stored = data.config &&
    { name: data.config.name, bytes: encode(data.config.text), folder: files };
  const file = options.configFile
    ? namedConfigFile(options.configFile)
    : await findConfigFile(files) ?? stored ?? undefined;
  const origin = { kind: "file", describe: () => "the archive" } as const;
  // The archive's releases are already parsed, so the settings for parsing them cannot change.
  const settled: Layer = new Map();
  settled.set("scheme", { value: data.scheme, origin });
  settled.set("annotation.meta", { value: {}, origin });
  const whole = await loadConfig(file, [variableLayer(), flagLayer(options.flags ?? []), settled]);
  if (entry) return entrySource(root, data, whole, entry);
  // The root has no version. It only leads to the packages.
  return {
    ...entrySource(root, data, whole, data.entries[0]),
    config: whole,
    packageName,
    current: () => Promise.reject(missing()),
  };
}

/** `data` with the versions that `--from-date` gave when the archive was made. */
function byDates(data: ArchiveData): ArchiveData {
  const entries = data.entries.flatMap(({ fromDate, ...entry }) =>
    fromDate ? [{ ...entry, ...fromDate, base: fromDate.version, tag: null, distance: 0 }] : []
  );
  if (entries.length > 0) return { ...data, entries };
  throw needsRepository("--from-date", "Make the archive with annotag archive --from-date.");
}

/** The root is listed if there are no packages, or if its base tag is not a package's. */
function packagesIn({ entries }: ArchiveData): (string | undefined)[] {
  const listed = entries.filter((entry) => entry.package !== null);
  const tag = entries.find((entry) => entry.package === null)?.tag;
  const hasRoot = listed.length === 0 || tag && listed.every((entry) => entry.tag !== tag);
  return [...hasRoot ? [undefined] : [], ...listed.map((entry) => entry.package!)];
}

function entrySource(
  root: string,
  data: ArchiveData,
  whole: Config,
  entry: ArchiveEntry,
): ReleaseSource {
  const packageName = entry.package ?? undefined;
  const own = packageConfig(whole, packageName);
  const scheme = entry.scheme ? schemeOf(own.settings, entry.scheme) : whole.scheme;
  const config = { ...own, scheme };
  refuseToVerify(config, "an unpacked archive");
  const { tag, distance, commit, date, releases } = entry;
  const files = diskFolder(root);
  const base = Version.parse(entry.base, tag ? config.scheme : semver);
  const current = { tag: tag ?? undefined, base, distance, commit, dirty: false, changedFiles: [] };
  const presentation = async (): Promise<Presentation> =>
    (await loadChangelogs()).presentationFrom(config, entry.forge?.url, entry.forge?.type);

  function find(wanted = tag): Release {
    if (wanted === null) throw refused("this archive is from before the first release");
    const version = Version.tryParse(wanted.replace(/^v/, ""), config.scheme);
    const found = releases.find((each) =>
      each.tag === shortTagName(wanted) ||
      version?.compare(Version.parse(each.version, config.scheme)) === 0
    );
    if (found) return found;
    const hint = didYouMean(wanted, releases.map((each) => each.tag));
    throw refused(`this archive has no release ${quoted(wanted)}${hint}`);
  }

  return {
    config,
    packageName,
    root,
    files,
    packages: () => packagesIn(data),
    forPackage(name) {
      const other = data.entries.find((each) => each.package === (name ?? null));
      return other && entrySource(root, data, whole, other);
    },
    releasedVersions: () => releases.map(({ version }) => version),
    current: () => Promise.resolve(current),
    explain: () => [`base: ${tag ?? "0.0.0"}, as this archive records it`, `distance: ${distance}`],
    dateAndSummary: () => Promise.resolve({ date, summary: tag ? find().summary : "" }),
    release: (wanted) => Promise.try(find, wanted),
    releases: (selection = {}) =>
      Promise.try(() => {
        if (selection.allBranches) throw needsRepository("--all-branches");
        return releases.filter(selector(config.scheme, selection));
      }),
    presentation,
    async changelog(wanted = {}) {
      if (wanted.allBranches || wanted.fromCommits || wanted.unreleased || wanted.next) {
        throw needsRepository("reading commits or other branches");
      }
      const snapshot = wanted.withBuild ? snapshotOf(current) : undefined;
      const isRenamed = ["flag", "variable"].includes(config.originOf("name").kind);
      const name = isRenamed ? config.settings.name! : entry.name;
      const build = snapshot && { base, snapshot, date, author: entry.committer };
      const feed = entry.feed && name !== entry.name ? { ...entry.feed, id: name } : entry.feed;
      const facts = { name, scheme: config.scheme, releases, baseTag: current.tag, build, feed };
      const { assembleChangelog } = await loadChangelogs();
      return assembleChangelog({ ...await presentation(), ...facts }, { config, files }, wanted);
    },
  };
}
