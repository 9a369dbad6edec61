import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { releasedWith } from "../support/stamped.ts";

Deno.test("style go gives only versions that Go takes for the path", needs("go"), async () => {
  await using repo = await releasedWith({ "go.mod": "module example.org/app\n" }, "v1.9.0");
  const user = repo.beside("user");
  const isTaken = async (version: string) => {
    user.write("go.mod", `module user\nrequire example.org/app/v2 ${version}\n`);
    return (await user.tryRun(["go", "mod", "edit", "-json"])).code === 0;
  };
  await repo.commit("Move on", { "go.mod": `// v3 is next\nmodule "example.org/app/v2" // now\n` });
  const version = await repo.out("version --style go");
  assert.match(version, /^v2\.0\.0-\d{14}-[0-9a-f]{12}$/);
  assert.equal(await isTaken(version), true);

  await repo.tag("v1.10.0");
  assert.match(await repo.fails(1, "version --style go"), /go\.mod.* only v2 versions/);
  assert.equal(await isTaken("v1.10.0"), false);
});

Deno.test("a nested module is released at a new major only once its path has it", async () => {
  await using repo = await releasedWith({
    ".annotag.yaml": "packages:\n  api: { paths: [api] }\n",
    "go.mod": "module example.org/app\n",
    "api/go.mod": "module example.org/app/api\n",
  }, "api/v1.0.0");
  await repo.commit("feat!: change all", { "api/a.go": "package api\n" });
  assert.match(
    await repo.fails(1, "release --all"),
    /api\/go\.mod: .*"module example\.org\/app\/api\/v2"/,
  );
  await repo.commit("fix: move the path", { "api/go.mod": "module example.org/app/api/v2\n" });
  await repo.out("release --package api");
  assert.equal(await repo.out("version --package api --style go"), "v2.0.0");
});

Deno.test(
  "emitted constants join the package of the Go files beside them",
  needs("go"),
  async () => {
    await using repo = await releasedWith({
      "go.mod": "module example.org/widget\n\ngo 1.21\n",
      "a_test.go": "package widget_test\n",
      "gen.go": "//go:build ignore\n\npackage main\n",
      "widget.go": "/*\npackage main is not this.\n*/\npackage widget\n",
    });
    await repo.out("stamp --emit go -o version.go");
    assert.equal(
      await repo.run(["go", "list", "-f", "{{.Name}} {{.GoFiles}}"]),
      "widget [version.go widget.go]",
    );
  },
);
