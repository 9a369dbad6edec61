import assert from "node:assert/strict";
import { parseAnnotation } from "../../src/mod.ts";
import type { Change } from "../../src/model.ts";
import { seeded } from "../support/hostile.ts";
import {
  type Branch,
  forkOf,
  Importer,
  type ModelChange,
  type Source,
} from "../support/notes_model.ts";
import { TestRepo } from "../support/repo.ts";

// HISTORIES=500 makes a long run. A history is named by its seed, so SEED=N HISTORIES=1 repeats it.
const { seed, numRuns: HISTORIES } = seeded(Number(Deno.env.get("HISTORIES") ?? 8));
// Each of these seeds once found a fault.
const RARE = [1011, 1043, 2099, 2140, 5159, 9044, 9129, 9332];
const SOURCES: Source[] = ["commits", "towncrier", "changesets", "unreleased"];
const WORDS = ("cache parser export login search index upload theme locale queue backup filter " +
  "report socket editor plugin").split(" ");

/** A branch that makes releases. */
interface Line extends Branch {
  /** The changes that a final of this line has listed, unless it was yanked. */
  announced: Set<ModelChange>;
  /** Announced changes whose revert no such final has followed. */
  withdrawn: Set<ModelChange>;
  /** The packages whose last final is yanked. */
  yanked: Set<string>;
  isInBeta?: boolean;
}

/** A project whose people work at random, and which checks each final that it makes. */
class Story {
  log: string[] = [];
  #state: number;
  #count = 0;
  #importer: Importer;
  #main: Line;
  #maintenance: Line;
  /** The changes that each other branch has to bring to main. */
  #unmerged = new Map<Branch, ModelChange[]>();
  /** The version of main's last tag that held each change's note. */
  #tagged = new Map<ModelChange, string>();
  #tags = new Set<string>();
  #reusedWords = new Set<string>();

  constructor(readonly repo: TestRepo, readonly source: Source, seed: number) {
    this.#state = seed;
    const importer = new Importer(repo, source, this.oneIn(3) ? ["cli", "core"] : [""]);
    const root: Branch = { name: "main", code: new Map(), notes: new Map() };
    const lineFrom = (name: string, version: string): Line => {
      importer.commit(root, `chore: prepare ${version}`);
      importer.tag(root, version);
      for (const owner of importer.owners) this.#tags.add(`${owner && `${owner}/`}v${version}`);
      return {
        ...forkOf(root, name),
        announced: new Set(),
        withdrawn: new Set(),
        yanked: new Set(),
      };
    };
    this.#importer = importer;
    this.#maintenance = lineFrom("1.0.x", "1.0.0");
    this.#main = lineFrom("main", "1.1.0");
    repo.write(".annotag.yaml", importer.config);
  }

