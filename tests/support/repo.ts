import assert from "node:assert/strict";
import { codeOf } from "../../src/system/failures.ts";
import { realPathOf } from "../../src/system/inside.ts";
import { writeFile } from "../../src/system/write_file.ts";
import { ROOT, run, tryRun } from "../../tools/run.ts";
import { SYSTEM_VARIABLES } from "./machine.ts";

/** The program under test: the built launcher, or a compiled binary. */
export const ANNOTAG = Deno.env.get("ANNOTAG_BIN") ?? `${ROOT}/dist/annotag`;

const START = Date.UTC(2024, 0, 2, 10) / 1000;
const DENO_DIR = `${ROOT}/dist/test-cache`;

export interface RunWith {
  env?: Record<string, string>;
  input?: string | Uint8Array;
  cwd?: string;
}

/** A real repository in a folder of its own, with a fixed clock and no personal settings. */
export class TestRepo {
  env: Record<string, string>;
  #clock = { now: START };
  #commits = 0;

  constructor(readonly home: string, readonly path: string) {
    this.env = {
      ...SYSTEM_VARIABLES,
      HOME: home,
      DENO_DIR,
      GIT_CONFIG_NOSYSTEM: "1",
      GIT_CEILING_DIRECTORIES: home,
      GIT_AUTHOR_NAME: "Release Team",
      GIT_AUTHOR_EMAIL: "team@example.org",
      GIT_COMMITTER_NAME: "Release Team",
      GIT_COMMITTER_EMAIL: "team@example.org",
    };
  }

  /** A folder that is not a repository. */
  static async folder() {
    // With `/` on Windows too, since the path goes into `file://` addresses and scripts.
    const home = realPathOf(await Deno.makeTempDir({ prefix: "annotag-" }))!;
    await Deno.mkdir(`${home}/myapp`);
    return new TestRepo(home, `${home}/myapp`);
  }

  static async create(...initFlags: string[]) {
    const repo = await TestRepo.folder();
    await repo.git("init", "-q", "-b", "main", "--template=", ...initFlags);
    return repo;
  }

  /** A program that outlives its parent, such as git's upkeep, may add a file during the removal. */
  async [Symbol.asyncDispose]() {
    for (let triesLeft = 100;; triesLeft--) {
      try {
        return await Deno.remove(this.home, { recursive: true });
      } catch (error) {
        if (triesLeft === 0 || codeOf(error) !== "ENOTEMPTY") throw error;
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    }
  }

  /** Another folder in the same home, which goes when this one does. */
  beside(name: string) {
    const other = new TestRepo(this.home, `${this.home}/${name}`);
    other.env = { ...this.env };
    other.#clock = this.#clock;
    return other;
  }

  /** Lets scripts that are run here find `annotag`. */
  withAnnotagOnPath() {
    this.write("../bin/annotag", `#!/bin/sh\nexec "${ANNOTAG}" "$@"\n`, 0o755);
    this.env.PATH = `${this.home}/bin:${this.env.PATH}`;
    return this;
  }

  /** Sets the time of the next commit or tag. */
  setClock(date: string) {
    this.#clock.now = Date.parse(date) / 1000;
  }

  #options({ env, input, cwd }: RunWith = {}) {
    const date = `${this.#clock.now} +0000`;
    return {
      cwd: cwd ? `${this.path}/${cwd}` : this.path,
      clearEnv: true,
      env: { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date, ...this.env, ...env },
      input,
    };
  }

