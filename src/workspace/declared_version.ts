// Whether a file declares a version, judged by its words alone, in any language.

import { isPlaceholder, isSameVersion } from "./held_version.ts";

const UNBUILT_FOLDER = new RegExp(
  "^contrib/|(?:^|/)(?:\\.[^/]+|_*(?:docs?|documentation|website|site|man|debian|examples?|samples?" +
    "|demos?|playgrounds?|templates?|t|e2e|specs?|testdata|fixtures?|mocks?|snapshots?|bench|benches" +
    "|benchmarks?|fuzz|vendor|vendored|third[_-]?party|external|deps|subprojects|node_modules)_*" +
    "|(?:[^/]*[._-])?tests?(?:[._-][^/]*)?)/",
  "i",
);
const UNBUILT_FILE = [
  /^(?:changelog|changes|news|history|readme|install|citation|security)(?:\.(?:txt|cff|in))?$|^\./i,
  /\.(?:md|mdx|markdown|rst|adoc|html|pod|svg|[1-9]|patch|diff|snap|(?<!js\.|css\.)map|po|pot)$/i,
  /(?<!^CMakeLists|version)\.txt$|\.(?:metainfo|appdata)\.xml/i,
  /(?:^|[._-])tests?[._-]|[._]spec\.[jtr]/,
  /[.-]lock(?:\.\w+)?$|shrinkwrap\.json$|^go\.(?:mod|sum)$/,
];

/** Bundles and source maps, whose names and layout change with each build. */
export const MINIFIED = /\.(?:min\.(?:[cm]?js|css)|(?:[cm]?js|css)\.map)$/;

/** Whether a file may end up in a build: it is no document, test, example, vendored code or lock file. */
export function isBuilt(path: string): boolean {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return !UNBUILT_FOLDER.test(path) && !/[a-z]Tests?[./]/.test(path) &&
    !UNBUILT_FILE.some((pattern) => pattern.test(name));
}

/** The version to look for. */
export interface Sought {
  version: string;
  /** The version that takes its place. A separate number that both have is not looked for. */
  successor?: string;
  /** What the project is called, as in `myapp/1.2.3`. */
  names?: readonly string[];
  /** The text's names say nothing, so the version counts wherever it stands. */
  isMinified?: boolean;
}

/** Where a text declares a version, and under what name. */
export interface Declaration {
  offset: number;
  name: string;
}