  below(limit: number) {
    this.#state = this.#state + 0x9e3779b9 | 0;
    const mixed = Math.imul(this.#state ^ this.#state >>> 16, 0x21f0aaad);
    return Math.floor((Math.imul(mixed ^ mixed >>> 15, 0x735a2d97) >>> 0) / 2 ** 32 * limit);
  }
  oneIn(odds: number) {
    return this.below(odds) === 0;
  }
  pick<T>(items: Iterable<T>): T | undefined {
    const all = [...items];
    return all[this.below(all.length)];
  }

  async tell() {
    const steps = [this.add, this.branch, this.merge, this.merge, this.port, this.revert];
    if (this.source !== "commits") steps.push(this.correct, this.correct, this.clear);
    for (let left = 2 + this.below(2); left > 0; left--) {
      this.add();
      for (let count = 3 + this.below(6); count > 0; count--) await this.pick(steps)!.call(this);
      const kind = left > 1 ? this.pick(["beta", "beta", "final", "final", "yanked"])! : "final";
      await this.release(this.#main, kind);
      if (this.#maintenance.code.size && this.oneIn(4)) {
        await this.release(this.#maintenance, "final");
      }
    }
  }

  /** A new change, sometimes in the words of one that is out. */
  add(branch: Branch = this.#main) {
    const number = ++this.#count;
    const old = this.oneIn(6) ? this.pick(this.#main.announced)?.text : undefined;
    const text = old && !this.#reusedWords.has(old)
      ? old
      : `Handle ${[1, 2, 3, 4].map(() => this.pick(WORDS)).join(" ")} n${number}`;
    if (text === old) this.#reusedWords.add(old);
    const type = branch === this.#maintenance || this.oneIn(2) ? "fix" : "feat";
    const change: ModelChange = { number, owner: this.pick(this.#importer.owners)!, type, text };
    this.#bring(branch, change, `${type}: ${text}`);
    return change;
  }

  branch() {
    const branch = this.oneIn(4) ? this.#maintenance : forkOf(this.#main, `topic-${++this.#count}`);
    this.#awaitMerge(branch, this.add(branch));
  }

  /** Merges a branch into main, or squashes it. */
  merge() {
    const [main, branch] = [this.#main, this.pick(this.#unmerged.keys())];
    if (!branch) return;
    const changes = this.#unmerged.get(branch)!;
    this.#unmerged.delete(branch);
    const [first] = changes;
    if (branch !== this.#maintenance && !main.code.has(first) && this.oneIn(2)) {
      return this.#bring(main, first, `${first.type}: ${first.text} (#${first.number})`);
    }
    for (const change of changes.filter((each) => !main.code.has(each))) {
      main.code.set(change, branch.code.get(change)!);
      main.notes.set(change, branch.notes.get(change)!);
    }
    this.#commit(main, `Merge branch '${branch.name}'`, { merged: branch });
  }

  /** Cherry-picks a fix to the maintenance branch, or a branch's change to main. */
  async port() {
    const isBack = this.oneIn(2);
    const from = isBack ? this.#main : this.pick(this.#unmerged.keys());
    const to = isBack ? this.#maintenance : this.#main;
    const changes = isBack ? [...this.#main.code.keys()] : this.#unmerged.get(from!) ?? [];
    const change = this.pick(
      changes.filter((c) => !to.code.has(c) && (!isBack || c.type === "fix")),
    );
    if (!change) return;
    const original = from!.code.get(change)!;
    const trace = this.oneIn(2)
      ? `\n\n(cherry picked from commit ${await this.#importer.idOf(original)})`
      : "";
    this.#bring(to, change, original.message + trace, original.written);
    if (isBack) this.#awaitMerge(to, change);
  }

  async revert() {
    const main = this.#main;
    // A merge would bring such a change back.
    const awaited = [...this.#unmerged.values()].flat();
    const change = this.pick(
      [...main.code.keys()].filter((each) => !awaited.includes(each) && !this.#hasDouble(each)),
    );
    if (!change) return;
    const commit = main.code.get(change)!;
    const id = await this.#importer.idOf(commit);
    main.code.delete(change);
    if (!main.notes.get(change)!.clearedAt) main.notes.delete(change);
    if (main.announced.has(change)) main.withdrawn.add(change);
    this.#commit(main, `Revert "${commit.message.split("\n")[0]}"\n\nThis reverts commit ${id}.`);
  }

  /** Changes a word of a note, renames its file, or both. */
  correct() {
    const found = this.pick(this.#standing().filter(([change]) => !this.#hasDouble(change)));
    if (!found) return;
    const [change, note] = found;
    const how = this.source === "unreleased" ? "words" : this.pick(["words", "name", "both"]);
    const words = note.text.split(" ");
    if (how !== "name") words[1 + this.below(4)] += "s";
    const name = how === "words" ? note.name : `renamed-${++this.#count}`;
    this.#main.notes.set(change, { name, text: words.join(" ") });
    this.#commit(this.#main, `docs: correct note ${change.number} (${how})`);
  }

  /** Clears away the notes that have been tagged. */
  clear() {
    const { notes } = this.#main;
    const old = this.#standing().filter(([change]) => this.#tagged.has(change));
    for (const [change, note] of old) {
      notes.set(change, { ...note, clearedAt: this.#tagged.get(change)! });
    }
    if (old.length) this.#commit(this.#main, "chore: clear the notes");
  }

  async release(line: Line, kind: string) {
    const { owners } = this.#importer;
    await this.#importer.flush();
    const step = kind === "beta"
      ? ["--pre=beta"]
      : line === this.#maintenance
      ? ["patch"]
      : owners.length > 1 || line.isInBeta
      ? ["final"]
      : ["minor"];
    const args = ["release", ...step, "--ref", line.name, "--allow-dirty"];
    if (owners.length > 1) args.push("--all");
    if (kind === "yanked") args.push("--set", "yanked=Broken");
    const { code, stdout, stderr } = await this.repo.annotag(args);
    this.log.push(`annotag ${args.join(" ")}: ${stdout.trim()}`);
    assert.ok(code === 0 || code === 4, stderr);
    const made = await this.#newTags();
    if (made.length) line.isInBeta = kind === "beta";
    for (const owner of owners) {
      const tag = made.find(({ name }) => name.startsWith(owner));
      const own = [...line.code.keys()].filter((change) => change.owner === owner);
      if (tag && line === this.#main) {
        for (const change of own.filter((each) => !line.notes.get(each)!.clearedAt)) {
          this.#tagged.set(change, tag.name.replace(/^.*v/, ""));
        }
      }
      if (kind !== "beta") this.#check(line, owner, tag?.texts, kind === "yanked");
    }
  }

  /** A final lists just the changes that its line has not announced, in their latest words. */
  #check(line: Line, owner: string, listed: string[] | undefined, isYanked: boolean) {
    const isOwn = (change: ModelChange) => change.owner === owner;
    const due = [...line.code.keys()].filter((c) => isOwn(c) && !line.announced.has(c));
    const withdrawn = [...line.withdrawn].filter(isOwn);
    const tagged = line === this.#main ? this.#tagged : undefined;
    // What only a yanked release has listed waits for its package's next release.
    if (!listed && line.yanked.has(owner) && due.every((change) => tagged?.has(change))) return;
    assert.deepEqual(
      (listed ?? []).map((text) => text.replace(/^Revert.*(Handle[\w ]+\d).*/i, "Revert $1"))
        .sort(),
      [
        ...due.map((change) => line.notes.get(change)!.text),
        ...this.source === "commits" ? withdrawn.map(({ text }) => `Revert ${text}`) : [],
      ].sort(),
    );
    if (isYanked) return void (listed && line.yanked.add(owner));
    line.yanked.delete(owner);
    for (const change of due) line.announced.add(change);
    for (const change of withdrawn) line.withdrawn.delete(change);
  }

  async #newTags() {
    const format = "--format=%(refname:short)%00%(contents)%00";
    const all = await this.repo.git("for-each-ref", format, "refs/tags");
    const made = [];
    for (const [, name, message] of all.matchAll(/(.+)\0([^\0]*)\0/g)) {
      if (this.#tags.has(name)) continue;
      this.#tags.add(name);
      const { changes } = parseAnnotation(message).annotation;
      const texts = await Promise.all(changes.map((change) => this.#textsOf(change)));
      made.push({ name, texts: texts.flat() });
    }
    return made;
  }

  /** Notes that say the same are listed as one. Its text counts once for each change whose commit it names. */
  async #textsOf({ text, commits }: Change) {
    if (commits.length < 2) return [text];
    const files = await this.repo.git("show", "--format=", "--name-only", ...commits);
    return [...new Set(files.match(/\d+\.c$/gm))].map(() => text);
  }

  #standing() {
    return [...this.#main.notes].filter(([, note]) => !note.clearedAt);
  }

  /** When one of two equal bullets changes or goes, the changelog does not tell which it was. */
  #hasDouble(change: ModelChange) {
    const { text } = this.#main.notes.get(change)!;
    return this.source === "unreleased" &&
      this.#standing().filter(([, note]) => note.text === text).length > 1;
  }

  #awaitMerge(branch: Branch, change: ModelChange) {
    this.#unmerged.set(branch, [...this.#unmerged.get(branch) ?? [], change]);
  }

  #bring(branch: Branch, change: ModelChange, message: string, written?: number) {
    const commit = { mark: 0, message, written: 0 };
    branch.code.set(change, commit);
    branch.notes.set(change, { name: `note-${change.number}`, text: change.text });
    Object.assign(commit, this.#commit(branch, message, { written }));
  }

  #commit(...[branch, message, also]: Parameters<Importer["commit"]>) {
    this.log.push(`${branch.name}: ${message.replace("\n\n", " ")}`);
    return this.#importer.commit(branch, message, also);
  }
}

Deno.test("every change is in exactly one final release of its line", async (test) => {
  const seeds = Array.from({ length: HISTORIES }, (_, index) => seed + index);
  for (const each of Deno.env.has("SEED") ? seeds : [...seeds, ...RARE]) {
    const source = SOURCES[each % SOURCES.length];
    await test.step(`history ${each}, from ${source}`, async () => {
      await using repo = await TestRepo.create();
      const story = new Story(repo, source, each);
      await story.tell().catch((cause) => {
        throw new Error(`${story.log.join("\n")}\n${cause.message}`);
      });
    });
  }
});
