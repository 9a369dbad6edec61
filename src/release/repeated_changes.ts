import type { Change, Notes } from "../model.ts";

/** The changes of `releases`, oldest first, without those whose commits a later release lists again. */
export function withoutRepeats(releases: readonly Pick<Notes, "changes">[]): Change[] {
  const listed = new Set<string>();
  return releases.toReversed().map(({ changes }) => {
    const own = changes.filter(({ commits }) =>
      commits.length === 0 || !commits.every((id) => listed.has(id))
    );
    for (const { commits } of changes) commits.forEach((id) => listed.add(id));
    return own;
  }).reverse().flat();
}
