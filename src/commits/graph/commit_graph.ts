/** All that the graph needs to know of a commit. */
export interface GraphCommit {
  id: string;
  parents: readonly string[];
}

/** The commits that some tips lead to. It walks only as far back as it is asked about. */
export interface Reach<Commit> {
  has(id: string): boolean;
  /** The commits that `tip` leads to and these tips do not, newest first. */
  missingFrom(tip: string): Commit[];
}

/** An order with every commit before its parents. A place is an index into the graph's `commits`. */
interface Order {
  /** The places, in that order. */
  places: number[];
  /** By place, the commit's index in `places`. */
  ranks: Uint32Array;
  /** By place, the places of the commit's parents. */
  parents: number[][];
}

/**
 * Which commits lead to which, by their parents alone: dates play no part. A commit leads to itself
 * and its ancestors. Parents that are not among the commits are ignored.
 */
export class CommitGraph<Commit extends GraphCommit = GraphCommit> {
  readonly #places = new Map<string, number>();
  #order: Order | undefined;

  /** `commits` are newest first, as git lists them. */
  constructor(readonly commits: readonly Commit[]) {
    commits.forEach(({ id }, place) => this.#places.set(id, place));
  }

  /** Whether the commit `id` is in the graph. */
  has(id: string): boolean {
    return this.#places.has(id);
  }

  /** The commit `id`. */
  get(id: string): Commit | undefined {
    const place = this.#places.get(id);
    return place === undefined ? undefined : this.commits[place];
  }

  /** The commits, each before its parents. In git's order a wrong clock can put a parent first. */
  childrenFirst(): Commit[] {
    return this.#sorted().places.map((place) => this.commits[place]);
  }

  /** The commits that `tips` lead to, nearest first. `follow` picks the parents to go on to. */
  reachedFrom(
    tips: readonly string[],
    follow = (commit: Commit): readonly string[] => commit.parents,
  ): Set<Commit> {
    const [ids, reached] = [new Set(tips), new Set<Commit>()];
    for (const id of ids) {
      const commit = this.get(id);
      if (!commit) continue;
      reached.add(commit);
      for (const parent of follow(commit)) ids.add(parent);
    }
    return reached;
  }

  /** Whether the commit `from` leads to the commit `to`. */
  leadsTo(from: string, to: string): boolean {
    const [start, goal] = [this.#places.get(from), this.#places.get(to)];
    if (start === undefined || goal === undefined) return false;
    const { ranks } = this.#sorted();
    return ranks[start] <= ranks[goal] && this.#walk([start], ranks[goal])(goal);
  }

  /** What `tips` lead to, for asking about many commits. */
  reach(tips: readonly string[]): Reach<Commit> {
    const { parents } = this.#sorted();
    const isReached = this.#walk(this.#placesOf(tips), this.commits.length - 1);
    return {
      has: (id) => this.has(id) && isReached(this.#places.get(id)!),
      missingFrom: (tip) => {
        const missing = new Set(this.#placesOf([tip]).filter((place) => !isReached(place)));
        for (const place of missing) {
          for (const parent of parents[place]) if (!isReached(parent)) missing.add(parent);
        }
        return Array.from(Uint32Array.from(missing).sort(), (place) => this.commits[place]);
      },
    };
  }

  /** Gives the test of whether `tips` lead to a place, which must rank no later than `last`. */
  #walk(tips: readonly number[], last: number): (place: number) => boolean {
    const { places, ranks, parents } = this.#sorted();
    const first = tips.reduce((rank, tip) => Math.min(rank, ranks[tip]), last + 1);
    // A typed array ignores the marks that fall outside it.
    const marks = new Uint8Array(last + 1 - first);
    for (const tip of tips) marks[ranks[tip] - first] = 1;
    let next = 0;
    return (place) => {
      const goal = ranks[place] - first;
      for (; next < goal && !marks[goal]; next++) {
        if (!marks[next]) continue;
        for (const parent of parents[places[first + next]]) marks[ranks[parent] - first] = 1;
      }
      return goal >= 0 && marks[goal] === 1;
    };
  }

  #placesOf(ids: readonly string[]): number[] {
    return ids.map((id) => this.#places.get(id)).filter((place) => place !== undefined);
  }

  #sorted(): Order {
    return this.#order ??= orderOf(this.commits.map(({ parents }) => this.#placesOf(parents)));
  }
}

/** Keeps to the given order where it can, so that commits near in time are a short walk apart. */
function orderOf(parents: number[][]): Order {
  const places: number[] = [];
  const [ranks, children] = [new Uint32Array(parents.length), new Uint32Array(parents.length)];
  for (const each of parents) for (const parent of each) children[parent]++;
  for (let place = 0; place < parents.length; place++) {
    for (const ready = children[place] ? [] : [place]; ready.length;) {
      const next = ready.pop()!;
      ranks[next] = places.push(next) - 1;
      for (const parent of parents[next]) {
        if (--children[parent] === 0 && parent < place) ready.push(parent);
      }
    }
  }
  return { places, ranks, parents };
}
