import assert from "node:assert/strict";
import { calver } from "../../src/version/schemes/calver.ts";
import { spell } from "../../src/version/spell/styles.ts";
import { Version } from "../../src/version/version.ts";
import { TestRepo } from "../support/repo.ts";

Deno.test("a year and two counts steps by the changes, until the year turns", async () => {
  await using repo = await TestRepo.create();
  await repo.commit("Start", { ".annotag.yaml": "scheme: calver\ncalver: { format: YY.N.N }\n" });
  await repo.release("24.2");
  await repo.commit("fix: a fault");
  assert.equal(await repo.out("next --date 2024-12-01"), "24.2.1");
  assert.equal(await repo.out("next minor --date 2024-12-01"), "24.3.0");
  await repo.commit("feat!: another interface");
  assert.equal(await repo.out("next --date 2024-12-01"), "24.3.0");
  assert.equal(await repo.out("next --date 2025-01-10"), "25.0.0");
  assert.equal(await repo.out("next patch --date 2025-01-10"), "24.2.1");
  await assert.rejects(repo.out("next major"), /have no major/);
});

Deno.test("a date with no dots stays one number where a tool allows that", () => {
  const version = Version.parse("20240131", calver("YYYY0M0D"));
  const spelt = (["maven", "pep440", "semver"] as const).map((style) => spell(version, style));
  assert.deepEqual(spelt, ["20240131", "20240131", "2024.1.31"]);
});