/** Where `text` declares a version: whole, as a list such as `(1, 4, 2)`, or a number a line. */
export function declarationsOf(text: string, sought: Sought): Declaration[] {
  if (numbersOf(sought.version).length < 2) return [];
  if (sought.isMinified) return isPlaceholder(sought.version) ? [] : wholeVersions(text, sought);
  const found = [...wholeVersions(text, sought), ...separateNumbers(text, sought)]
    .filter(({ offset }) => !COMMENT.test(linesBefore(text, offset).at(-1)!));
  if (!isPlaceholder(sought.version)) return found;
  // 0.0.0 only means "unknown" if it is one of several arguments, or its name is assigned again.
  return found.filter(({ name, offset }) =>
    !/^[^\s"']*["']?,(?! ?\d)/.test(text.slice(offset, offset + 80)) &&
    text.split(name).slice(1).filter((rest) => /^ ?=[^=]/.test(rest)).length < 2
  );
}

const COMMENT = /^\s*(?:\/\/|\/\*|\*|--\s|;|<!--|>>>|dnl\b|#(?!\s*(?:define|if|elif)\b|!?\[))/;
const VERSION = /(?<![\w.])v?(\d{1,9}(?:(?:\.\d{1,9}){1,3}[\w.+~-]{0,60}|(?:, ?\d{1,9}){1,3}))/g;
const NUMBER = /(major|minor|patch|micro|tiny)(\w{0,20})[ \t"':=!>(,[\]]{1,40}(\d{1,9})(?![\w.])/gi;
/** Words that may stand between a name and its value. */
const FILLER = /^(?:return|str|string|static|const|char|final|new|[lu]|u8|qv|tuple|int|val)$/i;
const OWN_WORD = /version$|^(?:ver|vsn|release|revision)$/;
const OTHER_WORD = new RegExp(
  "^(?:min|minimum|max|maximum|required?|requires|since|deprecated|added|removed|previous|prev|last" +
    "|old|first|initial|legacy|baseline|compat|compatible|api|abi|schema|protocol|format|spec|default" +
    "|unknown|fallback|supported|mime|manifest)$",
);
/** What comes before a value that is compared with, or only fallen back on. */
const OPERATOR = /(?:[=!<>]=|[~^?|]|\s[<>]|get\w*\(["']\w+["'],)[\s"'(]{0,4}$/;
/** A dependency's version follows its name, in a table or an element of its own. */
const DEPENDENCY =
  /=\s?\{[^}]*$|\b(?:Include|Update)=|\bgroup ?[:=].*,|<\?xml|<artifactId>|dependencies\./;

function wholeVersions(text: string, sought: Sought): Declaration[] {
  const { version, successor, names = [], isMinified } = sought;
  const numbers = numbersOf(version).join(".");
  const trimmed = text.trim();
  const isStale = (written: string): boolean => {
    const isList = written.includes(",");
    const dotted = written.replace(/, ?/g, ".");
    // `1.0` is too common to be taken for 1.0.0.
    if (!dotted.startsWith(numbers)) return false;
    return isList
      ? isSameVersion(dotted, numbers) && numbersOf(successor ?? "").join(".") !== numbers
      : isSameVersion(dotted, version);
  };
  return text.matchAll(VERSION).filter(([, written]) => isStale(written)).flatMap((match) => {
    const { 0: written, index } = match;
    const offset = index + Number(written.startsWith("v"));
    if (written === trimmed || isMinified && !written.includes(",")) {
      return [{ offset, name: written }];
    }
    const lines = linesBefore(text, index);
    const line = lines.at(-1)!;
    const owner = names.find((name) => line.endsWith(`${name}/`));
    if (owner) return [{ offset, name: owner }];
    const name = nameOfValue(lines);
    const isOwn = hasWord(name, OWN_WORD) && !hasWord(name, OTHER_WORD) && !OPERATOR.test(line) &&
      !(/^version$/i.test(name) && lines.slice(-2).some((each) => DEPENDENCY.test(each)));
    return isOwn ? [{ offset, name }] : [];
  }).toArray();
}

/** Numbers count only together: a major and a minor whose names start alike must both fit. */
function separateNumbers(text: string, { version, successor = "" }: Sought): Declaration[] {
  const [old, next] = [version, successor].map((each) => numbersOf(each).map(Number));
  const parts = text.matchAll(NUMBER).map(({ 0: all, 1: word, 2: suffix, 3: number, index }) => {
    const offset = index + all.length - number.length;
    const prefix = text.slice(Math.max(index - 60, 0), index).split(/\W/).at(-1)!;
    const position = ["major", "minor"].indexOf(word.toLowerCase());
    const name = prefix + word + suffix;
    return { offset, name, prefix, position: position < 0 ? 2 : position, number: Number(number) };
  }).filter(({ name }) =>
    !hasWord(name, OTHER_WORD) && (!isPlaceholder(version) || /version|^[A-Z_]+$/.test(name))
  );
  return [...Map.groupBy(parts, ({ prefix }) => prefix).values()].flatMap((related) => {
    const fits = [0, 1].every((wanted) => related.some(({ position }) => position === wanted)) &&
      related.every(({ position, number }) =>
        [old[position] ?? 0, next[position]].includes(number)
      );
    return fits ? related.filter(({ position, number }) => number !== (next[position] ?? 0)) : [];
  });
}

/** The numbers that a version starts with. */
export function numbersOf(version: string): string[] {
  return /^v?(\d+(?:\.\d+)*)/.exec(version)?.[1].split(".") ?? [];
}

/** The last lines before `offset`, ending with the start of its own. */
function linesBefore(text: string, offset: number): string[] {
  return text.slice(Math.max(offset - 300, 0), offset).split(/\r\n?|\n/);
}

/** The name of the value that follows `lines`. It may be on the line above, or before a call's `=`. */
function nameOfValue(lines: readonly string[]): string {
  const names = lines.slice(-2).filter((line) => !COMMENT.test(line)).join("\n")
    .replace(/= ?(?:new )?[\w.:]+\(["']?$/, "").match(/[A-Za-z_][\w.-]*/g);
  return names?.findLast((word) => !FILLER.test(word)) ?? "";
}

function hasWord(name: string, pattern: RegExp): boolean {
  return name.split(/[_.-]|(?<=[a-z])(?=[A-Z])/).some((word) => pattern.test(word.toLowerCase()));
}
