import { encode } from "../../src/text/decode.ts";

const HEADER = `object ${
  "1".repeat(40)
}\ntype commit\ntag v1.0.0\ntagger A <a@example.org> 1700000000 +0100\n\n`;
const SIGNATURE = "-----BEGIN PGP SIGNATURE-----\nabc\n-----END PGP SIGNATURE-----\n";
const sample = (name: string): string =>
  Deno.readTextFileSync(`${import.meta.dirname}/../../tests/samples/format-1/${name}`);
const SEEDS = [
  sample("annotation.yaml"),
  sample("annotation.toml") + SIGNATURE,
  "Title\n\nchanges:\n  fixed: &list\n    - Fix #12\n    - fix: thing\n    -\n  added: *list\nmeta: { a: [1, { b: 2 }] }\n",
  "Plain title\n\n### Added\n\n- one\n  - two\n\n```sh\ncode\n```\n",
].map((message) => encode(HEADER + message));
const TOKENS = [
  ..."\n\r\t\0 :-#&*!|>'\"`\\[]{},.=?%<(",
  ..."\n\n|\n  |: |- | #|&a |*a|!!str |? |---\n|...\n|'''|\"\"\"|[[|]]|\n[meta.a]\n|\n[[changes.fixed]]\n|](|```"
    .split("|"),
  ..."__proto__|constructor|summary|format: 2|1e999|nan|0x_|1979-05-27 07:32:00|\uFEFF|\u00a0|\u2028|\\uD800|é"
    .split("|"),
  SIGNATURE,
].map(encode);

/** A small generator of whole numbers below a bound, so that a seed names an input exactly. */
function generatorFor(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 2654435761) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** The bytes of a tag object: a good one, damaged in a few places. */
export function inputFor(seed: number): Uint8Array {
  const below = generatorFor(seed);
  let bytes: Uint8Array = SEEDS[below(SEEDS.length)];
  for (let edits = 1 + below(5); edits > 0; edits--) {
    const at = below(bytes.length + 1);
    const from = below(bytes.length + 1);
    const piece = [
      () => TOKENS[below(TOKENS.length)],
      () => Uint8Array.of(below(256)),
      () => bytes.subarray(from, from + below(30)),
    ]
      [Math.max(0, below(5) - 2)]();
    // Now and then a long run, which is what makes a careless pattern hang.
    const times = below(400) === 0 ? Math.floor(200_000 / (piece.length + 1)) : below(3);
    const rest = bytes.subarray(at + below(4) * below(4));
    const edited = new Uint8Array(at + piece.length * times + rest.length);
    edited.set(bytes.subarray(0, at));
    for (let copy = 0; copy < times; copy++) edited.set(piece, at + copy * piece.length);
    edited.set(rest, at + piece.length * times);
    bytes = edited;
  }
  return bytes;
}
