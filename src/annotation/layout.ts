import { closest } from "../text/suggest.ts";
import { KEYS } from "./fields.ts";

export interface Layout {
  syntax: "yaml" | "toml";
  /** The git-style first line above the document, if there is one. */
  title: string | undefined;
  /** The message with the title blanked out, so that line numbers hold. */
  document: string;
}

const KEY = `["']?(?:${KEYS.join("|")})["']?`;
const TOML_LINE = String.raw`${KEY}(?:\.[\w."'-]+)?[ \t]*=|` +
  String.raw`\[\[? ?${KEY}(?:\.[^\]\n]+)? ?\]\]?[ \t]*(?:#.*)?$`;
const KEY_LINE = new RegExp(String.raw`^(?:(${KEY}[ \t]*:(?=\s|$))|${TOML_LINE})`, "im");

/** Tells YAML from TOML by the first known key at the start of a line. With none, it is plain. */
export function layoutOf(message: string): Layout | undefined {
  const keyLine = KEY_LINE.exec(message);
  if (!keyLine) return undefined;
  const syntax = keyLine[1] ? "yaml" : "toml";
  const start = message.search(/\S/);
  const end = message.indexOf("\n", start);
  const firstLine = message.slice(start, end).trim();
  const standsAlone = end !== -1 && end < keyLine.index && /^[ \t]*\n/.test(message.slice(end + 1));
  if (!standsAlone || !isTitle(firstLine)) return { syntax, title: undefined, document: message };
  return { syntax, title: firstLine, document: message.slice(0, start) + message.slice(end) };
}

/** Whether a text starts as a JSON object does, or a list of objects or strings. */
export function opensAsJson(text: string): boolean {
  return /^\s*(?:\{\s*["}]|\[\s*(?:\{|"[^\n]*"\s*(?:,|\]\s*$)|\]\s*$))/.test(text);
}

function isTitle(line: string): boolean {
  if (/^(?:#(?!\d)|---$|%YAML )/.test(line)) return false;
  // `sumary: x` is a slip to report, while `myapp: 1.2` is a title.
  const key = /^(\w{4,})\s*[:=]/.exec(line)?.[1];
  return key === undefined || closest(key, KEYS) === undefined;
}
