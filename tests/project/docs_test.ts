import assert from "node:assert/strict";
import { parseAnnotation } from "../../src/annotation/parse.ts";
import { fileLayer } from "../../src/config/file.ts";
import { Listing } from "../../src/system/listing.ts";
import { encode } from "../../src/text/decode.ts";
import { escapeRegExp } from "../../src/text/glob.ts";
import { parsePlan } from "../../src/publish/plan_file.ts";
import { ROOT } from "../../tools/run.ts";
import { blocksOf, textOf } from "../support/pages.ts";
import { TestRepo } from "../support/repo.ts";

const pages = [
  "README.md",
  ...["docs/*.md", "docs/*/*.md"].flatMap((glob) => new Listing(ROOT).find(glob)),
];

/** Runs a page's `console` blocks in one shell. Commit ids may differ, and `…` stands for any text. */
async function assertTranscript(repo: TestRepo, page: string) {
  const steps = blocksOf(textOf(page), "console").join("").split(/^\$ /m).slice(1)
    .map((step) => /^(.*<<'EOF'\n[^]*?\nEOF\n|.*\n)([^]*)$/.exec(step)!.slice(1));
  assert.ok(steps.length, `${page} has no example`);
  const { stdout } = await repo.withAnnotagOnPath().tryRun([
    "bash",
    "-c",
    `exec 2>&1\n${steps.map(([command]) => `${command}printf '\\1'\n`).join("")}`,
  ]);
  const outputs = stdout.replace(/ +$/gm, "").split("\x01");
  steps.forEach(([command, expected], index) => {
    const pattern = escapeRegExp(expected.trim()).replace(
      /(?:\b|(?<=g))[0-9a-f]{8}\b/g,
      "[0-9a-f]{8}",
    ).replaceAll("…", "[^]*");
    assert.match(
      outputs[index].trim(),
      new RegExp(`^${pattern}$`),
      `${command}gave:\n${outputs[index]}`,
    );
  });
}

Deno.test("the README's example runs as shown", async () => {
  await using repo = await TestRepo.create();
  await repo.commit();
  await assertTranscript(repo, "README.md");
});

Deno.test("the README's first two commands are tasks", () => {
  const tasks = blocksOf(textOf("README.md"), "sh")[0].trimEnd().split("\n")
    .map((line) => /^npx --yes deno@2\.9\.6 task (\w+)/.exec(line)?.[1]);
  assert.deepEqual(tasks, ["demo", "test"]);
  for (const task of tasks) assert.ok(task! in JSON.parse(textOf("deno.json")).tasks);
});

/** A repository whose `origin` is empty, so that a page's commands can push. */
async function project() {
  const repo = await TestRepo.create();
  await repo.git("init", "-q", "--bare", "../server.git");
  await repo.git("remote", "add", "origin", "../server.git");
  return repo;
}

