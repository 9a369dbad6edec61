import assert from "node:assert/strict";
import * as annotag from "../../src/mod.ts";
import { seeded } from "../support/hostile.ts";
import {
  breachesIn,
  type History,
  type ModelTag,
  numberOf,
  partsOf,
  releasesIn,
  seriesOf,
  SINCE,
  textsOf,
} from "../support/push_model.ts";
import { TestRepo } from "../support/repo.ts";

// PUSHES=5000 makes a long run, and SEED another one.
const { seed, numRuns: PUSHES } = seeded(Number(Deno.env.get("PUSHES") ?? 60));
const PUSHES_A_SERVER = 40;
// Every commit has this tree, so only a footer tells which commit a tag on it is for.
const TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
const FOLDERS = [undefined, undefined, undefined, "foo"];
const RENDERERS = [
  annotag.renderMarkdown,
  annotag.renderText,
  annotag.renderSlack,
  annotag.renderHtml,
  annotag.renderAtom,
  annotag.renderAppStream,
];

/** One server, and a client that pushes at random. */
class Story {
  history: History = new Map();
  published: ModelTag[] = [];
  log: string[] = [];
  #made = 0;

  constructor(
    readonly repo: TestRepo,
    readonly server: TestRepo,
    readonly hook: string,
    private state: number,
  ) {}

  below(limit: number) {
    this.state = Math.imul(this.state, 1664525) + 1013904223 >>> 0;
    return Math.floor(this.state / 2 ** 32 * limit);
  }
  oneIn(odds: number) {
    return this.below(odds) === 0;
  }
  pick<T>(items: T[]) {
    return items[this.below(items.length)];
  }

  async commit(...parents: string[]) {
    const id = await this.repo.git(
      "commit-tree",
      TREE,
      "-m",
      `Commit ${this.history.size}`,
      ...parents.flatMap((id) => ["-p", id]),
    );
    this.history.set(id, new Set(parents.flatMap((id) => [id, ...this.history.get(id)!])));
    return id;
  }

  async tag(
    fields: Pick<ModelTag, "name" | "kind" | "commit" | "release" | "fault">,
    epochs: ModelTag["epochs"] = {},
  ) {
    const { name, kind, commit, release } = fields;
    const summary = `Text ${++this.#made}`;
    const yanked = kind === "amendment" && this.oneIn(3) ? "Broken" : null;
    const isOld = kind === "release" && partsOf(name).isOld;
    if (kind === "release" && this.oneIn(isOld ? 3 : 25) && !this.#mayBeAnyTool(name)) {
      const fault = fields.fault ?? (isOld ? undefined : "lightweight");
      return { ...fields, id: commit, summary: "", yanked, epochs: {}, fault };
    }
    if (kind !== "deployment" && this.oneIn(4)) {
      epochs = { [this.pick(["debian", "rpm"])]: this.below(4) };
    }
    const slip = isOld
      ? undefined
      : ["dated far ahead", "made far ahead", "invalid"][this.below(45)];
    const form = kind === "release" ? "bare" : this.pick(["bare", "backdated", "tree", "tree"]);
    const made = slip === "made far ahead" ? 99999999999 : 1704189600 + this.#made;
    const footer = form === "bare" ? undefined : this.#footer(name, made, commit);
    const lines = [
      `object ${form === "tree" ? `${TREE}\ntype tree` : `${commit}\ntype commit`}\ntag ${name}`,
      `tagger Release Team <team@example.org> ${form === "backdated" ? 1704189599 : made} +0000\n`,
      `summary: ${summary}`,
      ...yanked ? [`yanked: ${yanked}`] : [],
      ...Object.entries(epochs).map(([format, epoch]) => `${format}: { epoch: ${epoch} }`),
      ...kind === "deployment" ? [`meta: { release: ${release} }`] : [],
      ...slip === "dated far ahead"
        ? ["date: 2999-01-01"]
        : slip === "invalid"
        ? ["unknown: key"]
        : [],
      ...footer ? [footer.line] : [],
    ];
    const id = await this.repo.run(["git", "hash-object", "-t", "tag", "-w", "--stdin"], {
      input: `${lines.join("\n")}\n`,
    });
    const fault = fields.fault ?? footer?.fault ?? slip;
    return { ...fields, id, summary, yanked, epochs, fault };
  }

