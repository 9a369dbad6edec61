import { isAnnotated, TAGS } from "../git/refs.ts";
import type { Project } from "../release/project.ts";
import type { DatedTag } from "./tag_sets.ts";

const FORMAT = "%(refname) %(creatordate:unix) %(committerdate:unix)%(*committerdate:unix)";

/** Dates and places the tags that are on commits, in two git processes. */
export async function readTagDates({ git, tags, repository }: Project): Promise<DatedTag[]> {
  if (tags.length === 0) return [];
  const [dated, history] = await Promise.all([
    git.lines(["for-each-ref", `--format=${FORMAT}`, TAGS]),
    repository.commit ? git.lines(["rev-list", repository.commit, "--"]) : [],
  ]);
  const dates = new Map(
    dated.map((line) => line.split(" ")).map(([ref, ...own]) => [ref.slice(TAGS.length), own]),
  );
  const depths = new Map<string, number | undefined>(tags.map(({ commit }) => [commit, undefined]));
  history.forEach((commit, depth) => depths.has(commit) && depths.set(commit, depth));
  return tags.flatMap((tag) => {
    const { name, commit } = tag;
    const [tagged, committed] = dates.get(name) ?? [];
    const depth = depths.get(commit);
    if (!committed && depth === undefined) return [];
    const times = { committed: Number(committed || tagged), tagged: Number(tagged || committed) };
    return [{ name, commit, isAnnotated: isAnnotated(tag), ...times, depth }];
  });
}
