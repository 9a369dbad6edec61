import { type Culprit, Overrun } from "../errors.ts";
import type { Limiter, Watch, Workload } from "../text/watch.ts";
import { memoryHeld, processorTime, runFor } from "./watchdog.ts";

const MILLISECONDS = 500;
// The watchdog goes by the clock, so it waits longer. On a busy machine that saves a second try.
const MILLISECONDS_OF_WAITING = 1000;
const MILLISECONDS_AN_ITEM = 0.1;
// After a refusal, harmless work such as the next tag of a push can still be done.
const MILLISECONDS_AFTER_OVERRUN = 10;
const MEMORY = 72 * 1024 * 1024;
const MEMORY_AN_ITEM = 4096;
const MOST_GROWTH = 16 * 1024 * 1024;

/**
 * The time and memory that users' patterns, schemas and templates may take, over any number of
 * runs. Time is the processor's, so a busy machine changes no answer. Each item earns a little, but
 * no more than at first is saved up: a runaway is stopped as soon in a long history as in a short.
 */
export class Budget implements Limiter {
  #milliseconds = MILLISECONDS;
  #growth = 0;

  /** The result of `work`. It throws an {@linkcode Overrun} that names what was running. */
  run<T>(load: Workload, work: (watch: Watch) => T): T {
    const allowed = this.#milliseconds + load.items * MILLISECONDS_AN_ITEM;
    this.#milliseconds = MILLISECONDS_AFTER_OVERRUN;
    for (let patience = allowed + Math.min(2 * allowed, MILLISECONDS_OF_WAITING);;) {
      const meter = new Meter(load, allowed, this.#growth);
      const done = meter.run(patience, work);
      const { spent } = meter;
      if (done) {
        this.#milliseconds = Math.min(allowed - spent, MILLISECONDS);
        this.#growth = meter.growth;
        if (this.#milliseconds >= 0) return done.result;
        this.#milliseconds = MILLISECONDS_AFTER_OVERRUN;
      }
      if (spent >= allowed) throw meter.tooSlow();
      // The clock ran out on annotag's own work, or while other programs had the processor.
      patience *= Math.min(1.5 * allowed / spent, 10);
    }
  }
}

/** Measures one try at some work. */
class Meter implements Watch {
  running: Culprit;
  #started: { processor: number; clock: number } | undefined;
  /** The time within `charge`, by the clock: the processor's is too slow to read for every match. */
  #charged = 0;
  /** When the part that is running began. It stays set if the watchdog stops that part. */
  #chargingSince: number | undefined;
  #mostMemory: number | undefined;

  constructor(
    private readonly load: Workload,
    private readonly allowed: number,
    public growth: number,
  ) {
    this.running = load;
  }

  get spent(): number {
    if (!this.#started) return 0;
    const whole = processorTime() - this.#started.processor;
    if (!this.load.isMixed) return whole;
    const now = performance.now();
    const charged = this.#charged + now - (this.#chargingSince ?? now);
    // Other programs delay all of the work alike, so a share of the clock is that of the processor.
    return charged > 0 ? whole * charged / (now - this.#started.clock) : 0;
  }

  run<T>(patience: number, work: (watch: Watch) => T): { result: T } | undefined {
    // Timing starts inside the watchdog, which is slow to load.
    const timed = (): T => {
      this.#started = { processor: processorTime(), clock: performance.now() };
      return work(this);
    };
    try {
      return this.load.checksItself ? { result: timed() } : runFor(patience, timed);
    } catch (error) {
      // The engine's own limits: its stacks, the length of a string, the size of a pattern.
      const isFull = error instanceof RangeError ||
        error instanceof SyntaxError && /too (?:large|big)|stack overflow/i.test(error.message);
      throw isFull ? this.#tooLarge() : error;
    }
  }

  charge<T>(culprit: Culprit, part: () => T): T {
    this.running = culprit;
    this.#chargingSince = performance.now();
    const result = part();
    this.#charged += performance.now() - this.#chargingSince;
    this.#chargingSince = undefined;
    return result;
  }

  check(): void {
    const held = memoryHeld();
    this.#mostMemory ??= held + MEMORY + this.load.items * MEMORY_AN_ITEM;
    if (held > this.#mostMemory) throw this.#tooLarge();
    if (this.spent > this.allowed) throw this.tooSlow();
  }

  grow(characters: number): void {
    this.growth += characters;
    if (this.growth > MOST_GROWTH) throw this.#tooLarge();
  }

  tooSlow(): Overrun {
    return new Overrun(this.running, "time");
  }

  #tooLarge(): Overrun {
    return new Overrun(this.running, "memory");
  }
}
