import type { Annotation } from "../annotation/annotation.ts";
import { loadParser } from "../annotation/lazy.ts";
import type { ParsedAnnotation, ParseOptions } from "../annotation/parsed.ts";
import { parseIfPlain, tooLarge } from "../annotation/plain.ts";
import {
  committerOf,
  type Identity,
  parseTagObject,
  TAG_OBJECT_LIMIT,
  type TagObject,
} from "../annotation/tag_object.ts";
import { parseOptionsOf } from "../config/config.ts";
import { summariseProblem } from "../document/problem.ts";
import { describeObjects, readObjects, readObjectsWithin } from "../git/objects.ts";
import { isAnnotated, type TagRef } from "../git/refs.ts";
import { type Person, plainNotes, type Release } from "../model.ts";
import { isoDate } from "../text/dates.ts";
import { answersTo, type Batch } from "./batch.ts";
import type { ReleaseTag } from "./catalog.ts";
import type { Project } from "./project.ts";
import { verifyTags } from "./verify.ts";

/** A release, and what was guessed in reading it. */
export interface ReadRelease {
  release: Release;
  warnings: string[];
}

/** Reads the releases that `tags` name, verified if that is on, warning about whatever was guessed. */
export async function readReleases(
  project: Project,
  tags: readonly ReleaseTag[],
): Promise<Release[]> {
  await verifyTags(project, tags);
  return reportWarnings(project, await readReleasesQuietly(project, tags));
}

/** Reports the `doubts` about the list and each release's warnings, and gives the releases. */
export function reportWarnings(
  project: Project,
  read: readonly ReadRelease[],
  doubts: readonly string[] = [],
): Release[] {
  for (const warning of doubts.concat(read.flatMap((each) => each.warnings))) project.warn(warning);
  return read.map(({ release }) => release);
}

/** Reads any number of releases with at most three git processes. */
export async function readReleasesQuietly(
  project: Project,
  tags: readonly ReleaseTag[],
): Promise<ReadRelease[]> {
  return (await readTags(project, tags)).map(({ fields, warnings }, index) => {
    const { text, prerelease } = tags[index].version;
    return { release: { version: text, ...fields, prerelease }, warnings };
  });
}

/** Any tag, read as a release would be. */
export interface ReadTag {
  fields: Omit<Release, "version" | "prerelease">;
  /** Who made the tag and when, whatever its annotation says. */
  made: Pick<Release, "date" | "tagger">;
  warnings: string[];
}

/** Reads any tags, in the order given. An amendment gives the text; the tag keeps its own date and tagger. */
export async function readTags(
  project: Project,
  tags: readonly (TagRef & { amendment?: TagRef })[],
): Promise<ReadTag[]> {
  const { config } = project;
  const ids = objectIdsOf(tags.flatMap((tag) => tag.amendment ? [tag, tag.amendment] : tag));
  const contents = await answersTo(project, TAG_OBJECTS, ids);
  const objectOf = ({ object }: TagRef): TagObject | undefined =>
    contents.get(object) && parseTagObject(contents.get(object)!);
  const objects = tags.map(objectOf);
  const committers = await readCommitters(
    project,
    tags.filter((_, index) => !objects[index]?.tagger?.moment).map(({ commit }) => commit),
  );

  const shown = tags.map((tag, index) => tag.amendment ? objectOf(tag.amendment) : objects[index]);
  const annotations = await parseMessages(
    shown.map((object) => object?.message),
    parseOptionsOf(config),
  );

  return tags.map((tag, index) => {
    const object = objects[index];
    const source = tag.amendment ?? tag;
    const parsed = annotations[index] ?? (isAnnotated(source) ? tooLarge() : undefined);
    const { date, author, ...notes }: Annotation = parsed?.annotation ?? plainNotes("");
    const committer = committers.get(tag.commit);
    const made = {
      date: dateOf(object?.tagger?.moment ? object.tagger : committer),
      tagger: personOf(object?.tagger ?? committer),
    };
    const fields = {
      tag: tag.name,
      commit: tag.commit,
      date: date ?? made.date,
      tagger: author ?? made.tagger,
      signed: shown[index]?.signature !== undefined,
      ...notes,
    };
    return { fields, made, warnings: parsed ? warningsOf(source.name, parsed) : [] };
  });
}

const TAG_OBJECTS: Batch<Uint8Array | undefined> = {
  foresee: ({ tags }) => objectIdsOf(tags),
  async read({ git }, ids) {
    const found = await readObjectsWithin(git, await describeObjects(git, ids), TAG_OBJECT_LIMIT);
    return ids.map((id) => found.get(id));
  },
};

function objectIdsOf(tags: readonly TagRef[]): string[] {
  return tags.filter(isAnnotated).map(({ object }) => object);
}

// The YAML and TOML parsers are slow to load, and a project with plain annotations needs neither.
async function parseMessages(
  messages: readonly (Uint8Array | undefined)[],
  options: ParseOptions,
): Promise<(ParsedAnnotation | undefined)[]> {
  const parsed: (ParsedAnnotation | undefined)[] = [];
  let parse = parseIfPlain;
  for (const message of messages) {
    let result = message && parse(message, options);
    if (message && !result) {
      parse = (await loadParser()).parseAnnotation;
      result = parse(message, options);
    }
    // The positions and the text behind them would be kept for every release at once.
    parsed.push(result && { ...result, structure: undefined });
  }
  return parsed;
}

/** Who made `commit`, and when. */
export async function readCommitter(
  project: Project,
  commit: string,
): Promise<{ date: string; person: Person }> {
  const committer = (await readCommitters(project, [commit])).get(commit);
  return { date: dateOf(committer), person: personOf(committer) };
}

/** Who made each of `commits`, by id. What is read is kept for all packages. */
export function readCommitters(
  project: Project,
  commits: string[],
): Promise<ReadonlyMap<string, Identity | undefined>> {
  return answersTo(project, COMMITTERS, commits);
}

const COMMITTERS: Batch<Identity | undefined> = {
  read: async ({ git }, ids) =>
    (await readObjects(git, ids)).map((object) => object && committerOf(object.bytes)),
};

function dateOf(identity: Identity | undefined): string {
  return isoDate(identity?.moment ?? { seconds: 0, offset: 0 });
}

function personOf(identity: Identity | undefined): Person {
  return { name: identity?.name ?? "", email: identity?.email ?? "" };
}

function warningsOf(
  name: string,
  { annotation, syntax, encoding, problems }: ParsedAnnotation,
): string[] {
  const warnings = encoding === "UTF-8" ? [] : [`${name} is not UTF-8; it was read as ${encoding}`];
  if (problems.length) {
    const outcome = annotation.syntax === syntax ? "" : " was read as plain text";
    const more = problems.length > 1
      ? ` (annotag check ${name} lists ${problems.length - 1} more)`
      : "";
    warnings.push(`${name}${outcome}: ${summariseProblem(problems[0])}${more}`);
  }
  return warnings;
}
