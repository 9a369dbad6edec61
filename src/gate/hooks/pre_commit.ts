import type { Git } from "../../git/git.ts";
import { listRemoteRefs, listTags, TAGS } from "../../git/refs.ts";
import { variable } from "../../system/variables.ts";
import { mayBeGated } from "../may_be_gated.ts";
import type { Destination } from "./pre_push.ts";
import type { RefUpdate } from "../proposal.ts";

/** Where a push goes, and what it changes there. */
export interface Push extends Destination {
  updates: RefUpdate[];
}

/**
 * The push that the pre-commit framework runs a hook for, if it does. It keeps git's list of refs
 * to itself and names only the first, so the unpublished tags on that commit count as pushed too.
 */
export async function pushOfPreCommit(git: Git): Promise<Push | undefined> {
  const [remote, url, ref, local] = ["REMOTE_NAME", "REMOTE_URL", "REMOTE_BRANCH", "LOCAL_BRANCH"]
    .map((name) => variable(`PRE_COMMIT_${name}`));
  if (!remote || !url || !ref || !local) return undefined;
  const resolve = (name: string): Promise<string> =>
    git.text(["rev-parse", "--verify", "--end-of-options", name]);
  const after = await resolve(variable("PRE_COMMIT_TO_REF") ?? local);
  const [target, tags] = await Promise.all([resolve(`${after}^{}`), listTags(git)]);
  const commit = tags.find(({ object }) => object === after)?.commit ?? target;
  const beside = tags.filter((tag) =>
    tag.commit === commit && TAGS + tag.name !== ref && mayBeGated(tag.name)
  );
  if (beside.length === 0 && !ref.startsWith(TAGS)) return { remote, url, updates: [] };
  const listed = await listRemoteRefs(git, url);
  const published = new Map(listed?.tags.map(({ name, object }) => [TAGS + name, object]));
  const updates = [
    { ref, before: published.get(ref), after },
    ...beside.map(({ name, object }) => ({ ref: TAGS + name, before: undefined, after: object }))
      .filter((update) => !published.has(update.ref)),
  ];
  return { remote, url, updates };
}
