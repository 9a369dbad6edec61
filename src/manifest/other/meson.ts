import { attempt } from "../../errors.ts";
import { singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";
import { sibling, type Tree } from "../model/slot.ts";
import { placeOf } from "../model/requirement.ts";

const TOKEN = /#.*|'''[^]*?(?:'''|$)|'(?:[^'\\\n]|\\.)*'?|\w+|\S/g;

/** Meson: a literal `version` in `project()`. */
export const MESON: Ecosystem = singleFileEcosystem(
  { name: "meson", files: /meson\.build/, usualPlaces: ["meson.build"] },
  (text, path, tree) => {
    const tokens = tokensOf(text);
    const [name, ...others] = tokens[0]?.[0] === "project" ? argumentsAt(tokens, 1) : [];
    const [, , value, more] = others.find(isVersion) ?? [];
    const quotes = value && !more && /^('''|')[^'\\\n]*\1$/.exec(value[0])?.[1].length;
    if (!quotes) return { slots: [] };
    const written = { path, start: value.index + quotes, text: value[0].slice(quotes, -quotes) };
    const slot = needsNumbers(path, tree)
      ? { ...placeOf(written, "rpm"), write: threeNumbers, isLenient: true }
      : placeOf(written);
    return { name: name[0]?.[0].replaceAll("'", ""), slots: [slot] };
  },
);

function tokensOf(text: string): RegExpExecArray[] {
  return text.matchAll(TOKEN).filter(([word]) => word[0] !== "#").toArray();
}

function isVersion([key, colon]: RegExpExecArray[]): boolean {
  return key?.[0] === "version" && colon?.[0] === ":";
}

/** The tokens of each argument of the call whose bracket is at `open`. */
function argumentsAt(tokens: readonly RegExpExecArray[], open: number): RegExpExecArray[][] {
  const all: RegExpExecArray[][] = [[]];
  for (let at = open + 1, depth = 0; at < tokens.length; at++) {
    const [word] = tokens[at];
    if ("([{".includes(word)) depth++;
    if (")]}".includes(word) && depth-- === 0) break;
    if (word === "," && depth === 0) all.push([]);
    else all.at(-1)!.push(tokens[at]);
  }
  return all;
}

/** Whether the build takes the version apart, or makes it a library's, which must be X.Y.Z. */
function needsNumbers(path: string, tree: Tree): boolean {
  const paths = new Set([path]);
  const names = new Set(["project_version"]);
  for (const each of paths) {
    const tokens = tokensOf(attempt(() => tree.read(each)) ?? "");
    const calls: string[] = [];
    for (const [at, [word]] of tokens.entries()) {
      const near = (offset: number): string => tokens[at + offset]?.[0] ?? "";
      if (word === "(") calls.push(near(-1));
      if (word === ")") calls.pop();
      if (word === "subdir" && /^'\w[\w/-]*'$/.test(near(2))) {
        const below = sibling(each, `${near(2).slice(1, -1)}/meson.build`);
        if (below.length < 200 && paths.size < 1000) paths.add(below);
      }
      if (!names.has(word)) continue;
      // Where `meson.project_version()`, or a variable that holds it, starts and ends.
      const [before, after] = near(-1) === "." ? [-3, 3] : [-1, 1];
      if (near(after) === "." && near(after + 1) === "split") return true;
      if (near(before) === "=" && near(after) !== ".") names.add(near(before - 1));
      const isLibrary = /librar(?:y|ies)$|^build_target$/.test(calls.at(-1) ?? "");
      if (isLibrary && near(before) === ":" && near(before - 1) === "version") return true;
    }
  }
  return false;
}

function threeNumbers(spelt: string): string {
  return /^(?:\d+:)?(\d+(?:\.\d+){0,2})/.exec(spelt)?.[1] ?? "0";
}
