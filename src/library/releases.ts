import type { Problem } from "../document/problem.ts";
import { AnnotationRules } from "../gate/rules/annotation.ts";
import { openPolicy } from "../gate/judge/local.ts";
import { type TagVerdict, tagVerdictOf } from "../gate/verdict.ts";
import type { Release } from "../model.ts";
import { checkReleases } from "../publish/check_releases.ts";
import type { ProjectOptions } from "../release/project.ts";
import type { Selection } from "../release/select.ts";
import type { Changelog } from "../render/changelog.ts";
import type { ChangelogOptions } from "../source/changelog/changelog.ts";
import { openActualSource, openSource } from "../source/open.ts";
import { requireReleases } from "../source/source.ts";
import { type VersionInfo, versionInfoOf } from "../source/answers/version_info.ts";

/** Which repository to read. Its config applies, as it does for the commands. */
export interface RepositoryOptions
  extends Pick<ProjectOptions, "directory" | "configFile" | "ref" | "package" | "warn"> {
  /** Overrides the config's scheme. It may be one from `registerScheme`. */
  scheme?: string;
  /** Fail unless the tags that the answer rests on have good signatures. Overrides `tags.verify`. */
  verify?: boolean;
  /** Verify, with the SSH keys in this file and not the repository's. */
  allowedSigners?: string;
}

function optionsOf(
  { scheme, verify, allowedSigners, ...options }: RepositoryOptions,
): ProjectOptions {
  const given = [
    ["scheme", "scheme", scheme || undefined],
    ["tags.verify", "verify", verify],
    ["gate.signed", "verify", verify || undefined],
    ["gate.allowedSigners", "allowedSigners", allowedSigners],
  ] as const;
  return {
    ...options,
    flags: given.flatMap(([key, flag, value]) =>
      value === undefined ? [] : { key, flag, value: String(value) }
    ),
  };
}

/** The version of the build, as `version --json` gives it. */
export async function currentVersion(options: RepositoryOptions = {}): Promise<VersionInfo> {
  const source = await openSource(optionsOf(options));
  return versionInfoOf(await source.current(), source);
}

/** The releases, highest first, as `list --json` gives them. */
export async function readReleases(
  options: RepositoryOptions & Selection = {},
): Promise<Release[]> {
  return requireReleases(await openActualSource(optionsOf(options))).releases(options);
}

/** All that the changelog renderers need. */
export async function readChangelog(
  options: RepositoryOptions & ChangelogOptions = {},
): Promise<Changelog> {
  const source = requireReleases(await openActualSource(optionsOf(options)));
  return source.changelog({ withBuild: true, withFeed: true, ...options });
}

/** The gate's verdicts on existing tags, as `check --json` gives them. Without `tags`, on all. */
export async function checkTags(
  tags?: readonly string[],
  options: RepositoryOptions = {},
): Promise<TagVerdict[]> {
  return (await checkReleases(tags, optionsOf(options))).verdicts.map(tagVerdictOf);
}

/** What the gate would have against a message, under the repository's policy. */
export async function checkAnnotation(
  message: string | Uint8Array,
  options: RepositoryOptions = {},
): Promise<Problem[]> {
  return (await AnnotationRules.of(await openPolicy(optionsOf(options)))).problemsOf(message);
}
