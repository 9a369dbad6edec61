import type { Culprit } from "../errors.ts";
import { quoted } from "./printable.ts";

/** How work that a user's pattern, schema or template drives accounts for itself. */
export interface Watch {
  /** What is running. A refusal names it. */
  running: Culprit;
  /** Runs one of the user's parts of a workload that `isMixed`. */
  charge<T>(culprit: Culprit, part: () => T): T;
  /** Throws if the time or the memory is used up. Work that can loop calls it on every round. */
  check(): void;
  /** Notes that results have grown by so many characters, and throws if that is too many in all. */
  grow(characters: number): void;
}

/** What is known of a piece of work beforehand. A refusal names it, until the work says more. */
export interface Workload extends Culprit {
  /** Its size, in commits or their like. Each one adds to the time allowed. */
  items: number;
  /** It is never long between two calls of `check`, so nothing has to interrupt it. */
  checksItself?: boolean;
  /** Much of it is annotag's own work, so only what runs within `charge` counts against the time. */
  isMixed?: boolean;
}

/** Runs work within limits. It may start the work again, so that must change nothing outside it. */
export interface Limiter {
  run<T>(load: Workload, work: (watch: Watch) => T): T;
}

/** A user's pattern, as a refusal names it. */
export function patternName(pattern: string, setting: string): string {
  return `the pattern ${pattern.length > 200 ? quoted(pattern) : `'${pattern}'`} of ${setting}`;
}

/** Whether `pattern` is plainly linear: anchored, with no group or choice, and one repeat at most. */
export function isPlainlyLinear(pattern: string): boolean {
  return pattern.length < 100 && /^\^[^(|*+?{]*(?:[*+?{][^(|*+?{]*)?$/.test(pattern);
}
