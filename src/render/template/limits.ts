// @ts-types="npm:liquidjs@10.31.0"
import { Context, type Liquid } from "liquidjs";
import { Overrun } from "../../errors.ts";
import type { Watch } from "../../text/watch.ts";

const MOST_OUTPUT = 32 * 1024 * 1024;
const LARGEST_VALUE = 2 * 1024 * 1024;
const STEPS_A_CHECK = 32;
/** These can put one long text into a list many times over, at no cost until the list is written. */
const LIST_BUILDERS = ["push", "unshift", "concat", "map"];

/**
 * A context for `scope` in which `engine` answers to `watch`. Liquid's own limits go by the clock,
 * and count all that was ever allocated, but not what `capture` holds. `characters` is the size of
 * the releases' text, by which a value may be larger.
 */
export function limitedContext(
  engine: Liquid,
  scope: object,
  { watch, characters }: { watch: Watch; characters: number },
): Context {
  let steps = 0;
  let stepsACheck = STEPS_A_CHECK;
  const step = (): void => {
    if (steps++ % stepsACheck === 0) watch.check();
  };
  const allow = (size: number, most: number): void => {
    if (size > most) throw new Overrun(watch.running, "memory");
    if (size > LARGEST_VALUE / 16) stepsACheck = 1;
  };
  const use = (size: number): void => {
    allow(size, LARGEST_VALUE + 4 * characters);
    step();
  };

  const { renderer, filters } = engine;
  const renderBlock = renderer.renderTemplates.bind(renderer);
  renderer.renderTemplates = function* (...block): ReturnType<typeof renderBlock> {
    const text: unknown = yield renderBlock(...block);
    const { length } = String(text);
    if (length > MOST_OUTPUT) throw new Error("its output is over the limit of 32 MiB");
    // Only a block with an output of its own can become a value.
    if (!block[2]) allow(length, MOST_OUTPUT);
    return text;
  };
  for (const name of LIST_BUILDERS) {
    const build = filters[name] as (...values: unknown[]) => unknown;
    engine.registerFilter(name, function* (this: unknown, ...values: unknown[]): Generator {
      const list: unknown = yield build.apply(this, values);
      allow(writtenLength(list), MOST_OUTPUT);
      return list;
    });
  }
  const limits = { memoryLimit: { use }, renderLimit: { check: step }, liquid: engine };
  return new Context(scope, engine.options, { sync: true }, limits as object);
}

function writtenLength(value: unknown): number {
  if (!Array.isArray(value)) return typeof value === "string" ? value.length : 1;
  return value.reduce((length: number, item) => length + writtenLength(item), 0);
}
