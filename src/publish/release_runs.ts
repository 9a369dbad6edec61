import type { TagRef } from "../git/refs.ts";
import type { Project } from "../release/project.ts";
import { readIfPresent } from "../system/read_file.ts";
import { writeFile } from "../system/write_file.ts";
import { decode } from "../text/decode.ts";

/** The tags that one run of `release` made in this clone. */
export interface ReleaseRun {
  tags: TagRef[];
  /** Where it was to push them, which may be a URL that no remote has. */
  remote?: string;
}

const RUNS_KEPT = 20;

// A line a run: the commit, the remote and the tags' names, with tabs between.
function pathOf({ repository }: Project): string {
  return `${repository.gitDirectory}/ANNOTAG_RUNS`;
}

/** The latest runs whose tags are still where they were made, newest first. */
export function releaseRuns(project: Project): ReleaseRun[] {
  const bytes = readIfPresent(pathOf(project));
  if (!bytes) return [];
  const unclaimed = new Map(project.tags.map((tag) => [tag.name, tag]));
  return decode(bytes).text.split("\n").flatMap((line) => {
    const [commit, remote, ...names] = line.split("\t");
    const tags = names.flatMap((name) => unclaimed.get(name) ?? [])
      .filter((tag) => tag.commit === commit);
    for (const { name } of tags) unclaimed.delete(name);
    return tags.length ? { tags, remote: remote || undefined } : [];
  });
}

/** Notes that `run` is the latest. */
export function recordRun(project: Project, run: ReleaseRun): void {
  const lines = [run, ...releaseRuns(project)].slice(0, RUNS_KEPT).map(({ tags, remote = "" }) =>
    `${[tags[0].commit, remote, ...tags.map(({ name }) => name)].join("\t")}\n`
  );
  writeFile({ path: pathOf(project), content: lines.join("") });
}
