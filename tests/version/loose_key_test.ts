import assert from "node:assert/strict";
import { versionKey } from "../../src/version/loose_key.ts";
import { isSameVersion } from "../../src/workspace/held_version.ts";

Deno.test("versions are the same in a changelog and in a build file, but for words and padding", () => {
  const cases: [string, string, inChangelog: boolean, inBuildFile: boolean][] = [
    ["1.2rc1", "v1.2.0-RC.1", true, true],
    ["1.3 beta2", "1.3.0-b.2", true, true],
    ["2024.01.02", "2024.1.2", true, true],
    ["1.2", "1.2.1", false, false],
    ["3.3a", "3.3-alpha", false, true],
    ["1.0.*", "1.0.0", false, false],
    ["1.0.0-stable", "1.0.0", true, false],
    ["24.01", "24.1.0", false, true],
  ];
  for (const [a, b, ...expected] of cases) {
    assert.deepEqual([versionKey(a) === versionKey(b), isSameVersion(a, b)], expected, `${a} ${b}`);
  }
});
