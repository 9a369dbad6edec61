import { type FileFacts, singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";

const CALL = /(?:#|\bdnl\b).*|\bAC_INIT\(/g;
const LITERAL = /^((?:\s|dnl\b.*\n)*\[{0,2})(v?)(\d[\w.+~^:!-]*)\]{0,2}\s*$/;
const DEFINITION = /(?:#|\bdnl\b).*|\b(?:m4_)?define\(/g;
const NAMES = /^\w+(?:\.\w+){0,3}$/;
const DEEPEST_MACRO = 3;

type Span = [start: number, end: number];

/** Autoconf: a literal version in `AC_INIT`, or in the macros that it is made of. */
export const AUTOCONF: Ecosystem = singleFileEcosystem(
  { name: "autoconf", files: /configure\.(?:ac|in)/, usualPlaces: ["configure.ac"] },
  (text) => {
    const call = text.matchAll(CALL).find(([word]) => word === "AC_INIT(");
    const [name, version] = call ? argumentsFrom(text, call.index + call[0].length) : [];
    if (!version) return { slots: [] };
    return {
      name: unquoted(text.slice(...name)),
      ...readingOf(text, literalsOf(text, version, macrosIn(text))),
    };
  },
);

/** One literal is the whole version. Several are its numbers. */
function readingOf(text: string, literals: Span[]): FileFacts {
  if (literals.length < 2) {
    return { slots: literals.map(([start, end]) => ({ start, end, holds: {} })) };
  }
  const version = literals.map((span) => text.slice(...span)).join(".");
  if (!/^[\d.]+$/.test(version) || version.split(".").length > literals.length) {
    return { slots: [] };
  }
  return {
    version,
    slots: literals.map(([start, end], index) => ({
      start,
      end,
      holds: { style: "rpm" },
      write: (spelt) => /^(?:\d+:)?([\d.]*)/.exec(spelt)![1].split(".")[index] || "0",
      isLenient: true,
    })),
    whyUnsupported: ({ parts }) =>
      parts.numbers.slice(literals.length).some(Boolean)
        ? `its macros hold only ${literals.length} numbers`
        : undefined,
  };
}

/** The literals that an argument expands to, with dots between; none if anything else is in it. */
function literalsOf(text: string, span: Span, macros: Map<string, Span[]>, depth = 0): Span[] {
  const argument = text.slice(...span);
  const literal = LITERAL.exec(argument);
  if (literal) {
    const start = span[0] + literal[1].length + literal[2].length;
    return [[start, start + literal[3].length]];
  }
  const names = unquoted(argument);
  if (depth === DEEPEST_MACRO || !NAMES.test(names)) return [];
  const parts = names.split(".").map((name) => {
    const [only, another] = macros.get(name) ?? [];
    return only && !another ? literalsOf(text, only, macros, depth + 1) : [];
  });
  return parts.every(({ length }) => length) ? parts.flat() : [];
}

/** Where each macro's definitions are. */
function macrosIn(text: string): Map<string, Span[]> {
  const macros = new Map<string, Span[]>();
  let end = 0;
  for (const { 0: word, index } of text.matchAll(DEFINITION)) {
    if (index < end || !word.endsWith("define(") || /^(?:#|dnl)/.test(word)) continue;
    const [name, value] = argumentsFrom(text, index + word.length);
    if (!name) break;
    end = value?.[1] ?? text.length;
    const key = unquoted(text.slice(...name));
    if (value) macros.set(key, [...macros.get(key)?.slice(0, 1) ?? [], value]);
  }
  return macros;
}

function unquoted(argument: string): string {
  return argument.replace(/[[\]]/g, "").trim();
}

/** Where a macro's first two arguments start and end. Within m4's quotes, nothing else counts. */
function argumentsFrom(text: string, start: number): Span[] {
  const found: Span[] = [];
  for (let at = start, quotes = 0, depth = 0; at < text.length && found.length < 2; at++) {
    const mark = text[at];
    if (mark === "[") quotes++;
    else if (mark === "]") quotes--;
    else if (quotes > 0) continue;
    else if (mark === "(") depth++;
    else if (mark === ")" && depth > 0) depth--;
    else if (mark === ")" || mark === "," && depth === 0) {
      found.push([start, at]);
      start = at + 1;
      if (mark === ")") break;
    }
  }
  return found;
}
