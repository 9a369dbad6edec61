import assert from "node:assert/strict";
import { ROOT } from "../../tools/run.ts";
import * as offered from "../support/interface.ts";
import { TestRepo } from "../support/repo.ts";

type Facts = Record<string, string[]>;

function assertKept(frozen: Facts, now: Facts) {
  assert.notDeepEqual(frozen, {});
  const missing = Object.entries(frozen).flatMap(([subject, facts]) =>
    facts.filter((fact) => !now[subject]?.includes(fact)).map((fact) => `${subject}: ${fact}`)
  );
  assert.deepEqual(missing, [], `These were released, and are gone:\n${missing.join("\n")}`);
}

for (const name of ["interface-1", "interface-2"]) {
  const released = JSON.parse(Deno.readTextFileSync(`${ROOT}/tests/samples/${name}.json`));

  Deno.test(`${name}: every released command keeps its arguments, flags and choices`, async () => {
    await using folder = await TestRepo.folder();
    assertKept(released.commands, await offered.commands(folder));
  });

  Deno.test(`${name}: every released key keeps its types, its choices and its variable`, async () => {
    await using folder = await TestRepo.folder();
    assertKept(released.keys, await offered.keys(folder));
    assertKept(
      released.settingVariables,
      await offered.settingVariables(folder, released.environment),
    );
  });

  Deno.test(`${name}: every released output keeps its fields, variables and exit status`, async (t) => {
    await using repo = await offered.furnished();
    for (const part of ["jsonFields", "printedVariables", "exitStatuses"] as const) {
      await t.step(part, async () => {
        assertKept(released[part], await offered[part](repo, Object.keys(released[part])));
      });
    }
  });

  if (released.workspaceFields) {
    Deno.test(`${name}: every released output about a workspace keeps its fields`, async () => {
      await using repo = await offered.furnishedWorkspace();
      assertKept(
        released.workspaceFields,
        await offered.jsonFields(repo, Object.keys(released.workspaceFields)),
      );
    });
  }

  Deno.test(`${name}: the library keeps every released export`, async () => {
    assertKept(released.exports, await offered.exportsOf(`${ROOT}/src/mod.ts`));
  });
}
