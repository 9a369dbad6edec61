import { singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";
import { placeOf } from "../model/requirement.ts";

// Comments, bracket arguments, quoted arguments, brackets and words.
const TOKEN = /#?\[(=*)\[[^]*?(?:\]\1\]|$)|#.*|"(?:[^"\\]|\\[^])*"?|[()]|(?:[^\s()#"\\]|\\[^])+/g;

/** CMake: a literal `VERSION` in the first `project()`. */
export const CMAKE: Ecosystem = singleFileEcosystem(
  { name: "cmake", files: /CMakeLists\.txt/, usualPlaces: ["CMakeLists.txt"] },
  (text, path) => {
    let call: RegExpExecArray[] | undefined;
    let previous = "";
    let name: string | undefined;
    for (const token of text.matchAll(TOKEN).filter(([word]) => word[0] !== "#")) {
      const [word] = token;
      if (call && call.length > 1 && previous === "VERSION") {
        const number = /^("?)(\d+(?:\.\d+){0,3})\1$/.exec(word);
        if (!number) break;
        const start = token.index + number[1].length;
        return {
          name,
          slots: [{
            ...placeOf({ path, start, text: number[2] }, "rpm"),
            write: numbers,
            baseOf: (value) => value.split(".", 3).join("."),
            isLenient: true,
          }],
          whyUnsupported: ({ parts }) =>
            parts.numbers.length > 4 ? "CMake takes up to four numbers" : undefined,
        };
      }
      if (word === "(" && previous.toLowerCase() === "project") call = [];
      else if (word === ")" && call) break;
      else if (call?.push(token) === 1) name = word.replaceAll('"', "");
      previous = word;
    }
    return { name, slots: [] };
  },
);

/** CMake takes only numbers. After a final release the fourth is the distance, if there is room. */
function numbers(spelt: string): string {
  const [, release, distance] = /^(?:\d+:)?(\d+(?:\.\d+){0,3})(?:\^([1-9]\d*))?/.exec(spelt) ??
    ["", "0"];
  const own = release.split(".");
  return distance && own.length < 4
    ? [...[...own, "0", "0"].slice(0, 3), distance].join(".")
    : release;
}
