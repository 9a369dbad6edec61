import type { Current } from "../release/current.ts";
import type { Source } from "../source/source.ts";
import type { Version } from "../version/version.ts";

/** A release that need not be tagged yet. */
export interface AssumedRelease {
  packageName: string | undefined;
  tag: string;
  version: Version;
}

/** `source` and its other packages, each at the version that `currentOf` gives it. */
function withCurrent(source: Source, currentOf: (own: Source) => Promise<Current>): Source {
  return {
    ...source,
    current: () => currentOf(source),
    forPackage(name: string | undefined, options?: { alone?: boolean }) {
      const other = source.forPackage(name, options);
      return other && withCurrent(other, currentOf);
    },
  } as Source;
}

/** `source` with its versions spelt as `--no-local` asks. */
export function withoutLocal(source: Source): Source {
  return withCurrent(source, async (own) => ({ ...await own.current(), noLocal: true }));
}

/** `source` as it would be if `commit` had the tags of `releases`. */
export function assuming(
  source: Source,
  commit: string,
  releases: readonly AssumedRelease[],
): Source {
  const byPackage = new Map(releases.map((release) => [release.packageName, release]));
  return withCurrent(source, async (own) => {
    const release = byPackage.get(own.packageName);
    if (!release) return await own.current();
    const { tag, version: base } = release;
    return { tag, base, distance: 0, commit, dirty: false, changedFiles: [] };
  });
}
