import { DEFAULT_CATEGORIES, plainNotes, type Release } from "../../src/model.ts";
import type { Changelog } from "../../src/render/changelog.ts";
import { semver } from "../../src/version/schemes/semver.ts";

export function releaseOf(version: string, fields: Partial<Release> = {}): Release {
  return {
    version,
    tag: `v${version}`,
    commit: "1a2b3c4d".repeat(5),
    date: "2024-01-02T10:00:00+00:00",
    tagger: { name: "Release Team", email: "team@example.org" },
    signed: false,
    prerelease: version.includes("-"),
    ...plainNotes(`Release ${version}`),
    ...fields,
  };
}

export function changelogOf(releases: Release[], fields: Partial<Changelog> = {}): Changelog {
  return { name: "myapp", scheme: semver, categories: DEFAULT_CATEGORIES, releases, ...fields };
}
