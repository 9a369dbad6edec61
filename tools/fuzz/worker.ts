/// <reference lib="deno.worker" />
import { parseAnnotation } from "../../src/annotation/parse.ts";
import { parseTagObject } from "../../src/annotation/tag_object.ts";
import { describeProblems } from "../../src/document/problem.ts";
import { DEFAULT_CATEGORIES } from "../../src/model.ts";
import { renderMarkdownNotes } from "../../src/render/markdown.ts";
import { renderTextNotes } from "../../src/render/text.ts";
import { inputFor } from "./inputs.ts";

const metaSchema = { additionalProperties: { type: "number", items: { $ref: "#" } } };

function read(seed: number): void {
  const { annotation, problems } = parseAnnotation(parseTagObject(inputFor(seed)).message, {
    metaSchema,
  });
  describeProblems(problems);
  JSON.stringify(annotation);
  for (const render of [renderMarkdownNotes, renderTextNotes]) {
    render(annotation, { categories: DEFAULT_CATEGORIES });
  }
}

self.onmessage = ({ data: { first, count, progress } }: MessageEvent): void => {
  try {
    for (let seed = first; seed < first + count; seed++) {
      read(Atomics.store(progress as Int32Array, 0, seed));
    }
    self.postMessage("");
  } catch (error) {
    self.postMessage(String((error as Error).stack).replace(/(.{200}).+/g, "$1…"));
  }
};
