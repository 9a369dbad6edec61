import assert from "node:assert/strict";
import { load } from "js-yaml";
import { ROOT } from "../../tools/run.ts";
import { textOf } from "./pages.ts";
import type { TestRepo } from "./repo.ts";

export const ACTION = load(textOf("action.yml"));

/** Looks up `a.b.c`. The action and the recipe have no other kind of expression. */
function evaluate(path: string, context: object) {
  assert.match(path, /^[\w.-]+$/);
  return path.split(".").reduce((value, key) => value?.[key], context) ?? "";
}

const expand = (text: string, context: object) =>
  text.replace(/\$\{\{ (.*?) \}\}/g, (_, path) => evaluate(path, context));

const mapValues = (table: object, change) =>
  Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]));

/** One job on a GitHub runner: its variables, its files, and the steps that it runs. */
export class Job {
  log = "";
  summary = "";
  /** The exit status of the step that ended it. */
  status = 0;
  readonly github = { token: "the-token" };

  constructor(readonly workspace: TestRepo, readonly env: Record<string, string>) {}

  /** Checks `ref` out as actions/checkout does: one commit, and a tag as a lightweight one. */
  static async start(origin: TestRepo, ref: string, actionPath?: string) {
    const workspace = origin.beside(crypto.randomUUID());
    const commit = await origin.git("rev-parse", `${ref}^{commit}`);
    const local = ref.replace(
      /^refs\/(?:heads|(pull))\//,
      (_, pull) => `refs/remotes/${pull ?? "origin"}/`,
    );
    await origin.git("init", "-q", "--template=", workspace.path);
    await workspace.git("remote", "add", "origin", `file://${origin.path}`);
    await workspace.git("fetch", "-q", "--no-tags", "--depth=1", "origin", `+${commit}:${local}`);
    await workspace.git("checkout", "-q", "--detach", commit);
    return new Job(workspace, {
      GITHUB_ACTION_PATH: actionPath ?? builtAction(origin),
      GITHUB_EVENT_NAME: ref.startsWith("refs/pull/") ? "pull_request" : "push",
      GITHUB_REF: ref,
      GITHUB_SERVER_URL: "https://forge.example",
      RUNNER_TEMP: origin.home,
    });
  }

  /** Runs the action, and gives its outputs. */
  async action(given = {}) {
    const { github } = this;
    const inputs = {
      ...mapValues(ACTION.inputs, (input) => expand(input.default, { github })),
      ...given,
    };
    const steps = await this.steps(ACTION.runs.steps, inputs);
    return mapValues(ACTION.outputs, ({ value }) => expand(value, { steps }));
  }

  /** Runs one step of the action. */
  step(name: string, inputs = {}) {
    return this.steps([ACTION.runs.steps.find((step) => step.name === name)], inputs);
  }

  async steps(list, inputs = {}) {
    const runner = { temp: this.env.RUNNER_TEMP };
    const context = { github: this.github, runner, inputs, steps: {} };
    for (const step of list) {
      if (this.status || step.uses?.startsWith("actions/checkout@")) continue;
      if (step.if && !evaluate(step.if, context)) continue;
      const given = mapValues(step.with ?? {}, (value) => expand(String(value), context));
      const outputs = step.uses?.includes("-artifact@")
        ? this.#artifact(step.uses, given)
        : step.uses
        ? await this.action(given)
        : await this.#script(step, context);
      context.steps[step.id] = { outputs };
    }
    return context.steps;
  }

  /** Moves one file into the run's store, or copies it from there into a folder. */
  #artifact(uses: string, { name, path }) {
    const store = `${this.workspace.home}/artifacts/${name}`;
    Deno.mkdirSync(store, { recursive: true });
    if (uses.includes("upload")) return Deno.renameSync(path, `${store}/${path.split("/").at(-1)}`);
    for (const { name } of Deno.readDirSync(store)) {
      Deno.copyFileSync(`${store}/${name}`, `${path}/${name}`);
    }
  }

  async #script(step, context: object) {
    assert.doesNotMatch(step.run, /\$\{\{/, "an expression is pasted into a script");
    const { workspace } = this;
    const names = ["GITHUB_OUTPUT", "GITHUB_PATH", "GITHUB_STEP_SUMMARY"];
    names.forEach((name) => workspace.write(`../${name}`, ""));
    const flags = step.shell === "bash" ? ["--noprofile", "--norc", "-eo", "pipefail"] : ["-e"];
    const { code, stdout, stderr } = await workspace.tryRun(["bash", ...flags, "-c", step.run], {
      cwd: expand(step["working-directory"] ?? ".", context),
      env: {
        ...this.env,
        ...Object.fromEntries(names.map((name) => [name, `${workspace.home}/${name}`])),
        ...mapValues(step.env ?? {}, (value) => expand(value, context)),
      },
    });
    const [outputs, paths, summary] = names.map((name) => workspace.read(`../${name}`));
    this.status = code;
    this.log += stdout + stderr;
    this.summary += summary;
    workspace.env.PATH = paths.replaceAll("\n", ":") + workspace.env.PATH;
    return Object.fromEntries([...outputs.matchAll(/^(.+?)=(.*)$/gm)].map((line) => line.slice(1)));
  }
}

/** The action's scripts, with no build to make: `origin` has annotag on its `PATH` already. */
function builtAction(origin: TestRepo) {
  const action = origin.beside("action");
  action.write("tools/from_source.sh", "");
  for (const { name } of Deno.readDirSync(`${ROOT}/tools/action`)) {
    action.write(`tools/action/${name}`, textOf(`tools/action/${name}`));
  }
  return action.path;
}
