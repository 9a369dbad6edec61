import { singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";

/** A file that holds the version and nothing else. */
export const VERSION_FILE: Ecosystem = singleFileEcosystem(
  { name: "version file", files: /VERSION(?:\.txt)?|version\.txt/, usualPlaces: ["VERSION"] },
  (text) => {
    if (text === "") return { slots: [{ start: 0, end: 0, holds: {}, after: "\n" }] };
    const word = text.trim();
    if (/\s/.test(word)) return { slots: [] };
    const at = text.indexOf(word);
    const start = at + (/^v\d/.test(word) ? 1 : 0);
    return { slots: [{ start, end: at + word.length, holds: {} }] };
  },
);
