import { asGlob, fileFrom } from "../model/member_globs.ts";
import {
  groupIn,
  groupsIn,
  type LocatedText,
  wholeFile,
  withoutComments,
} from "../model/located_text.ts";
import { sibling, type Tree } from "../model/slot.ts";
import { bareVersionIn, filesNamedIn } from "../model/version_source.ts";

const LITERAL = /^(?:Gem::Version\.new\()?["']([^"'#\r\n]*)["']/;

/** Finds the value of a constant, also where one line gives it several names. */
function assignmentTo(constant: string): RegExp {
  const others = String.raw`(?:[A-Z]\w*[ \t]*=[ \t]*){0,3}`;
  return new RegExp(
    String.raw`^[ \t]*${others}(?:\w+::)*${constant}[ \t]*=[ \t]*${others}(\S.*)`,
    "m",
  );
}

export function gemName(gemspec: LocatedText): string {
  return (groupIn(gemspec, /^[ \t]*\w+\.name[ \t]*=[ \t]*["']([\w.-]+)["']/m) ??
    groupIn(gemspec, /Specification\.new[ (]*["']([\w.-]+)["']/))?.text ??
    gemspec.path.slice(sibling(gemspec.path, "").length, -".gemspec".length);
}

/** Where a gemspec takes its version from: itself, a file that it reads, or a constant. */
export function gemVersion(gemspec: LocatedText, tree: Tree): LocatedText | undefined {
  const folder = sibling(gemspec.path, "");
  const value = groupIn(gemspec, /^[ \t]*\w+\.version[ \t]*=[ \t]*(\S.*)/m) ??
    groupIn(gemspec, /Specification\.new[ (]*[^\s,(]{1,200}, *(\S.*)/);
  const variable = /^\w+(?![\w:])/.exec(value?.text ?? "")?.[0];
  const assigned = variable &&
    groupIn(gemspec, new RegExp(String.raw`^[ \t]*${variable}[ \t]*=[ \t]*(\S.*)`, "m"));
  const expression = assigned || value;
  const direct = valueOf(expression, tree, folder);
  if (direct) return direct;

  const name = gemName(gemspec);
  const loaded = groupsIn(gemspec, /^[ \t]*(?:require|load)(.*)/m).flatMap((line) =>
    filesNamedIn(line, [folder, `${folder}lib/`, `${gemspec.path}/`])
  ).map((path) => path.replace(/(?:\.rb)?$/, ".rb"));
  const usual = [name.replaceAll("-", "/"), name, name.replaceAll("-", "_")]
    .flatMap((stem) => [`lib/${stem}/version.rb`, `lib/${stem}.rb`])
    .flatMap((path) => fileFrom(folder, path) ?? []);
  const constant = /^(?:\w+::)+([A-Z]\w{0,80})/.exec(expression?.text ?? "")?.[1];
  const versions = [...new Set([...loaded, ...usual])].flatMap((path) => {
    const file = wholeFile(tree, path);
    const named = file && constant && versionConstant(file, tree, folder, constant);
    return named || file && versionConstant(file, tree, folder) || [];
  });
  // A gemspec may load a sibling's constant too, to depend on it.
  const owner = /(\w+)::VERSION/.exec(expression?.text ?? "")?.[1].toLowerCase();
  const isOwners = ({ path }: LocatedText): boolean =>
    path.replace(/[_-]/g, "").replace(/(?:\/version)?\.rb$/, "").endsWith(owner ?? "/");
  if (versions.length) return versions.find(isOwners) ?? versions[0];
  const other = wholeFile(tree, tree.find(`${asGlob(folder)}lib/*/version.rb`)[0]);
  return other && versionConstant(other, tree, folder);
}

/** The version that a Ruby file gives to a constant. */
export function versionConstant(
  file: LocatedText,
  tree: Tree,
  gemFolder: string,
  constant = "VERSION",
): LocatedText | undefined {
  return valueOf(groupIn(withoutComments(file), assignmentTo(constant)), tree, gemFolder);
}

function valueOf(
  expression: LocatedText | undefined,
  tree: Tree,
  gemFolder: string,
): LocatedText | undefined {
  if (!expression) return undefined;
  const literal = groupIn(expression, LITERAL);
  if (literal || !/\b(?:read|readlines|open)\b/.test(expression.text)) return literal;
  // Beside `__FILE__`, a path starts at the file and not at its folder.
  const folders = [sibling(expression.path, ""), gemFolder];
  if (/, *__FILE__/.test(expression.text)) folders.unshift(`${expression.path}/`);
  return filesNamedIn(expression, folders).values().map((path) => {
    const file = wholeFile(tree, path);
    return path.endsWith(".rb")
      ? groupIn(groupIn(file, assignmentTo("VERSION")), LITERAL)
      : bareVersionIn(file);
  }).find(Boolean);
}
