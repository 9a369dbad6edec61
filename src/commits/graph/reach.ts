import type { Commit } from "../message/commit.ts";

/** A whole history, numbered so that every commit comes before its parents, whatever the clocks said. */
export class Numbering {
  /** By number, the commit's place in `commits`. */
  readonly places: number[] = [];
  /** By place, the commit's number. */
  readonly numbers: Uint32Array;
  /** By place, the places of the commit's parents. */
  readonly parents: number[][];
  readonly #placeOf = new Map<string, number>();

  /** `commits` are newest first. */
  constructor(readonly commits: readonly Commit[]) {
    commits.forEach(({ id }, place) => this.#placeOf.set(id, place));
    this.parents = commits.map(({ parents }) => parents.map((id) => this.#placeOf.get(id)!));
    this.numbers = new Uint32Array(commits.length);
    const children = new Uint32Array(commits.length);
    for (const parents of this.parents) for (const parent of parents) children[parent]++;
    for (let place = 0; place < commits.length; place++) {
      for (const ready = children[place] ? [] : [place]; ready.length;) {
        const next = ready.pop()!;
        this.numbers[next] = this.places.push(next) - 1;
        for (const parent of this.parents[next]) {
          if (--children[parent] === 0 && parent < place) ready.push(parent);
        }
      }
    }
  }

  /** The place of the commit `id`. */
  placeOf(id: string): number | undefined {
    return this.#placeOf.get(id);
  }

  /** The commit `id`. */
  get(id: string): Commit | undefined {
    return this.commits[this.#placeOf.get(id) ?? -1];
  }
}

/** What some tips lead to. It walks only as far back as it is asked about. */
export class Reach {
  /** By place, the last turn in which the commit was reached. That saves clearing it. */
  readonly #turns: Uint32Array;
  #turn = 0;
  #walked = 0;

  constructor(private readonly history: Numbering) {
    this.#turns = new Uint32Array(history.commits.length);
  }

  /** Starts again from `tips`. */
  moveTo(tips: readonly string[]): void {
    this.#turn++;
    this.#walked = this.#turns.length;
    for (const id of tips) {
      const place = this.history.placeOf(id)!;
      this.#turns[place] = this.#turn;
      this.#walked = Math.min(this.#walked, this.history.numbers[place]);
    }
  }

  /** Whether the tips lead to the commit `id`. */
  has(id: string): boolean {
    const place = this.history.placeOf(id);
    return place !== undefined && this.#holds(place);
  }

  /** The commits that `tip` leads to and the tips do not, newest first. */
  lackedOf(tip: string): Commit[] {
    const { commits, parents } = this.history;
    const start = this.history.placeOf(tip)!;
    const lacked = new Set(this.#holds(start) ? [] : [start]);
    for (const place of lacked) {
      for (const parent of parents[place]) if (!this.#holds(parent)) lacked.add(parent);
    }
    return Array.from(Uint32Array.from(lacked).sort(), (place) => commits[place]);
  }

  #holds(place: number): boolean {
    const { numbers, places, parents } = this.history;
    const [turns, turn] = [this.#turns, this.#turn];
    while (turns[place] !== turn && this.#walked < numbers[place]) {
      const next = places[this.#walked++];
      if (turns[next] === turn) { for (const parent of parents[next]) turns[parent] = turn; }
    }
    return turns[place] === turn;
  }
}
