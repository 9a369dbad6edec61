import type { Project } from "../release/project.ts";
import { compareNumbers } from "../text/order.ts";
import { shellCommand } from "../text/shell.ts";
import type { Version } from "../version/version.ts";
import { isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { VersionTag } from "./decide/facts.ts";
import type { PackageState } from "./gather.ts";
import { overtakingRelease } from "./other_branches.ts";

/** Evidence that points two ways, and what can be done about it. */
export interface Conflict {
  about: string;
  choices: string[];
  /** What to run for the last choice. It is kept apart, so that packages can share their choices. */
  command?: string;
}

/** What the tags and files say of the next version of the root or a package. */
export interface Evidence {
  name: string | undefined;
  base: VersionTag | undefined;
  next: Version | undefined;
  /** Of every branch, highest first. */
  releases: readonly VersionTag[];
  /** A higher release on another branch, unless this is a maintenance branch. */
  overtaking?: VersionTag;
  /** The prereleases on other branches. */
  rivals?: readonly VersionTag[];
  manifest: { path: string; version: string } | undefined;
  /** The clone has no tags, and its remote may. */
  lacksTags?: boolean;
  /** The reachable finals that are below the base, but were made after it. */
  later?: readonly VersionTag[];
  changelog?(): { path: string; versions: string[] } | undefined;
}

/** The evidence on one package, whose next version is to be `next`. */
export async function evidenceOn(
  { project, unreleased, rivals }: PackageState,
  next: Version | undefined,
  workspace: Workspace | undefined,
): Promise<Evidence> {
  const module = workspace?.modulesOf(project.packageName)
    .find(({ places, version }) => places.length > 0 && !isPlaceholder(version));
  return {
    name: project.packageName,
    base: unreleased.base,
    next,
    releases: project.catalog.releases,
    overtaking: await overtakingRelease(project, unreleased),
    rivals,
    manifest: module && { path: module.home, version: module.version! },
  };
}

/** Whether the clone has no tags, and a remote may. If the remote `willBeAsked`, only `--no-tags` counts. */
export async function mayLackTags({ git, tags }: Project, willBeAsked: boolean): Promise<boolean> {
  const setting = willBeAsked ? ["^remote\\..*\\.tagopt$", "^--no-tags$"] : ["^remote\\..*\\.url$"];
  return tags.length === 0 && !!await git.textIfAny(["config", "--get-regexp", ...setting]);
}

/** The strongest sign that the next version would be a wrong one. */
export function conflictIn(evidence: Evidence): Conflict | undefined {
  const { name, base, next, overtaking, rivals = [], later = [], manifest } = evidence;
  const release = (version: string): string =>
    shellCommand("annotag", "release", version, ...name ? ["--package", name] : []);
  const last = base ? `the last release here is ${base.name}` : "no release is reachable";
  if (overtaking && !(next && next.compareAsRelease(overtaking.version) > 0)) {
    return {
      about: `${overtaking.name} is not in this branch's history, and ${last}`,
      choices: [
        "If this branch is behind, or releases are tagged on a side branch, merge that tag.",
        "If it is a maintenance branch, name the level:",
      ],
      command: release("patch"),
    };
  }
  const rival = next &&
    rivals.find(({ version }) => compareNumbers(version.parts.numbers, next.parts.numbers) === 0);
  if (rival) {
    return {
      about: `${rival.name} is on another branch, and ${next} would lack its changes`,
      choices: ["Merge that tag, or name a higher version."],
    };
  }
  // If the manifest has the base's version, nothing is amiss, and the changelog need not be read.
  if (base && isSameVersion(manifest?.version, base.version.text)) return undefined;
  if (
    later.length >= 3 || later.some((tag) => isSameVersion(manifest?.version, tag.version.text))
  ) {
    return {
      about: `${base!.name} is the highest release, but ${later[0].name} came after it`,
      choices: [
        "If it is a mistake, or belongs to an older numbering, list such tags in tags.ignore.",
        "If the later ones are fixes to older versions, nothing needs to change.",
      ],
    };
  }
  const changelog = evidence.changelog?.();
  const logged = changelog && { path: changelog.path, version: changelog.versions[0] };
  const ahead = [manifest, logged].find((file) => file && isAhead(file.version, evidence));
  if (ahead) {
    const expected = next ? `, and ${next} would be next` : "";
    return {
      about: `${ahead.path} has ${ahead.version}, but ${last}${expected}`,
      choices: [
        "If releases are missing, fetch their tags, or tag the commits that they were made from.",
        "If that is the release to come:",
      ],
      command: release(numbersIn(ahead.version)),
    };
  }
  if (!evidence.lacksTags) return undefined;
  return {
    about: "this clone has no tags, so the next release counts as the first",
    choices: ["If the remote has releases, run: git fetch --tags"],
  };
}

function numbersIn(text: string): string {
  return /^v?(\d+(?:\.\d+)*)/.exec(text)?.[1] ?? "0";
}

/** Whether a file's version is past the base, and is neither released nor on the way to the next. */
function isAhead(text: string, { base, next, releases }: Evidence): boolean {
  const numbers = numbersIn(text).split(".").map(Number);
  const orderTo = (version?: Version): number =>
    compareNumbers(numbers, version?.parts.numbers ?? []);
  if (orderTo(base?.version) <= 0) return false;
  if (releases.some((tag) => isSameVersion(text, tag.version.text))) return false;
  const isFinal = text.replace(/^v/, "") === numbersIn(text);
  return isFinal ? orderTo(next) !== 0 : !!next && orderTo(next) > 0;
}
