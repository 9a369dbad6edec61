import { refused } from "../errors.ts";
import { isAnnotated, type TagRef } from "../git/refs.ts";
import { deleteTagRefs } from "../git/tags.ts";
import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { readTags } from "../release/read.ts";
import { quoted } from "../text/printable.ts";
import { keepTextsOf } from "./draft_backup.ts";
import { ignoreAdvice } from "./mistakes.ts";
import { type ReleaseRun, releaseRuns } from "./release_runs.ts";
import { unknownWhereabouts, whereaboutsOf } from "./whereabouts.ts";

/**
 * Deletes the tags of the last run of `release`, or of the one that made `wanted`, if every remote
 * is known to lack them. Gives their names, and the files that keep their text.
 */
export async function undoRelease(
  project: Project,
  wanted: string | undefined,
  { dryRun = false } = {},
): Promise<{ names: string[]; paths: string[] }> {
  const run = findRun(project, wanted);
  const tags = [...run.tags, ...await companionsOf(project, run.tags)];
  const names = tags.map(({ name }) => name);
  const { found, silent } = await whereaboutsOf(project, tags, run.remote);
  // Another person's tag of the same name does not make this one published.
  const published = found.find((theirs) => tags.some(({ object }) => object === theirs.object));
  if (published) {
    throw refused(
      `${published.name} is published on ${published.remote}, so nothing was deleted`,
      "A published tag stays. annotag amend corrects its notes, and annotag yank withdraws it.",
      `If its number is too high, ${ignoreAdvice(published.name)}.`,
    );
  }
  if (silent.length) throw unknownWhereabouts(silent[0], names);
  if (dryRun) return { names, paths: [] };
  const paths = await keepTextsOf(project, tags.filter(isAnnotated));
  await deleteTagRefs(project.git, tags);
  return { names, paths };
}

function findRun(project: Project, wanted: string | undefined): ReleaseRun {
  const runs = releaseRuns(project);
  if (wanted === undefined) {
    if (runs.length) return runs[0];
    throw refused(
      "there is no run of annotag release to undo in this clone",
      "To take back a release that was tagged some other way, name it: annotag release --undo TAG",
    );
  }
  const tag = [project, ...project.packages].flatMap(({ catalog }) => catalog.releases)
    .find(({ name }) => name === wanted) ??
    project.catalog.releases.find(({ version }) => version.text === wanted);
  if (!tag) throw refused(`there is no release ${quoted(wanted)}; annotag list shows them`);
  return runs.find(({ tags }) => tags.some(({ name }) => name === tag.name)) ?? { tags: [tag] };
}

// Left behind, they would attach themselves to the next release of the same name.
async function companionsOf(project: Project, releases: readonly TagRef[]): Promise<TagRef[]> {
  const names = new Set<unknown>(releases.map(({ name }) => name));
  const commits = new Set(releases.map(({ commit }) => commit));
  const companions = project.tags.filter((tag) =>
    commits.has(tag.commit) && isAnnotated(tag) && parseCompanion(tag.name)
  );
  const read = await readTags(project, companions);
  return companions.filter(({ name }, index) => {
    const { kind, subject } = parseCompanion(name)!;
    return names.has(kind === "amendment" ? subject : read[index].fields.meta.release);
  });
}