  #footer(name: string, made: number, commit: string) {
    const fault = this.oneIn(12) ? "for a commit that does not exist" : undefined;
    const date = new Date(made * 1000).toISOString().replace(".000Z", "+00:00");
    const named = fault ? "1".repeat(40) : commit;
    return { line: `# annotag: ${name} was made ${date} for commit ${named}`, fault };
  }

  /** A lightweight `foo/1.2.3` is no release, and is let by until `foo` is known for a package. */
  #mayBeAnyTool(name: string) {
    const { folder, v } = partsOf(name);
    return !!folder && !v &&
      releasesIn(this.published, folder).every(({ id, commit }) => id === commit);
  }

  async release(known: ModelTag[]): Promise<ModelTag> {
    const folder = this.pick(FOLDERS);
    const releases = known.filter(({ kind, name }) =>
      kind === "release" && partsOf(name).folder === folder
    )
      .sort((a, b) => partsOf(a.name).rank - partsOf(b.name).rank);
    const move = releases.length
      ? this.pick(["next", "next", "next", "backport", "twin", "astray", "merge"])
      : "first";
    const base = move === "backport" || move === "twin" ? this.pick(releases) : releases.at(-1);
    const [major, minor, patch] = base
      ? partsOf(base.name).version.match(/\d+/g)!.map(Number)
      : [0, this.below(5), 0];
    let version = move === "twin"
      ? `${major}.${minor}.${patch}`
      : move === "backport"
      ? `${major}.${minor}.${patch + 1}`
      : `${major}.${minor + 1}.0`;
    const suffix = move === "twin"
      ? this.pick(["", "+b1", "+b2"])
      : ["-rc.1", "-rc.2", "+b1", "--"][this.below(20)] ?? "";
    version += suffix;
    const anywhere = this.pick([...this.history.keys()]);
    const commit = move === "astray" ? anywhere : await this.commit(
      await this.commit(
        ...new Set([base?.commit ?? anywhere, ...move === "merge" ? [anywhere] : []]),
      ),
    );
    const name = `${folder ? `${folder}/` : ""}${
      this.oneIn(move === "twin" ? 2 : 12) ? "" : "v"
    }${version}`;
    return this.tag({
      name,
      kind: "release",
      commit,
      fault: suffix === "--" ? "unspellable" : undefined,
    });
  }

  companion(kind: "amendment" | "deployment", known: ModelTag[]): Promise<ModelTag> {
    const releases = known.filter((tag) => tag.kind === "release");
    const anywhere = this.pick([...this.history.keys()]);
    const real = this.oneIn(10) ? undefined : this.pick(releases.slice(this.oneIn(2) ? -1 : 0));
    const release = real?.name ?? "v9.0.0";
    const series = kind === "amendment" ? `amend/${release}/` : "deployed/live/";
    const last = Math.max(0, ...known.filter((tag) => seriesOf(tag) === series).map(numberOf));
    const name = `${series}${last + (this.oneIn(8) ? 2 : 1)}`;
    const commit = real && !this.oneIn(12) ? real.commit : anywhere;
    const epochs = real && kind === "amendment" && !this.oneIn(4)
      ? textsOf(real, known).at(-1)!.epochs
      : {};
    return this.tag({ name, kind, commit, release }, epochs);
  }

  /** Makes one push. Gives false if the server is of no more use. */
  async push() {
    const before = this.published;
    const tags: ModelTag[] = [];
    for (let count = this.pick([1, 1, 1, 2, 3]); count > 0; count--) {
      const known = [...before, ...tags];
      const kind = this.pick(
        ["release", "release", "release", "amendment", "amendment", "deployment"] as const,
      );
      const tag = await (kind === "release" || known.length === 0
        ? this.release(known)
        : this.companion(kind, known));
      if (
        !tags.some(({ name }) =>
          name === tag.name
        )
      ) tags.splice(this.below(tags.length + 1), 0, tag);
    }
    const doomed = before.length && this.oneIn(12) ? this.pick(before).name : undefined;
    const args = [
      ...this.oneIn(3) ? ["--atomic"] : [],
      ...tags.map(({ id, name }) => `+${id}:refs/tags/${name}`),
      ...doomed && !tags.some(({ name }) => name === doomed) ? [`:refs/tags/${doomed}`] : [],
    ];
    const { code, stderr } = await this.repo.push(...args);
    this.log.push(`git push ${args.join(" ")}\n${stderr}`);
    assert.doesNotMatch(stderr, /cannot run|fault in annotag/);
    // These pushes come faster than anyone types, so what one leaves behind would pass for part of the next.
    if (code !== 0 && this.hook === "update") await this.server.git("prune");

    const clone = await this.server.clone("fresh.git", "--bare", "--template=");
    const refs =
      (await clone.git("for-each-ref", "--format=%(objectname) %(refname:lstrip=2)", "refs/tags"))
        .split("\n").filter(Boolean);
    const isThere = ({ id, name }: ModelTag) => refs.includes(`${id} ${name}`);
    assert.deepEqual(before.filter((tag) => !isThere(tag)), [], "a published tag moved or went");
    const isNew = (tag: ModelTag) => !before.some(({ name }) => name === tag.name);
    this.published = [...before, ...tags.filter(isNew).filter(isThere)];
    assert.equal(refs.length, this.published.length);
    if (!doomed && tags.every(isNew) && this.#isOrdinary(tags, before)) {
      assert.equal(code, 0, "an ordinary push was refused");
    }

    const breaches = breachesIn(this.published, this.history);
    if (breaches.length === 0) await this.#checkReaders(clone.path, before);
    else {
      // The update hook cannot see all of a push. What slips past it that way, `check --all` finds.
      assert.ok(this.hook === "update" && tags.length > 1, breaches.join("\n"));
      assert.deepEqual(breaches.filter((breach) => /^(?:twin|fault):/.test(breach)), []);
      assert.notDeepEqual(await this.refusedByCheck(), [], breaches.join("\n"));
    }
    await Deno.remove(clone.path, { recursive: true });
    return breaches.length === 0;
  }

  #isOrdinary(tags: ModelTag[], before: ModelTag[]) {
    const all = [...before, ...tags];
    const isPlain = ({ kind, name, id, commit }: ModelTag) =>
      kind !== "release" || partsOf(name).v && id !== commit;
    const hasEpoch = ({ epochs }: ModelTag) => Object.keys(epochs).length > 0;
    const dropsEpoch = (tag: ModelTag) =>
      tag.kind === "amendment" &&
      all.some((other) =>
        (other.name === tag.release || other.release === tag.release) && hasEpoch(other)
      );
    return all.every(isPlain) && !tags.some(dropsEpoch) &&
      breachesIn(all, this.history).length === 0 &&
      !tags.some((tag) => tag.kind === "amendment" && hasEpoch(tag));
  }

  async refusedByCheck() {
    const verdicts = await annotag.checkTags(undefined, { directory: this.server.path });
    return verdicts.filter(({ accepted }) => !accepted);
  }

  async #checkReaders(directory: string, before: ModelTag[]) {
    for (const folder of new Set(FOLDERS)) {
      const releases = releasesIn(this.published, folder).toReversed();
      if (releases.length === 0) continue;
      const { name, commit } = this.pick(releases);
      const options = { directory, package: folder, ref: name };
      const [changelog, current] = await Promise.all([
        annotag.readChangelog({ ...options, allBranches: true, withBuild: false }),
        annotag.currentVersion(options),
      ]);
      assert.deepEqual([current.version, current.commit], [partsOf(name).version, commit]);
      assert.deepEqual(
        changelog.releases.map(({ tag, version, commit, summary, yanked }) => ({
          tag,
          version,
          commit,
          summary,
          yanked,
        })),
        releases.map((release) => {
          const { summary, yanked } = textsOf(release, this.published).at(-1)!;
          return {
            tag: release.name,
            version: partsOf(release.name).version,
            commit: release.commit,
            summary,
            yanked,
          };
        }),
      );
      for (const render of RENDERERS) assert.ok(render(changelog));
      const epochsIn = (text: string, pattern: RegExp) =>
        [...text.matchAll(pattern)].map(([, epoch]) => Number(epoch ?? 0));
      const written = {
        debian: epochsIn(annotag.renderDebian(changelog), /^\w+ \((?:(\d+):)?/gm),
        rpm: epochsIn(annotag.renderRpm(changelog), /^\* .* - (?:(\d+):)?/gm),
      };
      assert.deepEqual([written.debian.length, written.rpm.length], [
        releases.length,
        releases.length,
      ]);
      assert.deepEqual(written.debian, written.debian.toSorted((a, b) => b - a));
      for (const earlier of releasesIn(before, folder)) {
        const stated = textsOf(earlier, before).at(-1)!.epochs.debian ?? 0;
        assert.ok(
          written.debian[releases.indexOf(earlier)] >= stated,
          `the epoch of ${earlier.name} fell`,
        );
      }
    }
  }
}

