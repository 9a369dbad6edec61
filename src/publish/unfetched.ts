import { cannotAnswer } from "../errors.ts";
import { listRemoteRefs, type TagRef } from "../git/refs.ts";
import { catalogue, type ReleaseTag } from "../release/catalog.ts";
import { highestFirst } from "../version/order.ts";
import type { Project } from "../release/project.ts";
import { shellCommand } from "../text/shell.ts";
import type { PushPlan } from "./push.ts";

/** A remote, and the tags that it has now. */
interface RemoteTags {
  name: string;
  tags: readonly TagRef[];
}

/** The tags that a fetch would bring. If the remote cannot be asked, the push will say why. */
export async function fetchableTags(
  { git }: Project,
  { remote, addresses, published }: PushPlan,
): Promise<RemoteTags> {
  const tags = addresses[0] === remote
    ? published?.values()
    : (await listRemoteRefs(git, remote))?.tags;
  return { name: remote, tags: [...tags ?? []] };
}

/** Fails if the remote has a release that would be the base, had it been fetched. */
export async function refuseUnfetchedBase(
  project: Project,
  base: ReleaseTag | undefined,
  remote: RemoteTags,
): Promise<void> {
  const known = new Set(project.tags.map(({ name }) => name));
  // A lightweight tag matters too: once fetched, it is the base or a reason to stop.
  const counting = { lightweight: true, amendments: false };
  const { releases } = catalogue(remote.tags, project.naming, counting);
  for (const release of releases) {
    if (base && highestFirst(release, base) >= 0) return;
    if (known.has(release.name) || !(await project.ancestors()).has(release.commit)) continue;
    throw cannotAnswer(
      `the remote has ${release.name} in this history, but this clone lacks the tag`,
      "The next version would be counted from the wrong release. Fetch it:",
      `  ${shellCommand("git", "fetch", "--tags", "--", remote.name)}`,
    );
  }
}
