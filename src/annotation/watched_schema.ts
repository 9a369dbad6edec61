import type { Culprit } from "../errors.ts";
import { isPlainlyLinear, patternName, type Watch } from "../text/watch.ts";
import type { Schema } from "./meta_types.ts";

const STEPS_A_CHECK = 16;

/** Makes the parts of a schema tell a {@linkcode Watch} what the validator is doing with them. */
export class WatchedSchema {
  /** Who is told. */
  watch: Watch | undefined;
  /** What a refusal names when no one `pattern` or `format` is running. */
  readonly culprit: Culprit;
  /** Whether each part is quick, so that only their number can make a run long. */
  readonly checksItself: boolean;
  #steps = 0;

  /** It changes `parts`, which are all the subschemas of the validator's own copy. */
  constructor(parts: readonly Schema[]) {
    const ofKeys = parts.flatMap(({ patternProperties }) => Object.keys(patternProperties ?? {}));
    const suspects = ofKeys.filter((pattern) => !isPlainlyLinear(pattern));
    this.culprit = suspects.length
      ? { name: `the schema, or ${patternName(suspects.join("' or '"), "annotation.meta")},` }
      : { name: "the schema of annotation.meta", kind: "schema" };
    this.checksItself = suspects.length === 0 &&
      parts.every(({ pattern = "^", format, uniqueItems }) =>
        isPlainlyLinear(String(pattern)) && !format && !uniqueItems
      );
    for (const part of parts) this.#instrument(part);
  }

  // The validator has no hooks. It reads `$ref` on entering a part, and turns `pattern` and then
  // `format` into text just as it applies them.
  #instrument(part: Schema): void {
    const { $ref, pattern, format } = part;
    Object.defineProperty(part, "$ref", {
      get: () => {
        this.watch!.running = this.culprit;
        if (++this.#steps % STEPS_A_CHECK === 0) this.watch!.check();
        return $ref;
      },
    });
    const announce = (keyword: string, text: string, culprit: Culprit): void => {
      const toString = (): string => {
        this.watch!.running = culprit;
        return text;
      };
      Object.defineProperty(part, keyword, { value: { toString } });
    };
    if (typeof pattern === "string") {
      announce("pattern", pattern, { name: patternName(pattern, "annotation.meta") });
      if (format === undefined) announce("format", "", this.culprit);
    }
    if (typeof format === "string") {
      const name = `the format "${format}" of annotation.meta`;
      announce("format", format, { name, kind: "schema" });
    }
  }
}
