import { type AnnotagError, cannotAnswer } from "../errors.ts";
import { listRemoteRefs, type TagRef } from "../git/refs.ts";
import type { Project } from "../release/project.ts";
import { shellCommand } from "../text/shell.ts";
import { isAddress, listed, urlsOf } from "./push.ts";

/** Which remotes have some tags. */
export interface Whereabouts {
  /** The remotes' tags of the names that were asked about. */
  found: (TagRef & { remote: string })[];
  /** The remotes that did not answer. */
  silent: string[];
}

/** Asks every remote, at each of its URLs, and `other`, which an earlier push may have named. */
export async function whereaboutsOf(
  { git, config }: Project,
  tags: readonly TagRef[],
  other?: string,
): Promise<Whereabouts> {
  const remotes = await git.lines(["remote"]);
  const addresses = [...remotes];
  for (const remote of remotes) {
    const { fetchUrl, pushUrls } = await urlsOf(git, remote);
    addresses.push(...pushUrls.filter((url) => url !== fetchUrl && isAddress(url)));
  }
  for (const named of [other, config.settings["release.remote"]]) {
    if (named && named !== "." && isAddress(named)) addresses.push(named);
  }
  const names = new Set(tags.map(({ name }) => name));
  const answer: Whereabouts = { found: [], silent: [] };
  for (const remote of new Set(addresses)) {
    const refs = await listRemoteRefs(git, remote);
    if (!refs) answer.silent.push(remote);
    for (const tag of refs?.tags ?? []) {
      if (names.has(tag.name)) answer.found.push({ ...tag, remote });
    }
  }
  return answer;
}

/** The error for tags that must be left alone, because `remote` may have them. */
export function unknownWhereabouts(remote: string, names: readonly string[]): AnnotagError {
  return cannotAnswer(
    `${remote} cannot be asked whether it has ${listed(names)}, so no tag was changed`,
    "Try again when it answers. If you are sure that nothing was pushed, delete it yourself:",
    `  ${shellCommand("git", "tag", "--delete", "--", ...names)}`,
  );
}
