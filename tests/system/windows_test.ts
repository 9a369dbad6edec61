// What is done only on Windows, tried by letting the back end say that it is Windows.
import assert from "node:assert/strict";
import type { BackEnd } from "../../src/system/back_end.ts";
import { findProgram } from "../../src/system/find_program.ts";
import { gzip } from "../../src/system/gzip.ts";
import { readLine } from "../../src/system/read_file.ts";
import { runtime } from "../../src/system/runtime.ts";
import { writeFile } from "../../src/system/write_file.ts";
import { bundleForNode } from "../../tools/bundle.ts";
import { nodeRelease } from "../../tools/node_release.ts";
import { needs } from "../support/judges.ts";
import { TestRepo } from "../support/repo.ts";

function replacing<T extends object>(target: T, parts: Partial<T>): Disposable {
  const before = Object.keys(parts).map((key) => [key, target[key as keyof T]]);
  Object.assign(target, parts);
  return { [Symbol.dispose]: () => void Object.assign(target, Object.fromEntries(before)) };
}

function asWindows(parts: Partial<BackEnd> = {}) {
  return replacing(runtime, { isWindows: true, ...parts });
}

Deno.test("on Windows a program is started by its full path, from an absolute entry", async () => {
  await using folder = await TestRepo.folder();
  for (const path of ["git.exe", "A folder/git.exe/file", "Git/git.exe"]) folder.write(path, "");
  const relative = `${"../".repeat(30)}${folder.path}`;
  let path = `;.;${relative};${folder.path}/A folder`;
  using _ = asWindows({ variable: () => path });
  assert.equal(findProgram("git"), undefined);
  path += `;"${folder.path}/Git\\"`;
  assert.equal(findProgram("git"), `${folder.path}/Git/git.exe`);
});

Deno.test("NUL is a file's name everywhere but on Windows", async () => {
  await using folder = await TestRepo.folder();
  const write = (name: string) => writeFile({ path: `${folder.path}/${name}`, content: "1.0.0" });
  await write("Nul");
  using _ = asWindows();
  for (const name of ["NUL", "nul", "annul"]) await write(name);
  assert.deepEqual(runtime.namesIn(folder.path).sort(), ["Nul", "annul"]);
});

Deno.test("on Windows a write waits for a scanner to let go of the file", async () => {
  await using folder = await TestRepo.folder();
  const { rename } = runtime;
  const refusals = ["EPERM", "EBUSY", "EACCES", undefined, "ENOSPC"];
  using _ = asWindows({
    rename(from, to) {
      const code = refusals.shift();
      if (code) throw Object.assign(new Error(code), { code });
      rename(from, to);
    },
  });
  const path = `${folder.path}/VERSION`;
  await writeFile({ path, content: "1.0.0" });
  assert.throws(() => writeFile({ path, content: "2.0.0" }), /cannot write .*: enospc/);
  assert.equal(folder.read("VERSION"), "1.0.0");
  await writeFile({ path, content: "3.0.0" });
  assert.deepEqual(runtime.namesIn(folder.path), ["VERSION"]);
});

Deno.test("on Windows a write sets no timer with a delay", async () => {
  await using folder = await TestRepo.folder();
  const [delays, real] = [new Set<number>(), setTimeout];
  const recording = (next: () => void, delay = 0) => (delays.add(delay), real(next, delay));
  using _timers = replacing(globalThis, { setTimeout: recording as typeof setTimeout });
  using _ = asWindows();
  await writeFile({ path: `${folder.path}/VERSION`, content: "1.0.0" });
  assert.deepEqual([...delays], [0]);
});

Deno.test("a gzip made on Windows names Unix as its system, so its checksum is the same", async () => {
  const header = (system: number) => Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, system);
  // It lets the header through as it is.
  using _ = replacing(globalThis, {
    CompressionStream: function () {
      return new TransformStream();
    } as never,
  });
  assert.deepEqual(await gzip(header(10)), header(3));
});

Deno.test("a line typed in a Windows console's own code page is refused, not garbled", () => {
  // "é" in UTF-8, and then in code page 437.
  const typed = [0xc3, 0xa9, 0x0a, 0x82, 0x0a];
  using _ = asWindows({ readStdin: (into) => (into[0] = typed.shift()!, 1) });
  assert.equal(readLine(), "é");
  assert.throws(readLine, /cannot read letters outside ASCII/);
});

Deno.test("Node sends no raw bytes to a Windows console", needs("npm"), async () => {
  const input = `${await bundleForNode("src/system/node.ts", "cjs")};
    const { backEnd } = module.exports;
    require("fs").writeSync = ((write) => (to, bytes) => (write(to, "raw "), write(to, bytes)))(
      require("fs").writeSync,
    );
    Object.assign(backEnd, { isWindows: true, isTerminal: (stream) => stream === "stdout" });
    for (const stream of ["stdout", "stderr"]) backEnd.write(stream, Buffer.from("Café"));`;
  await using folder = await TestRepo.folder();
  const { stdout, stderr } = await folder.tryRun([await nodeRelease("18.0.0"), "-"], { input });
  assert.deepEqual([stdout, stderr], ["Café", "raw Café"]);
});
