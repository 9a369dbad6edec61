import { parseTagObject, TAG_OBJECT_LIMIT, type TagObject } from "../annotation/tag_object.ts";
import type { Git } from "../git/git.ts";
import { nearbyAncestors } from "../git/graph.ts";
import {
  describeObjects,
  type ObjectInfo,
  readObjectsWithin,
  readObjectWithin,
} from "../git/objects.ts";
import { TAGS } from "../git/refs.ts";
import { commitsOfTreeTags } from "../git/tree_tags.ts";
import type { TagNaming } from "../release/naming.ts";
import type { Version } from "../version/version.ts";
import type { GatedTag } from "./gated_tags.ts";

/** A change to one ref. A side that does not exist is `undefined`. */
export interface RefUpdate {
  ref: string;
  before: string | undefined;
  after: string | undefined;
}

/** A gated tag that is about to be created, with all that the rules need. */
export interface Proposal {
  name: string;
  gated: GatedTag;
  info: ObjectInfo;
  /** None for a lightweight tag, or one too large to read. */
  object: TagObject | undefined;
  /** None unless the tag leads straight to a commit, or is on a tree and stands for one. */
  commit: string | undefined;
  /** Its commit and the nearest ancestors, which may save a walk. */
  nearby?: readonly string[];
  /** The tag is not written yet, so there is no signature to verify. */
  isDraft?: boolean;
}

/** The update that a hook was given: git writes a missing side as zeros. */
export function refUpdate(ref: string, before: string, after: string): RefUpdate {
  const idOf = (id: string): string | undefined => /^0+$/.test(id) ? undefined : id;
  return { ref, before: idOf(before), after: idOf(after) };
}

/** What some new tags hold, by id. */
export type PushedObjects = Map<string, Pick<Proposal, "info" | "object" | "commit" | "nearby">>;

/** Reads the objects that `updates` give to tags. Sizes are looked up first, so a huge one is never read. */
export async function readPushedObjects(
  git: Git,
  updates: readonly RefUpdate[],
): Promise<PushedObjects> {
  const ids = updates.flatMap(({ ref, after }) => ref.startsWith(TAGS) && after || []);
  if (ids.length !== 1) return readTagsById(git, ids);
  // The usual push is one tag. Reading its recent history now saves waiting for git later.
  const { info, bytes } = await readObjectWithin(git, ids[0], TAG_OBJECT_LIMIT);
  const walk = bytes && nearbyAncestors(git, info.id);
  const tag = info.type === "tag" ? bytes : undefined;
  const [pushed] = await pushedObjects(git, [info], () => tag);
  return new Map([[info.id, { ...pushed, nearby: await walk }]]);
}

/** Like {@linkcode readTagObjects}, given only the ids. */
export async function readTagsById(git: Git, ids: readonly string[]): Promise<PushedObjects> {
  return readTagObjects(git, (await describeObjects(git, ids)).filter((info) => !!info));
}

/** Reads those of `infos` that are tag objects within the limit. */
export async function readTagObjects(
  git: Git,
  infos: readonly ObjectInfo[],
): Promise<PushedObjects> {
  const tags = infos.filter(({ type }) => type === "tag");
  const contents = await readObjectsWithin(git, tags, TAG_OBJECT_LIMIT);
  const pushed = await pushedObjects(git, infos, (id) => contents.get(id));
  return new Map(pushed.map((each) => [each.info.id, each]));
}

async function pushedObjects(
  git: Git,
  infos: readonly ObjectInfo[],
  contentOf: (id: string) => Uint8Array | undefined,
): Promise<Pick<Proposal, "info" | "object" | "commit">[]> {
  const objects = infos.map(({ id }) => contentOf(id)).map((tag) => tag && parseTagObject(tag));
  const standsFor = await commitsOfTreeTags(git, objects);
  return infos.map((info, index) => {
    const object = objects[index];
    const commit = info.type === "commit"
      ? info.id
      : object?.targetType === "commit"
      ? object.target
      : standsFor[index];
    return { info, object, commit };
  });
}

/** A release that points at a commit, and is about to count. */
export interface NewRelease extends Pick<Proposal, "name" | "nearby"> {
  naming: TagNaming;
  version: Version;
  commit: string;
  /** For a lightweight tag that is there already: the new amendment that makes it a release. */
  countedBy?: string;
}

/** The releases among `proposals`. */
export function releasesOf(proposals: readonly Proposal[]): NewRelease[] {
  return proposals.flatMap(({ name, gated, commit, nearby }) =>
    gated.kind === "release" && commit ? [{ name, commit, nearby, ...gated }] : []
  );
}
