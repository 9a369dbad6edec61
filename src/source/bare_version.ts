import type { Config } from "../config/config.ts";
import { projectConfig } from "../config/open.ts";
import { diskFolder } from "../config/folder.ts";
import { packageConfig } from "../config/package.ts";
import { attempt, badUsage, cannotAnswer } from "../errors.ts";
import { highestFirst } from "../version/order.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Current } from "../release/current.ts";
import { checkPackageName, TagNaming } from "../release/naming.ts";
import type { ProjectOptions } from "../release/project.ts";
import { refuseToVerify } from "../release/verify.ts";
import { isoDate, parseIsoDate } from "../text/dates.ts";
import { quoted } from "../text/printable.ts";
import { Version } from "../version/version.ts";
import { type BareVersion, PRETEND_VARIABLE, type Source } from "./source.ts";

/** A tree with no repository, and where its version comes from. */
interface BareTree {
  root: string;
  config: Config;
  packageName: string | undefined;
  origin: string;
}

/** A tree that a forge exported, with git's `export-subst` filled into the file at `path`. */
export async function exportedSource(
  root: string,
  path: string,
  text: string,
  options: ProjectOptions,
): Promise<BareVersion> {
  const config = packageConfig(await projectConfig(diskFolder(root), options), options.package);
  const naming = new TagNaming(config, options.package);
  const field = (name: string): string =>
    new RegExp(`^${name}: *([^$\\n].*)`, "m").exec(text)?.[1].trim() ?? "";
  const [, described, distance = "0", hash = ""] = /^(.*?)(?:-(\d+)-g([0-9a-f]{4,}))?$/.exec(
    field("describe-name"),
  )!;
  // `describe` names one tag, which may be a prerelease that shares its commit with the final.
  const onCommit = [...field("ref-names").matchAll(/tag: ([^\s,]+)/g)].map((match) => match[1]);
  const releasesAmong = (names: string[]): { tag: string; version: Version }[] =>
    names.map((name) => parseCompanion(name)?.subject ?? name)
      .flatMap((tag) => [naming.versionOf(tag) ?? []].flat().map((version) => ({ tag, version })))
      .sort(highestFirst);
  const [exact] = releasesAmong([...onCommit, ...distance === "0" ? [described] : []]);
  const found = exact ?? releasesAmong([described])[0];
  if (!found) {
    throw cannotAnswer(
      `${path} names no release${described && `, only ${quoted(described)}`}`,
      "Narrow its match= to the release tags, use an archive from `annotag archive`, or set ANNOTAG_VERSION.",
    );
  }
  if (!exact) {
    options.warn?.(
      `${path} gives the nearest tag, ${found.tag}; in the repository a higher one may be the base`,
    );
  }
  const date = parseIsoDate(field("node-date"));
  const facts = {
    tag: found.tag,
    base: found.version,
    distance: exact ? 0 : Number(distance),
    commit: field("node") || hash,
    dirty: false,
  };
  const tree = { root, config, packageName: options.package, origin: path };
  return bareVersion(tree, facts, date && isoDate(date));
}

/** A tree that has nothing but `ANNOTAG_VERSION`. */
export async function variableSource(
  root: string,
  text: string,
  options: ProjectOptions,
): Promise<BareVersion> {
  const config = packageConfig(await projectConfig(diskFolder(root), options), options.package);
  return givenVersion(
    { root, config, packageName: options.package, origin: "ANNOTAG_VERSION" },
    text,
  );
}

/**
 * A tree whose version a packager gave: for the package that is named, or else for all of them.
 * `actual` knows the tree's real releases, which tell the files that follow its version.
 */
export async function pretendedSource(
  root: string,
  text: string,
  options: ProjectOptions,
  actual: Source | undefined,
): Promise<BareVersion> {
  const whole = await projectConfig(diskFolder(root), options);
  checkPackageName(whole, options.package);
  const listed = Object.keys(whole.settings.packages);
  const hasRoot = listed.length === 0 || whole.settings["stamp.files"].length > 0;
  const packages = actual?.packages() ?? [...hasRoot ? [undefined] : [], ...listed];
  const sourceOf = (packageName: string | undefined): BareVersion => {
    const config = packageConfig(whole, packageName);
    const given = givenVersion({ root, config, packageName, origin: PRETEND_VARIABLE }, text);
    return {
      ...given,
      packages: () => options.package === undefined ? packages : [options.package],
      forPackage: (name) =>
        [undefined, name].includes(options.package) ? sourceOf(name) : undefined,
      releasedVersions: () => [
        ...actual?.forPackage(packageName)?.releasedVersions() ?? [],
        ...given.releasedVersions(),
      ],
    };
  };
  return sourceOf(options.package);
}

/** The version in a variable. A snapshot's is split into base, distance and commit. */
function givenVersion(tree: BareTree, text: string): BareVersion {
  const { config, packageName, origin } = tree;
  const [, start, distance, commit = "", dirty] =
    /^(.*)[.+](\d+)\.g([0-9a-f]{8})(\.dirty)?$/.exec(text) ?? [];
  const baseText = start?.replace(/(?<!\d)(\d+)-0$/, (_, patch) => String(patch - 1)) ??
    text.replace(/^v(?=\d)/, "");
  const base = Version.tryParse(baseText, config.scheme);
  if (!base) {
    throw badUsage(
      `${origin} must be a version such as ${config.scheme.example}, not ${quoted(text)}`,
    );
  }
  // The root has no tags where the tag pattern needs a package.
  const tag = baseText === "0.0.0" && start
    ? undefined
    : attempt(() => new TagNaming(config, packageName).nameFor(base)) ?? baseText;
  const facts = { tag, base, distance: Number(distance ?? 0), commit, dirty: dirty !== undefined };
  return bareVersion(tree, facts);
}

function bareVersion(
  tree: BareTree,
  facts: Omit<Current, "changedFiles">,
  date = "",
): BareVersion {
  refuseToVerify(tree.config, tree.origin);
  const source: BareVersion = {
    ...tree,
    files: diskFolder(tree.root),
    packages: () => [tree.packageName],
    forPackage: (name) => name === tree.packageName ? source : undefined,
    releasedVersions: () => [facts.base.text],
    current: () => Promise.resolve({ ...facts, changedFiles: [] }),
    explain: () => [`base: ${facts.base}, from ${tree.origin}`],
    dateAndSummary: () => Promise.resolve({ date, summary: "" }),
  };
  return source;
}
