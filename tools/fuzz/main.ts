// Feeds damaged tag objects to the readers: deno task fuzz [COUNT [FIRST-SEED]]
import { fail } from "../run.ts";

const HANG_SECONDS = 5;
const [count = 500_000, first = 1] = Deno.args.map(Number);
// The readers run in a worker, so that this side is still awake to see one hang.
const progress = new Int32Array(new SharedArrayBuffer(4));
const worker = new Worker(import.meta.resolve("./worker.ts"), { type: "module" });

function failOnInput(what: string): never {
  fail(
    `Input ${Atomics.load(progress, 0)} ${what}`,
    `To repeat it: deno task fuzz 1 ${Atomics.load(progress, 0)}`,
  );
}

let lastSeen = -1;
setInterval(() => {
  if (Atomics.load(progress, 0) === lastSeen) {
    failOnInput(`hangs: it has taken over ${HANG_SECONDS} s.`);
  }
  lastSeen = Atomics.load(progress, 0);
}, HANG_SECONDS * 1000);
worker.onmessage = ({ data: crash }) => {
  if (crash) failOnInput(`crashes: ${crash}`);
  console.log(`${count} inputs from seed ${first}: no crash and no hang`);
  Deno.exit(0);
};
worker.postMessage({ first, count, progress });
