import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { atReleaseAndAfter, releasedWith } from "../support/stamped.ts";

const chart = (name: string, version: string, ...needed: string[]) =>
  `apiVersion: v2\nname: ${name}\nversion: ${version}\ndependencies: [${needed.join(", ")}]\n`;
const STORE = `{ name: store, version: ^0.0.0, repository: "file://../store" }`;

Deno.test("Helm packs a chart with its stamped local dependencies", needs("helm"), async () => {
  await using repo = await releasedWith({
    ".annotag.yaml": "stamp: { files: [charts/app/Chart.yaml, charts/store/Chart.yaml] }",
    "charts/app/Chart.yaml": chart("app", "0.0.0", STORE, "{ name: cache, version: 7.0.0 }"),
    "charts/app/charts/cache/Chart.yaml": chart("cache", "7.0.0"),
    "charts/store/Chart.yaml": chart("store", "0.0.0"),
  });
  await atReleaseAndAfter(repo, "semver", async (version) => {
    await repo.run(["helm", "package", "--dependency-update", "charts/app"]);
    const packed = (name: string) =>
      repo.run(["tar", "-xOf", `app-${version}.tgz`, `app/charts/${name}/Chart.yaml`]);
    assert.ok((await packed("store")).endsWith(`version: ${version}`));
    assert.ok((await packed("cache")).endsWith("version: 7.0.0"));
  });
});

Deno.test("a chart beside a stamped one follows it in its range, and its lock is named", async () => {
  await using repo = await releasedWith({
    "app/Chart.yaml": chart("app", "5.0.0", STORE),
    "app/Chart.lock": `dependencies: [${STORE.replace("^", "")}]\n`,
    "broken/Chart.yaml": "dependencies: [",
    "store/Chart.yaml": chart("store", "0.0.0"),
  });
  const { stderr } = await repo.annotag("stamp store/Chart.yaml");
  assert.equal(repo.read("app/Chart.yaml"), chart("app", "5.0.0", STORE.replace("0.0.0", "1.2.3")));
  assert.equal(await repo.out("version"), "1.2.3");
  assert.match(stderr, /warning: app\/Chart\.lock still has store\/Chart\.yaml at 0\.0\.0/);
});