for (const [index, hook] of ["update", "pre-receive"].entries()) {
  Deno.test(`whatever ${hook} accepts, published releases stay as they were`, async () => {
    const count = { pushes: 0, tags: 0, servers: 0, slips: 0 };
    while (count.pushes < PUSHES / 2) {
      await using repo = await TestRepo.create();
      const server = await repo.addServer(hook);
      server.write("annotag.yaml", `gate: { since: ${SINCE} }\n`);
      const story = new Story(
        repo,
        server,
        hook,
        Math.imul(seed * 10_007 + 2 * count.servers++ + index, 2654435761),
      );
      await repo.pushAccepted(`${await story.commit()}:refs/heads/main`);
      try {
        let isSound = true;
        while (isSound && story.log.length < PUSHES_A_SERVER && count.pushes < PUSHES / 2) {
          isSound = await story.push();
          count.pushes++;
        }
        if (!isSound) count.slips++;
        // A lightweight tag has no place in the order until it is amended.
        else if (story.published.every(({ id, commit }) => id !== commit)) {
          assert.deepEqual(await story.refusedByCheck(), []);
        }
      } catch (error) {
        console.error(`SEED=${seed}, server ${count.servers}:\n${story.log.join("\n")}`);
        throw error;
      }
      count.tags += story.published.length;
    }
    console.log(hook, count);
    assert.ok(count.tags > count.pushes / 8, "the gate took almost nothing");
  });
}
