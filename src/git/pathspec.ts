import { badUsage } from "../errors.ts";
import { globTest, pathGlobTest } from "../text/glob.ts";
import { basename } from "../text/paths.ts";
import { quoted } from "../text/printable.ts";

/** One of a package's `paths`, from the top of the work tree. */
interface Pathspec {
  name: string;
  /** Git's words for how it is read. */
  magic: string[];
}

const MAGIC = ["exclude", "glob", "icase", "literal"];

function parse(path: string): Pathspec[] {
  const [start, bang, long = "", short = ""] = /^(!?)(?::\(([^)]*)\)|:([!^/]+):?)?/.exec(path)!;
  const name = path.slice(start.length).replace(/^(?:\.?\/|\.$)/, "");
  const magic = long.split(",").filter((word) => word && word !== "top");
  if (bang || /[!^]/.test(short)) magic.push("exclude");
  const modes = new Set(magic.filter((word) => word === "glob" || word === "literal"));
  if (modes.size > 1 || magic.some((word) => !MAGIC.includes(word))) {
    throw badUsage(
      `${quoted(path)} cannot be one of a package's paths`,
      "Between :( and ) there may be top, exclude, icase, and either glob or literal.",
    );
  }
  // To git, `a/**/b` needs a folder between the two unless it is a glob. People mean both.
  return modes.size === 0 && name.includes("**/")
    ? [{ name, magic }, { name, magic: [...magic, "glob"] }]
    : [{ name, magic }];
}

/** Paths from the top of the work tree as git takes them; a leading `!` excludes. */
export function pathspecs(paths: readonly string[]): string[] {
  return paths.flatMap(parse).map(({ name, magic }) => `:(${["top", ...magic]})${name}`);
}

/** The test of whether git would take a file to be under `paths`. */
export function pathTest(paths: readonly string[]): (file: string) => boolean {
  const specs = paths.flatMap(parse);
  const [included, excluded] = [false, true].map((excludes) =>
    specs.filter(({ magic }) => magic.includes("exclude") === excludes).map(testOf)
  );
  return (file) =>
    (included.length === 0 || included.some((test) => test(file))) &&
    !excluded.some((test) => test(file));
}

function testOf({ name, magic }: Pathspec): (file: string) => boolean {
  if (name === "") return () => true;
  const fold = (text: string): string =>
    magic.includes("icase") ? text.replace(/[A-Z]+/g, (upper) => upper.toLowerCase()) : text;
  // A submodule is a file that may be named as a folder.
  const folder = fold(name.endsWith("/") ? name : `${name}/`);
  const fits = !magic.includes("literal") && /[*?[\\]/.test(name)
    ? (magic.includes("glob") ? pathGlobTest : globTest)(bytesOf(fold(name)))
    : undefined;
  return (file) => `${fold(file)}/`.startsWith(folder) || !!fits?.(bytesOf(fold(file)));
}

// Git matches bytes, so `?` is not enough for an accented letter.
function bytesOf(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

/** Folders or files that between them hold all that is under `paths`. The top is `""`. */
export function rootsOf(paths: readonly string[]): string[] {
  const included = paths.flatMap(parse).filter(({ magic }) => !magic.includes("exclude"));
  const roots = included.map(({ name, magic }) => {
    if (magic.includes("icase")) return "";
    const wild = magic.includes("literal") ? -1 : name.search(/[*?[\\]/);
    return wild === -1
      ? name.replace(/\/$/, "")
      : name.slice(0, Math.max(name.lastIndexOf("/", wild), 0));
  });
  return roots.length ? [...new Set(roots)] : [""];
}

/** How many paths git is given one by one. */
export const MOST_ROOTS = 16;

/** Pathspecs that spare git what lies outside `roots`. It tries each on every file, so they are few. */
export function narrowedTo(roots: readonly string[]): string[] {
  const few = [roots, roots.map((root) => root.split("/")[0])].map((names) => new Set(names))
    .find(({ size }) => size <= MOST_ROOTS);
  return !few || few.has("") ? [":(top)"] : [...few].map((root) => `:(top,literal)${root}`);
}

/** Few pathspecs for the files or folders that are named like `paths`, wherever they are. */
export function namedLike(paths: readonly string[]): string[] {
  const names = new Set(paths.map((path) => basename(path).replace(/[*?[\\]/g, "\\$&")));
  if (names.size > MOST_ROOTS || names.has("")) return narrowedTo(paths);
  return [...names].flatMap((name) => [`:(top,glob)**/${name}`, `:(top,glob)**/${name}/**`]);
}

/** The test of whether a file is one of `roots` or under one. Its cost does not grow with them. */
export function rootTest(roots: readonly string[]): (file: string) => boolean {
  const all = new Set(roots.map((root) => root.replace(/\/$/, "")));
  return (file) => {
    for (let end = file.length; end > 0; end = file.lastIndexOf("/", end - 1)) {
      if (all.has(file.slice(0, end))) return true;
    }
    return all.has("");
  };
}
