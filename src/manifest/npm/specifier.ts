import { groupIn, type LocatedText, partOf } from "../model/located_text.ts";

/** What a dependency asks for. */
export interface Specifier {
  registry: "npm" | "jsr";
  name: string;
  /** A folder, where it names the package that way. */
  folder?: string;
  /** With `workspace:`, only a sibling will do. */
  isWorkspace: boolean;
  range: LocatedText;
}

/** Reads the value of the dependency `key`. A tag, an address or a repository gives nothing. */
export function specifierOf(key: string, value: LocatedText): Specifier | undefined {
  const [prefix = "", protocol] = /^(npm|jsr|workspace|file|link|portal):/.exec(value.text) ?? [];
  const rest = partOf(value, prefix.length);
  const registry = protocol === "jsr" ? "jsr" : "npm";
  const isWorkspace = protocol === "workspace";
  const isPath = /^(?:file|link|portal)$/.test(protocol) || rest.text[0] === "." ||
    isWorkspace && /^[^@/]+\/[^@]*$/.test(rest.text);
  if (isPath) {
    return { registry, name: key, folder: rest.text, isWorkspace, range: partOf(rest, 0, 0) };
  }
  const alias = protocol &&
    /^\/?((?:@[^/@]+\/)?(?![vx]?\d*(?:\.|$))[\w.-]+)(?:@|$|(?=\/))/i.exec(rest.text);
  const isAlias = alias && (alias[0].endsWith("@") || !/^\d/.test(alias[1]));
  // An import may go on with a path inside the package.
  const range = isAlias ? groupIn(partOf(rest, alias[0].length), /^([^/]*)/)! : rest;
  if (!/^(?:[\s<>=^~]*(?:v?\d[^:/]*|[*xX])?)$/.test(range.text)) return undefined;
  return { registry, name: isAlias ? alias[1] : key, isWorkspace, range };
}
