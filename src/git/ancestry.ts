import type { CommitGraph } from "../commits/graph/commit_graph.ts";
import type { Git } from "./git.ts";
import { readCommitGraph } from "./graph.ts";

/** All the history behind one commit, which answers for any number of ranges without git. */
export class Ancestry {
  // Packages that were released together ask for the same range, and each asks more than once.
  readonly #ranges = new Map<string, readonly string[]>();

  private constructor(private readonly graph: CommitGraph, private readonly tip: string) {}

  /** Walks the history behind `tip`, in one process. */
  static async read(git: Git, tip: string): Promise<Ancestry> {
    return new Ancestry(await readCommitGraph(git, [tip]), tip);
  }

  /** Whether the tip leads to `id`. */
  has(id: string): boolean {
    return this.graph.has(id);
  }

  /** The commits that none of `excluded` leads to, newest first. Those must be in this history. */
  since(excluded: readonly string[]): readonly string[] {
    const key = excluded.join();
    if (!this.#ranges.has(key)) {
      this.#ranges.set(key, this.graph.reach(excluded).missingFrom(this.tip).map(({ id }) => id));
    }
    return this.#ranges.get(key)!;
  }
}
