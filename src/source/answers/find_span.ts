import { cannotAnswer, refused } from "../../errors.ts";
import type { Release } from "../../model.ts";
import { parseCompanion } from "../../release/companions.ts";
import { shortTagName } from "../../release/named_package.ts";
import type { Project } from "../../release/project.ts";
import { type ReadTag, readTags } from "../../release/read.ts";
import { findRelease } from "../../release/select.ts";
import { verifyTags } from "../../release/verify.ts";
import { quoted } from "../../text/printable.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Span } from "./render.ts";
import type { Source } from "../source.ts";
import { filledFromCommits, mergedNotes, notesSince, releasesBetween } from "../changelog/span.ts";

/** Which notes are asked for. Each end is a release or a deployment, as it was typed. */
export interface SpanWish {
  wanted?: string;
  since?: string;
  fromCommits?: boolean;
}

interface Deployed {
  fields: ReadTag["fields"];
  /** The tags of the release that went out, and of the one that was there before. */
  release: string;
  previous?: string;
  packageName?: string;
}

/** The notes that are asked for, and the source of the package whose they are. */
export async function findSpan(
  opened: Source,
  wish: SpanWish,
): Promise<{ source: Source; span: Span }> {
  const [deployed, earlier] = await Promise.all(
    [wish.wanted, wish.since].map((name) => findDeployment(opened, name)),
  );
  const owner = (deployed ?? earlier)?.packageName;
  const source = owner && opened.forPackage(owner) || opened;
  const [wanted, since] = [deployed?.release ?? wish.wanted, earlier?.release ?? wish.since];
  const project = wish.fromCommits ? repositoryOf(source, "--from-commits") : undefined;
  const heading = (): Promise<Release> => source.release(wanted);
  if (since !== undefined) {
    const notes = await (project
      ? notesSince(project, since, wanted, { fromCommits: true })
      : source.notesSince(since, wanted));
    return { source, span: { notes, heading } };
  }
  const release = await heading();
  let notes = { ...release, ...deployed?.fields };
  if (project && !deployed) [notes] = await filledFromCommits(project, [release]);
  if (project && deployed) notes.changes = await deployedChanges(project, deployed, release);
  return { source, span: { notes, heading: () => Promise.resolve(release) } };
}

/** A deployment's own changes, or if it lists none, those of the releases that it brought. */
async function deployedChanges(
  project: Project,
  { fields, previous }: Deployed,
  { tag }: Release,
): Promise<Release["changes"]> {
  if (fields.changes.length) return fields.changes;
  const [last, after] = await Promise.all([
    findRelease(project, tag),
    previous === undefined ? undefined : findRelease(project, previous),
  ]);
  const releases = await filledFromCommits(project, await releasesBetween(project, after, last));
  return mergedNotes(project.config, releases, "").changes;
}

async function findDeployment(source: Source, typed = ""): Promise<Deployed | undefined> {
  const name = shortTagName(typed);
  if (!name.startsWith("deployed/")) return undefined;
  const project = repositoryOf(source, "a deployment");
  const deployments = project.tags.filter((tag) => parseCompanion(tag.name)?.kind === "deployment");
  const tag = deployments.find((each) => each.name === name);
  if (!tag) {
    throw refused(
      `there is no deployment ${quoted(name)}${
        didYouMean(name, deployments.map(({ name }) => name))
      }`,
      "annotag deploy --list --json shows the latest ones; git fetch --tags brings new ones.",
    );
  }
  await verifyTags(project, [tag]);
  const [{ fields, warnings }] = await readTags(project, [tag]);
  warnings.forEach((warning) => project.warn(warning));
  const { release: named, previous } = fields.meta;
  const candidates = typeof named === "string"
    ? [named]
    : project.tags.filter(({ commit }) => commit === tag.commit).map(({ name }) => name);
  for (const release of candidates) {
    const owner = [project, ...project.packages].find(({ naming }) => naming.versionOf(release));
    if (!owner) continue;
    const { packageName } = owner;
    return {
      fields,
      release,
      previous: typeof previous === "string" ? previous : undefined,
      packageName,
    };
  }
  throw refused(`${name} is of no release of this project`, `To see its text: git show ${name}`);
}

function repositoryOf({ project }: Source, what: string): Project {
  if (project) return project;
  throw cannotAnswer(`${what} needs the repository, which this tree lacks`, "Run it in a clone.");
}
