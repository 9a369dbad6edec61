/// <reference lib="deno.worker" />
import { inputFor } from "./inputs.ts";
import { READERS } from "./readers.ts";

/** What the worker is asked to do. It stores each seed in `progress` before it reads that input. */
export interface Job {
  first: number;
  count: number;
  progress: Int32Array;
}

/** How it went: the stack of a crash, or else the input that took longest. */
export type Outcome = { crash: string } | { slowest: { seed: number; milliseconds: number } };

function run({ first, count, progress }: Job): Outcome {
  let slowest = { seed: first, milliseconds: 0 };
  try {
    for (let seed = first; seed < first + count; seed++) {
      const { kind, bytes } = inputFor(Atomics.store(progress, 0, seed));
      const start = performance.now();
      READERS[kind](bytes);
      const milliseconds = Math.round(performance.now() - start);
      if (milliseconds > slowest.milliseconds) slowest = { seed, milliseconds };
    }
    return { slowest };
  } catch (error) {
    return { crash: String((error as Error).stack).replace(/(.{200}).+/g, "$1…") };
  }
}

self.onmessage = ({ data }: MessageEvent<Job>): void => self.postMessage(run(data));
