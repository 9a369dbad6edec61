import type { Annotation } from "../../annotation/annotation.ts";
import { checkedCatalog } from "../../release/check_catalog.ts";
import { spellCurrent } from "../../release/current.ts";
import type { Project } from "../../release/project.ts";
import { readCommitter, readReleases } from "../../release/read.ts";
import type { Version } from "../../version/version.ts";
import { repositorySource } from "../repository_source.ts";
import { bareNotesToRender, entryToRender } from "./gather.ts";
import type { Gathered, Output } from "./render.ts";

/** A draft, headed by the planned release. A range's is headed by the release or build at its end. */
export async function draftToRender(
  project: Project,
  notes: Annotation,
  output: Output,
  planned?: { version: Version; tag: string },
): Promise<Gathered> {
  const { commit } = project;
  const source = repositorySource(project);
  const released = !planned &&
    checkedCatalog(project).releases.find((tag) => tag.commit === commit);
  const bare = await bareNotesToRender(source, notes, output);
  if (bare) return bare;
  if (released) {
    const [release] = await readReleases(project, [released]);
    return entryToRender(source, { ...release, ...notes }, output);
  }
  // The commit's date and committer, since the clock must not reach the output.
  const { date, person } = await readCommitter(project, commit);
  const release = {
    version: planned?.version.text ?? spellCurrent(await source.current()),
    tag: planned?.tag ?? commit,
    commit,
    date: notes.date ?? date,
    tagger: notes.author ?? person,
    signed: false,
    prerelease: planned?.version.prerelease ?? true,
    ...notes,
  };
  return entryToRender(source, release, output, { isSnapshot: !planned });
}
