import { parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { remoteAddress } from "../release/remote_address.ts";
import { forgeAt } from "../render/forge/address.ts";

/** GitHub starts no workflow for a push of more tags than this. */
const GITHUB_LIMIT = 3;

/** The tags of each push, in order. An import's amendments stay together: none is meant to start a run. */
export function batchesOf({ config }: Project, tags: readonly string[]): (readonly string[])[] {
  const size = config.settings["release.tagsPerPush"];
  if (!size || !hasRelease(tags)) return [tags];
  return Array.from(
    { length: Math.ceil(tags.length / size) },
    (_, index) => tags.slice(index * size, (index + 1) * size),
  );
}

/** Warns if GitHub will start no workflow for the releases among `tags`. */
export async function warnOfLargePush(project: Project, tags: readonly string[]): Promise<void> {
  const { settings } = project.config;
  // A project that sets release.tagsPerPush needs no warning.
  if (settings["release.tagsPerPush"] || tags.length <= GITHUB_LIMIT || !hasRelease(tags)) return;
  const forge = settings["forge.type"] ??
    forgeAt(settings["forge.url"] ?? await remoteAddress(project) ?? "")?.type;
  if (forge !== "github") return;
  project.warn(
    `GitHub starts no workflow for a push of more than three tags, and this one has ${tags.length}; ` +
      "to push them three at a time, set release.tagsPerPush to 3",
  );
}

function hasRelease(tags: readonly string[]): boolean {
  return tags.some((name) => !parseCompanion(name));
}
