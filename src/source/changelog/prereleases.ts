import { mergeChanges, mergeClosedBugs } from "../../annotation/merge.ts";
import type { Category, Change, Release } from "../../model.ts";
import { withoutRepeats } from "../../release/repeated_changes.ts";
import { withoutClashingLinks } from "../../render/markdown/clashing_links.ts";
import { holdsLines } from "../../text/markdown_lines.ts";

/**
 * `releases`, highest first, with each prerelease folded into the final after it. Those that have
 * no final yet stay only with `keepLatest`.
 */
export function withoutPrereleases(
  releases: readonly Release[],
  categories: readonly Category[],
  keepLatest: boolean,
): Release[] {
  const groups: Release[][] = [];
  for (const release of releases) {
    const group = groups.at(-1);
    if (release.prerelease && group && !group[0].prerelease) group.push(release);
    else if (!release.prerelease || keepLatest) groups.push([release]);
  }
  return groups.map((group) => {
    const [final, ...prereleases] = withoutClashingLinks(group);
    const earlier = prereleases.toReversed();
    const prose = new Set(
      earlier.map(({ notes }) => notes).filter((notes) => !holdsLines(final.notes, notes)),
    );
    const closes = mergeClosedBugs([...earlier, final]);
    return {
      ...final,
      notes: [final.notes, ...prose].filter(Boolean).join("\n\n"),
      changes: mergeChanges([foldedChanges(earlier, final)], categories),
      debian: closes.length ? { ...final.debian, closes } : final.debian,
    };
  });
}

/** A final that repeats some of its prereleases' commits left the others out on purpose, as after a revert. */
function foldedChanges(prereleases: readonly Release[], final: Release): Change[] {
  const earlier = withoutRepeats(prereleases);
  const told = new Set(final.changes.flatMap(({ commits }) => commits));
  const hasGathered = earlier.some(({ commits }) => commits.some((id) => told.has(id)));
  return [...earlier.filter(({ commits }) => !hasGathered || !commits.length), ...final.changes];
}
