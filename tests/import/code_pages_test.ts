import assert from "node:assert/strict";
import * as fc from "fast-check";
import { decodeAs, findMisdecoded } from "../../src/text/code_pages.ts";
import { concatBytes, decodeKeepingLineEnds, encode } from "../../src/text/decode.ts";
import { editable } from "../../src/text/editable.ts";
import { latin1 } from "../support/files.ts";
import { seeded } from "../support/hostile.ts";
import { tagged } from "../support/imports.ts";

const entry = (bytes: Uint8Array) => concatBytes([encode("## 1.0.0\n\n- "), bytes, encode("\n")]);
const SAVED = [
  ["gbk", "d0deb8b4b4edcef3", "修复错误"],
  ["cp932", "836f834f8f4390b3", "バグ修正"],
  ["koi8-r", "efdbc9c2cbc1", "Ошибка"],
  ["windows-1251", "cef8e8e1eae0", "Ошибка"],
  ["windows-1250", "5761b3ea7361", "Wałęsa"],
].map(([name, hex, text]) => ({ name, bytes: entry(Uint8Array.fromHex(hex)), text }));

Deno.test("other code pages are doubted, and read rightly once they are named", () => {
  for (const { name, bytes, text } of SAVED) {
    assert.equal(findMisdecoded(bytes)?.line, 3, name);
    assert.equal(decodeAs(bytes, name, "NEWS"), `## 1.0.0\n\n- ${text}\n`);
  }
  assert.throws(() => decodeAs(SAVED[2].bytes, "utf-8", "NEWS"), /NEWS is not valid utf-8/);
  assert.throws(() => decodeAs(SAVED[2].bytes, "runes", "NEWS"), /"runes" is not an encoding/);
});

Deno.test("text that was encoded twice is doubted, and honest accents are not", () => {
  for (const text of ["café", "it’s", "Ошибка", "修复"]) {
    const twice = encode(new TextDecoder("windows-1252").decode(encode(text)));
    assert.equal(findMisdecoded(entry(twice))?.line, 3, text);
  }
  const honest =
    "Größe, ação, Þórður, hääyö, jäääär, «\u00a0été\u00a0», SÃO, 5 m³, ±2, © £5, ¿qué?";
  for (const bytes of [latin1(honest), encode(`${honest} 修复 Ошибка 🎉 \ufffd \`cafÃ©\``)]) {
    assert.equal(findMisdecoded(entry(bytes)), undefined);
  }
  assert.equal(findMisdecoded(concatBytes([encode("修复错误 "), latin1("café")])), undefined);
});

Deno.test("--write refuses text that looks wrongly decoded until --encoding names it", async () => {
  await using repo = await tagged(["v1.0.0"]);
  const input = SAVED[0].bytes;
  assert.match(
    await repo.fails(1, "import - --write", { input }),
    /line 3, looks wrongly decoded[^]*--encoding/,
  );
  assert.equal(await repo.git("tag", "--list", "amend/*"), "");
  await repo.out("import - --write --encoding gbk", { input });
  assert.equal(await repo.out("notes"), "- 修复错误");
});

Deno.test("an edit leaves all other bytes as they were, whatever the code page", () => {
  const byte = fc.oneof(fc.integer({ min: 0x80, max: 0xff }), fc.constantFrom(0x0a, 0x20, 0x61));
  fc.assert(
    fc.property(fc.array(byte), (rest) => {
      const bytes = Uint8Array.of(0x31, 0x20, ...rest);
      const { text, toBytes } = editable(bytes);
      assert.equal(text, decodeKeepingLineEnds(bytes).text);
      assert.deepEqual(toBytes(`2${text.slice(1)}`), Uint8Array.of(0x32, 0x20, ...rest));
    }),
    seeded(500),
  );
});

Deno.test("a stray byte leaves a file UTF-8, for reading and for new text", () => {
  const bytes = Uint8Array.of(...encode("café J"), 0xfc, ...encode("rgen"));
  const { text, toBytes } = editable(bytes);
  assert.equal(text, "café Jürgen");
  assert.deepEqual(toBytes(`über ${text}`), Uint8Array.of(...encode("über "), ...bytes));
});
