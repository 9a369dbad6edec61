import assert from "node:assert/strict";
import { attempt, causedBy, Overrun, refused } from "../../src/errors.ts";
import { isSystemFailure } from "../../src/system/failures.ts";

function fail(error: Error): never {
  throw error;
}

Deno.test("attempt gives undefined for an expected failure, and throws any other", async () => {
  const [expected, bug] = [refused("no"), new TypeError("undefined is not a function")];
  assert.equal(attempt(() => 1), 1);
  assert.equal(await attempt(() => Promise.resolve(1)), 1);
  assert.equal(attempt(() => fail(expected)), undefined);
  assert.equal(await attempt(() => Promise.reject(expected)), undefined);
  assert.throws(() => attempt(() => fail(bug)), bug);
  await assert.rejects(attempt(() => Promise.reject(bug)), bug);
  await assert.rejects(attempt(() => Promise.reject(expected), causedBy(Overrun)), expected);
});

Deno.test("a call that the system refuses is told from a bug", () => {
  assert.equal(attempt(() => Deno.statSync("no such file"), isSystemFailure), undefined);
  assert.equal(attempt(() => Deno.statSync("a\0b"), isSystemFailure), undefined);
  assert.throws(() => attempt(() => fail(new TypeError()), isSystemFailure), TypeError);
});
