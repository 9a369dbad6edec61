// Feeds damaged input to the readers: deno task fuzz [COUNT [FIRST-SEED]]
import { fail } from "../run.ts";
import type { Job, Outcome } from "./worker.ts";

const HANG_SECONDS = 10;
const NOT_STARTED = -1;
const [count = 500_000, first = 1] = Deno.args.map(Number);
// The readers run in a worker, so that this side is still awake to see one hang.
const progress = new Int32Array(new SharedArrayBuffer(4)).fill(NOT_STARTED);
const worker = new Worker(import.meta.resolve("./worker.ts"), { type: "module" });

function failOnInput(what: string): never {
  const seed = Atomics.load(progress, 0);
  fail(`Input ${seed} ${what}`, `To repeat it: deno task fuzz 1 ${seed}`);
}

let current = { seed: NOT_STARTED, since: 0 };
setInterval(() => {
  const seed = Atomics.load(progress, 0);
  if (seed !== current.seed) current = { seed, since: performance.now() };
  else if (seed !== NOT_STARTED && performance.now() - current.since > HANG_SECONDS * 1000) {
    failOnInput(`hangs: it has taken over ${HANG_SECONDS} s.`);
  }
}, 100);
worker.onmessage = ({ data }: MessageEvent<Outcome>) => {
  if ("crash" in data) failOnInput(`crashes: ${data.crash}`);
  console.log(
    `${count} inputs from seed ${first}: no crash and no hang. ` +
      `The slowest, input ${data.slowest.seed}, took ${data.slowest.milliseconds} ms.`,
  );
  Deno.exit(0);
};
worker.postMessage({ first, count, progress } satisfies Job);