  /** Runs any program here, whatever its exit status. */
  tryRun(command: string[], options?: RunWith) {
    return tryRun(command, this.#options(options));
  }

  async run(command: string[], options?: RunWith) {
    return (await run(command, this.#options(options))).trimEnd();
  }

  git(...args: string[]) {
    return this.run(["git", ...args]);
  }

  /** Runs annotag. A string is split at its spaces. */
  annotag(args: string | string[], options?: RunWith) {
    return this.tryRun([ANNOTAG, ...typeof args === "string" ? args.split(" ") : args], options);
  }

  /** The output of a run that must succeed. */
  async out(args: string | string[], options?: RunWith) {
    const { code, stdout, stderr } = await this.annotag(args, options);
    assert.equal(code, 0, stderr);
    return stdout.trimEnd();
  }

  async json(args: string) {
    return JSON.parse(await this.out(`${args} --json`));
  }

  /** The error of a run that must fail with `status`, with no answer and no stack trace. */
  async fails(status: number, args: string | string[], options?: RunWith) {
    const { code, stdout, stderr } = await this.annotag(args, options);
    assert.equal(code, status, stdout + stderr);
    assert.equal(stdout, "");
    assert.doesNotMatch(stderr, /^\s+at |fault in annotag/m);
    return stderr;
  }

  write(path: string, content: string | Uint8Array, mode?: number) {
    writeFile({ path: `${this.path}/${path}`, content, mode });
  }

  read(path: string) {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      Deno.readFileSync(`${this.path}/${path}`),
    );
  }

  async commit(message = `Commit ${++this.#commits}`, files: Record<string, string> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
    if (Object.keys(files).length) await this.git("add", "--", ...Object.keys(files));
    await this.run(["git", "commit", "-q", "--allow-empty", "--cleanup=verbatim", "-F", "-"], {
      input: message,
    });
    this.#clock.now += 3600;
    return this.git("rev-parse", "HEAD");
  }

  async tag(
    name: string,
    message: string | Uint8Array = `summary: Release ${name}\n`,
    ...more: string[]
  ) {
    await this.run(["git", "tag", "-f", "-a", "--cleanup=verbatim", "-F", "-", name, ...more], {
      input: message,
    });
    this.#clock.now += 3600;
  }

  /** A new commit with a tag on it. */
  async release(name: string, message?: string | Uint8Array) {
    const commit = await this.commit();
    await this.tag(name, message);
    return commit;
  }

  /** A tag object that git itself would not make. `rest` follows the `tag` header. */
  async forgeTag(name: string, rest: string) {
    const input = `object ${await this.git(
      "rev-parse",
      "HEAD",
    )}\ntype commit\ntag ${name}\n${rest}`;
    const id = await this.run(["git", "hash-object", "-t", "tag", "-w", "--literally", "--stdin"], {
      input,
    });
    await this.git("update-ref", `refs/tags/${name}`, id);
    return id;
  }

  async onBranch(name: string, work: () => Promise<unknown>, from = "HEAD") {
    await this.git("checkout", "-q", "-b", name, from);
    await work();
    await this.git("checkout", "-q", "-");
  }

  async merge(branch: string, message = `Merge branch '${branch}'`) {
    await this.git("merge", "-q", "--no-ff", "-m", message, branch);
    this.#clock.now += 3600;
  }

  async clone(name: string, ...flags: string[]) {
    const clone = this.beside(name);
    await this.git("clone", "-q", ...flags, `file://${this.path}`, clone.path);
    return clone;
  }

  /** A bare `origin`, guarded by `hook` if one is named. */
  async addServer(hook?: string) {
    const server = this.beside("server.git");
    const format = await this.git("rev-parse", "--show-object-format");
    await this.git(
      "init",
      "-q",
      "--bare",
      "-b",
      "main",
      "--template=",
      `--object-format=${format}`,
      server.path,
    );
    await this.git("remote", "add", "origin", server.path);
    if (hook) await server.out(["hook", "install", hook]);
    return server;
  }

  push(...args: string[]) {
    return this.tryRun(["git", "push", "origin", ...args]);
  }

  async pushAccepted(...args: string[]) {
    const { code, stderr } = await this.push(...args);
    assert.equal(code, 0, stderr);
    return stderr;
  }

  /** Pushes, and checks that annotag refused it for `reason`. */
  async pushRefused(reason: RegExp, ...args: string[]) {
    const { code, stderr } = await this.push(...args);
    assert.notEqual(code, 0, `the push went through:\n${stderr}`);
    assert.match(stderr, /annotag: .* refused/);
    assert.match(stderr, reason);
    return stderr.replace(/^remote: | +$/gm, "");
  }
}