Deno.test("the README's three commands release an old project and print its changelog", async () => {
  await using repo = await project();
  await repo.release("v1.0.0", "A plain old tag\n");
  await repo.commit("feat: export to CSV");
  const printed = await repo.withAnnotagOnPath().run([
    "sh",
    "-ec",
    blocksOf(textOf("README.md"), "sh")[1],
  ]);
  assert.match(await repo.git("ls-remote", "--tags", "origin"), /refs\/tags\/v1\.1\.0/);
  assert.match(printed, /# Changelog[^]*export to CSV[^]*A plain old tag/);
});

const configOf = (page: string) => ({ ".annotag.yaml": blocksOf(textOf(page), "yaml")[0] });

/** What each page's example takes for granted, beyond a release v1.2.0. */
const PREMISES: Record<string, (repo: TestRepo, page: string) => unknown> = {
  "docs/guides/after-release.md": () => {},
  "docs/guides/adding-a-note.md": (repo) =>
    repo.commit("Configure", { ".annotag.yaml": "notes: { from: [files] }\n" }),
  "docs/guides/moving-over.md": async (repo) => {
    await repo.git("tag", "--force", "--annotate", "-m", "A plain old tag", "v1.2.0", "HEAD");
    await repo.git("push", "-q", "origin", "--tags");
    await repo.commit("feat: export to CSV", {
      "package.json": `{ "name": "myapp", "version": "0.0.0" }\n`,
      "CHANGELOG.md": "## 1.2.0\n\n- Faster imports\n",
    });
  },
  "docs/reference/commits.md": () => {},
  "docs/reference/notes.md": () => {},
  "docs/reference/releasing.md": (repo) => repo.commit("feat: export to CSV"),
  "docs/guides/builds.md": async (repo) => {
    await repo.commit("fix: a typo", {
      "package.json": `{ "name": "myapp", "version": "0.0.0" }\n`,
    });
    await repo.release("v1.2.3");
  },
  "docs/guides/server.md": async (repo, page) => {
    await repo.git("push", "-q", "origin", "main", "v1.2.0");
    const install = blocksOf(textOf(page), "sh")[0].replace("/srv/git/myapp", "../server");
    await repo.withAnnotagOnPath().run(["sh", "-ec", install]);
    repo.write("../server.git/annotag.yaml", blocksOf(textOf(page), "yaml")[0]);
    await repo.commit("feat: export to CSV");
  },
  "docs/reference/configuration.md": (repo, page) => repo.commit("Configure", configOf(page)),
  "docs/guides/monorepos.md": async (repo, page) => {
    await repo.git("tag", "--delete", "v1.2.0");
    await repo.commit("Split", { ...configOf(page), "packages/cli/a": "", "packages/lib/a": "" });
    await repo.tag("cli/v1.2.0");
    await repo.tag("lib/v1.0.0");
    await repo.commit("feat: export to CSV", { "packages/lib/b": "" });
  },
};

for (const [page, prepare] of Object.entries(PREMISES)) {
  Deno.test(`the example of ${page} runs as shown`, async () => {
    await using repo = await project();
    await repo.release("v1.2.0");
    await prepare(repo, page);
    await assertTranscript(repo, page);
  });
}

Deno.test("the tutorial runs as shown", async () => {
  await using folder = await TestRepo.folder();
  await assertTranscript(folder, "docs/guides/first-release.md");
});

// Every other page's examples run in one project, at its release v1.2.3.
const others = pages.filter((page) =>
  !["README.md", "docs/guides/first-release.md", ...Object.keys(PREMISES)].includes(page) &&
  blocksOf(textOf(page), "console").length > 0
);

for (const page of others) {
  Deno.test(`the examples of ${page} run as shown`, async () => {
    await using repo = await TestRepo.create();
    await repo.commit("Start", {
      "package.json": `{ "name": "myapp", "version": "0.0.0" }\n`,
      ".annotag.yaml": "variables: { downloads: https://example.org/get }\n",
    });
    await repo.release(
      "v1.2.3",
      "summary: Faster imports\nchanges:\n  added: [A `--json` flag]\n" +
        "  fixed: [{ text: Crash on empty input, scope: parser }]\n",
    );
    await repo.run(["cp", "-R", `${ROOT}/docs/templates`, "."]);
    await assertTranscript(repo, page);
  });
}

Deno.test("every YAML example is a valid config, annotation or workflow, and every link leads somewhere", () => {
  for (const page of pages) {
    for (const block of [...blocksOf(textOf(page), "yaml"), ...blocksOf(textOf(page), "toml")]) {
      if (block.startsWith("summary")) assert.deepEqual(parseAnnotation(block).problems, []);
      else if (/^format: 1\ncommit:/.test(block)) parsePlan(block, page);
      else if (!/^ *(?:jobs|script|repos|contents):|^\[build-system\]/m.test(block)) {
        fileLayer(`${page}.yaml`, encode(block));
      }
    }
    for (
      const [, path, anchor] of textOf(page).replace(/`[^`]*`/g, "").matchAll(
        /\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g,
      )
    ) {
      const target = textOf(path ? page.replace(/[^/]*$/, path) : page);
      const anchors = (target.match(/^#+ .*/gm) ?? []).map((heading) =>
        heading.replace(/^#+ |[^\w -]/g, "").replaceAll(" ", "-").toLowerCase()
      );
      assert.ok(!anchor || anchors.includes(anchor), `${page}: ${path}#${anchor}`);
    }
    assert.ok(
      page === "README.md" || textOf("README.md").includes(`(${page})`),
      `the README does not list ${page}`,
    );
  }
});
