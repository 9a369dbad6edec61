import { encode } from "../../src/text/decode.ts";
import { type Kind, SAMPLES, SIGNATURE } from "./samples.ts";

/** Something for one of the readers. */
export interface Input {
  kind: Kind;
  bytes: Uint8Array;
}

const OTHER_KINDS = (Object.keys(SAMPLES) as Kind[]).filter((kind) => kind !== "tag");
const TOKENS = [
  ..."\n\r\t\0 :-#&*!|>'\"`\\[]{},.=?%<(~/0",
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

/** A good input, damaged in a few places. Half are tag objects, which anyone who can push may write. */
export function inputFor(seed: number): Input {
  const below = generatorFor(seed);
  const kind = seed % 2 ? "tag" : OTHER_KINDS[below(OTHER_KINDS.length)];
  let bytes: Uint8Array = encode(SAMPLES[kind][below(SAMPLES[kind].length)]);
  // Long enough that quadratic work takes minutes, while linear work takes under a second or so.
  const longRun = kind === "prose" ? 50_000 : 400_000;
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
    const times = below(800) === 0 ? Math.floor(longRun / (piece.length || 1)) : below(3);
    const rest = bytes.subarray(at + below(4) * below(4));
    const edited = new Uint8Array(at + piece.length * times + rest.length);
    edited.set(bytes.subarray(0, at));
    for (let copy = 0; copy < times; copy++) edited.set(piece, at + copy * piece.length);
    edited.set(rest, at + piece.length * times);
    bytes = edited;
  }
  return { kind, bytes };
}
