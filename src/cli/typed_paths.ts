import { isWorkTree, treeAround } from "../config/nearby.ts";
import { attempt } from "../errors.ts";
import { Git } from "../git/git.ts";
import { isTracked } from "../git/tracked.ts";
import { leavesTheTree } from "../system/door.ts";
import { linksOnTheWay, realPathInside } from "../system/inside.ts";
import { dirname } from "../text/paths.ts";
import type { Command } from "./command.ts";

/**
 * A typed path may be anywhere, but whoever committed a link did not type it. So no `FILE` of a
 * command may go through a committed link that leaves its tree. The user's own links may.
 */
export async function refuseCommittedLinks(
  command: Command,
  flags: Record<string, unknown>,
  args: readonly string[],
): Promise<void> {
  const wanted = command.arguments ?? [];
  const paths = [
    ...Object.entries(command.flags).flatMap(([name, { value }]) =>
      value === "FILE" ? flags[name] : []
    ),
    ...args.filter((_, index) => (wanted[index] ?? wanted.at(-1))?.name === "FILE"),
  ].filter((path) => typeof path === "string");
  for (const link of paths.flatMap(linksOnTheWay)) {
    const top = treeAround(dirname(link));
    if (!top || !realPathInside(top, dirname(link)) || realPathInside(top, link)) continue;
    const path = link.slice(top.length).replace(/^\//, "");
    // With no git to ask, as in an unpacked archive, any link may have come with the tree.
    if (!isWorkTree(top) || await attempt(() => isTracked(new Git(top), path)) !== false) {
      throw leavesTheTree(path);
    }
  }
}
