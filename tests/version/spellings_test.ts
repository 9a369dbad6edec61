import assert from "node:assert/strict";
import { calver } from "../../src/version/schemes/calver.ts";
import { loose } from "../../src/version/schemes/loose.ts";
import { Version } from "../../src/version/version.ts";

Deno.test("calendar versions read Python's candidates, with or without a count", () => {
  for (
    const [format, text, same] of [
      ["YY.MM.N", "24.8.1rc1", "24.8.1-rc.1"],
      ["YY.MM.N", "24.1b2", "24.1.0-b.2"],
      ["YY.MM.N", "21.3.0.dev4", "21.3.0-dev.4"],
      ["YY.MM.N", "21.3.0.rc1", "21.3.0-rc.1"],
      ["YY.N", "26.0rc1", "26.0-rc.1"],
      ["YYYY.0M.0D", "2024.01.02a1", "2024.01.02-a.1"],
    ]
  ) {
    const scheme = calver(format);
    assert.equal(Version.parse(text, scheme).compare(Version.parse(same, scheme)), 0, text);
  }
});

Deno.test("a loose version's neighbour keeps its zero padding", () => {
  for (const [text, next] of [["1.0054", "1.0055"], ["9.08", "9.09"], ["0.099", "0.100"]]) {
    const like = loose.read(text);
    assert.ok(typeof like !== "string");
    const [major, minor] = like.parts.numbers;
    assert.equal(loose.write({ ...like.parts, numbers: [major, minor + 1] }, like), next);
  }
});
