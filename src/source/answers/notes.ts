import { refused } from "../../errors.ts";
import type { Notes, Release } from "../../model.ts";
import { highestFirst } from "../../version/order.ts";
import { parseCompanion } from "../../release/companions.ts";
import { shortTagName } from "../../release/named_package.ts";
import type { Project } from "../../release/project.ts";
import { type ReadTag, readTags } from "../../release/read.ts";
import { findRelease } from "../../release/select.ts";
import { verifyTags } from "../../release/verify.ts";
import { quoted } from "../../text/printable.ts";
import { didYouMean } from "../../text/suggest.ts";
import { filledFromCommits, mergedNotes, releasesBetween } from "../changelog/merged_notes.ts";
import { needsRepository, type ReleaseSource, requireReleases, type Source } from "../source.ts";
import { bareNotesToRender, entryToRender } from "./gather.ts";
import type { Gathered, Output } from "./render.ts";

/** Which notes are asked for. Each end is a release or a deployment, as it was typed. */
export interface NotesRequest {
  wanted?: string;
  since?: string;
  fromCommits?: boolean;
}

interface Deployment {
  fields: ReadTag["fields"];
  /** The tag of the release that was deployed. */
  release: string;
  packageName?: string;
}

/** The notes of a release, of several merged, or of a deployment. */
export async function notesToRender(
  opened: Source,
  output: Output,
  request: NotesRequest,
): Promise<Gathered> {
  const [deployed, earlier] = await Promise.all(
    [request.wanted, request.since].map((name) => findDeployment(opened, name)),
  );
  const owner = (deployed ?? earlier)?.packageName;
  const chosen = owner && opened.forPackage(owner, { alone: true }) || opened;
  const project = request.fromCommits ? repositoryOf(chosen, "--from-commits") : undefined;
  const source = requireReleases(chosen);
  const wanted = deployed?.release ?? request.wanted;
  const since = earlier?.release ?? request.since;
  let release: Release | undefined;
  let notes: Notes;
  if (since === undefined) {
    release = await source.release(wanted);
    notes = { ...release, ...deployed?.fields };
    if (project && !deployed) [notes] = await filledFromCommits(project, [release]);
    if (project && deployed) notes.changes = await deployedChanges(project, deployed, release);
  } else notes = await notesSince(source, { ...request, since, wanted });
  return await bareNotesToRender(source, notes, output) ??
    entryToRender(source, { ...release ?? await source.release(wanted), ...notes }, output);
}

/** The merged notes of the releases after `since`, up to and including `wanted` or the base. */
async function notesSince(
  source: ReleaseSource,
  { since, wanted, fromCommits }: NotesRequest,
): Promise<Notes> {
  const { project, config } = source;
  if (!project) {
    const [after, last] = await Promise.all([since, wanted].map((name) => source.release(name)));
    const all = await source.releases();
    const [from, to] = [last, after].map(({ tag }) => all.findIndex((each) => each.tag === tag));
    return mergedNotes(config, all.slice(from, to), sinceSummary(after.tag, last.tag, to - from));
  }
  const [after, last] = await Promise.all(
    [since, wanted].map((name) => findRelease(project, name)),
  );
  const summary = sinceSummary(after.name, last.name, highestFirst(after, last));
  const written = await releasesBetween(project, after, last);
  const releases = fromCommits ? await filledFromCommits(project, written) : written;
  return mergedNotes(config, releases, summary);
}

/** A negative `order` means that the two are the wrong way round, which is refused. */
function sinceSummary(after: string, last: string, order: number): string {
  if (order < 0) throw refused(`${after} comes after ${last}`, "Give --since the earlier release.");
  return `Changes from ${after} to ${last}`;
}

/** A deployment's own changes, or if it lists none, those of the releases that it brought. */
async function deployedChanges(
  project: Project,
  { fields }: Deployment,
  { tag }: Release,
): Promise<Release["changes"]> {
  if (fields.changes.length) return fields.changes;
  const { previous } = fields.meta;
  const [last, after] = await Promise.all([
    findRelease(project, tag),
    typeof previous === "string" ? findRelease(project, previous) : undefined,
  ]);
  const releases = await filledFromCommits(project, await releasesBetween(project, after, last));
  return mergedNotes(project.config, releases, "").changes;
}

async function findDeployment(source: Source, typed = ""): Promise<Deployment | undefined> {
  const name = shortTagName(typed);
  if (!name.startsWith("deployed/")) return undefined;
  const project = repositoryOf(source, "a deployment");
  const deployments = project.tags.filter((tag) => parseCompanion(tag.name)?.kind === "deployment");
  const tag = deployments.find((each) => each.name === name);
  if (!tag) {
    const hint = didYouMean(name, deployments.map(({ name }) => name));
    throw refused(
      `there is no deployment ${quoted(name)}${hint}`,
      "annotag deploy --list --json shows the latest ones; git fetch --tags brings new ones.",
    );
  }
  await verifyTags(project, [tag]);
  const [{ fields, warnings }] = await readTags(project, [tag]);
  warnings.forEach((warning) => project.warn(warning));
  const named = fields.meta.release;
  const candidates = typeof named === "string"
    ? [named]
    : project.tags.filter(({ commit }) => commit === tag.commit).map(({ name }) => name);
  for (const release of candidates) {
    const owner = [project, ...project.packages].find(({ naming }) => naming.versionOf(release));
    if (owner) return { fields, release, packageName: owner.packageName };
  }
  throw refused(
    `${name} does not belong to a release of this project`,
    `To see its text: git show ${name}`,
  );
}

function repositoryOf({ project }: Source, what: string): Project {
  if (project) return project;
  throw needsRepository(what);
}
