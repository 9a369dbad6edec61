import type { CommitGraph } from "../commits/graph/commit_graph.ts";
import type { Config } from "../config/config.ts";
import type { Git } from "../git/git.ts";
import type { Branch, TagRef } from "../git/refs.ts";

/** The repository that updates are judged against. */
export interface Gate {
  git: Git;
  config: Config;
  /** The tags from before the updates. */
  tags: readonly TagRef[];
  /** The branches. Only `gate.branches` needs them, so they are read on demand. */
  branches(): Promise<Branch[]>;
  /** The history behind every tag, old and new, where many packages share one walk of it. */
  history?: CommitGraph;
  /** As in the update hook, the rest of the push cannot be seen. */
  oneRefAtATime?: boolean;
  /** A package to guard besides those in the config. */
  package?: string;
}
