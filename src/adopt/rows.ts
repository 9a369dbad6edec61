import type { ReleaseTag } from "../release/catalog.ts";
import { compareNumbers } from "../text/order.ts";
import { shellCommand } from "../text/shell.ts";
import type { Version } from "../version/version.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import type { Changelog } from "./changelogs.ts";
import type { Conflict } from "./survey.ts";

/** Where the root or a package stands, by its tags and by its files. */
export interface Row {
  name: string | undefined;
  base: Pick<ReleaseTag, "name" | "version"> | undefined;
  date: string | undefined;
  commits: number;
  next: Version | undefined;
  /** Of every branch, highest first. */
  releases: readonly Pick<ReleaseTag, "name" | "version">[];
  /** The reachable finals that are below the base, but were made after it. */
  later: readonly Pick<ReleaseTag, "name" | "version">[];
  manifest: { path: string; version: string } | undefined;
  hasBuildFiles: boolean;
  changelog(): Changelog | undefined;
}

/** Whether the manifest agrees with the last release, in a few words. */
export function agreementOf({ manifest, base }: Row): string {
  if (!manifest) return "-";
  const agrees = base && isSameVersion(manifest.version, base.version.text);
  return `${manifest.path} ${agrees ? "agrees" : `has ${manifest.version}`}`;
}

/** The signs that the next version would be a wrong one. */
export function conflictsIn(row: Row): Conflict[] {
  const { name, base, next, releases, later, manifest } = row;
  const release = (version: string): string =>
    shellCommand("annotag", "release", version, ...name ? ["--package", name] : []);
  const last = base ? `the last release here is ${base.name}` : "no release is reachable";
  const highest = releases.find(({ version }) => !version.prerelease);
  const lineOf = ({ parts }: Version): number[] => parts.numbers.slice(0, 2);
  if (highest && (!base || compareNumbers(lineOf(highest.version), lineOf(base.version)) > 0)) {
    return [{
      about: `${highest.name} is not in this branch's history, and ${last}.`,
      choices: [
        "If this branch is behind, or releases are tagged beside it, merge that tag.",
        `If it is a maintenance branch, name the level: ${release("patch")}`,
      ],
    }];
  }
  // A manifest that agrees settles it, and spares reading the changelog of every package.
  if (base && isSameVersion(manifest?.version, base.version.text)) return [];
  if (
    later.length >= 3 || later.some((tag) => isSameVersion(manifest?.version, tag.version.text))
  ) {
    return [{
      about: `${base!.name} is the highest release, but ${later[0].name} came after it.`,
      choices: [
        "If it is a slip, or of an older numbering, list such tags in tags.ignore.",
        "If the later ones are fixes to older lines, nothing needs to change.",
      ],
    }];
  }
  const changelog = row.changelog();
  const logged = changelog && { path: changelog.path, version: changelog.versions[0] };
  const ahead = [manifest, logged].find((file) => file && isAhead(file.version, row));
  if (!ahead) return [];
  const expected = next ? `, and ${next} would be next` : "";
  return [{
    about: `${ahead.path} has ${ahead.version}, but ${last}${expected}.`,
    choices: [
      "If releases are missing, fetch their tags, or tag the commits that they were made from.",
      `If that is the release to come: ${release(numbersIn(ahead.version))}`,
    ],
  }];
}

function numbersIn(text: string): string {
  return /^v?(\d+(?:\.\d+)*)/.exec(text)?.[1] ?? "0";
}

/** Whether a file's version is past the base, and is neither released nor on the way to the next. */
function isAhead(text: string, { base, next, releases }: Row): boolean {
  const numbers = numbersIn(text).split(".").map(Number);
  const isPast = (version?: Version): boolean =>
    compareNumbers(numbers, version?.parts.numbers ?? []) > 0;
  if (!isPast(base?.version) || releases.some((tag) => isSameVersion(text, tag.version.text))) {
    return false;
  }
  const isFinal = text.replace(/^v/, "") === numbersIn(text);
  return isFinal ? !(next && isSameVersion(text, next.text)) : !!next && isPast(next);
}
