import { type GemfileLock, gemfileLock } from "./gemfile_lock.ts";
import { asGlob, folderFrom } from "../model/member_globs.ts";
import { type Dependency, type Ecosystem, type Module, newModule } from "../model/module.ts";
import {
  groupIn,
  groupsIn,
  type LocatedText,
  partOf,
  type Reader,
  readerOf,
  wholeFile,
  withoutComments,
} from "../model/located_text.ts";
import { asksForAnother, needOf, placeOf, whyUnsupportedIn } from "../model/requirement.ts";
import { RUBY_RANGES } from "./ranges.ts";
import { gemName, gemVersion, versionConstant } from "./version.ts";
import { foldersAbove, sibling, type Tree } from "../model/slot.ts";

const LOCKS = ["Gemfile.lock", "gems.locked", "gemfiles/*.lock"];
/** A gem's name as the first argument of a call, and the arguments after it. */
const ARGUMENTS = String.raw`[ (]*(?:["']|%q[<(])([\w.-]+)["'>)](?:\.freeze)?(?:,\s*(.*))?`;
const LITERALS = /^\[?["']([^"'#]+(?:["'](?:\.freeze)?, *["'][^"'#]+)*)["']/;
/** Code that gives all of a version, and not just its first numbers. */
const WHOLE_VERSION = /^(?:"[~>= ]*#\{)?[\w:.]*version(?:\.to_s|\.dup)?(?:\}"|\)|\s|$)/i;

/** RubyGems and Bundler. */
export const RUBY: Ecosystem = {
  name: "ruby",
  files:
    /(?<=^|\/)(?:[^/]+\.gemspec|version\.rb|Gemfile(?:\.lock)?|gems\.(?:rb|locked)|gemfiles\/[^/]+\.lock|\w+_VERSION)$/,
  usualPlaces: ["*.gemspec", "lib/*/version.rb"],
  modulesAround(path, tree) {
    const script = readerOf(tree, (text, path) => withoutComments({ path, start: 0, text }));
    const { gemspecs, gemfiles, folders } = bundleAround(path, tree, script);
    const locks = folders.flatMap((folder) => LOCKS.map((name) => asGlob(folder) + name))
      .flatMap((glob) => tree.find(glob)).map((path) => gemfileLock(tree.read(path) ?? "", path));
    const gems = gemspecs.map((gemspec) =>
      moduleOf(gemspec.path, gemName(gemspec), gemVersion(gemspec, tree), locks)
    );
    const siblings = new Map(gems.map((gem) => [gem.name!, gem]));
    const modules = gems.map((gem, index) => ({
      ...gem,
      dependencies: [
        ...dependenciesOf(gemspecs[index], siblings, locks),
        ...index ? [] : gemfiles.flatMap((gemfile) => bundledBy(gemfile, siblings, locks)),
      ],
    }));
    if (!path.endsWith("version.rb") || gems.some(({ home }) => home === path)) return modules;
    // An application has this file too, and no gemspec.
    const file = wholeFile(tree, path);
    const version = file && versionConstant(file, tree, path.replace(/(?<=^|\/)lib\/.*/, ""));
    const isTaken = gems.some(({ home }) => home === version?.path);
    return version && !isTaken
      ? [{ ...moduleOf(path, undefined, version, []), isPrivate: true }]
      : modules;
  },
};

/** The gemspecs that Bundler finds from the folders above `path`, and by the paths in their Gemfiles. */
function bundleAround(
  path: string,
  tree: Tree,
  script: Reader<LocatedText>,
): { gemspecs: LocatedText[]; gemfiles: LocatedText[]; folders: string[] } {
  const sources = new Set(foldersAbove(path).toReversed());
  const gemspecs = new Set<string>();
  const gemfiles: LocatedText[] = [];
  const folders = new Set<string>();
  for (const source of sources) {
    const found = ["*.gemspec", "*/*.gemspec"].flatMap((glob) => tree.find(asGlob(source) + glob));
    found.forEach((each) => gemspecs.add(each));
    for (const folder of [source, ...found.map((each) => sibling(each, ""))]) {
      if (folders.has(folder)) continue;
      folders.add(folder);
      const gemfile = script(`${folder}gems.rb`) ?? script(`${folder}Gemfile`);
      if (!gemfile) continue;
      gemfiles.push(gemfile);
      for (const { text } of groupsIn(gemfile, /\bpath(?::| *=>)?[ (]*["']([^"'#\r\n]+)["']/)) {
        sources.add(folderFrom(folder, text) ?? source);
      }
    }
  }
  const specs = [...gemspecs].flatMap((each) => script(each) ?? []);
  return { gemspecs: specs, gemfiles, folders: [...folders] };
}

function moduleOf(
  manifest: string,
  name: string | undefined,
  version: LocatedText | undefined,
  locks: readonly GemfileLock[],
): Module {
  const copies = version ? [version, ...locks.flatMap((lock) => lock.versionsOf(name!))] : [];
  return newModule("ruby", manifest, {
    name,
    version: version?.text,
    places: copies.map((each) => placeOf(each, "gem")),
    whyUnsupported: (wanted) => version && whyUnsupportedIn(RUBY_RANGES, "RubyGems", wanted),
  });
}

/** Each call of `method` on a sibling, with the arguments after the name. */
function callsOn(
  script: LocatedText,
  method: string,
  siblings: ReadonlyMap<string, Module>,
): { on: Module; isDevelopment: boolean; rest?: LocatedText }[] {
  const calls = script.text.matchAll(new RegExp(`\\b${method}${ARGUMENTS}`, "dg"));
  return [...calls].flatMap(({ 0: call, 1: name, 2: others, indices }) => {
    const on = siblings.get(name);
    const rest = others ? partOf(script, ...indices![2]!) : undefined;
    return on ? [{ on, isDevelopment: !/^add_(?:runtime_)?dependency/.test(call), rest }] : [];
  });
}

function dependenciesOf(
  gemspec: LocatedText,
  siblings: ReadonlyMap<string, Module>,
  allLocks: readonly GemfileLock[],
): Dependency[] {
  const name = gemName(gemspec);
  const locks = allLocks.filter((lock) => lock.has(name));
  const calls = callsOn(gemspec, "add_(?:runtime_|development_)?dependency", siblings);
  return calls.flatMap(({ on, isDevelopment, rest }) => {
    const locked = locks.flatMap((lock) =>
      lock.rangesOn(on.name!, isDevelopment ? undefined : name)
    );
    const literal = groupIn(rest, LITERALS);
    if (rest && !literal) return [computedNeed(on, rest, locked, isDevelopment)];
    const range = literal?.text.replace(/["']|\.freeze/g, "") ?? "";
    const isFetched = !isDevelopment && locks.some((lock) => !lock.has(on.name!));
    if (isFetched || asksForAnother(RUBY_RANGES, range, on)) return [];
    const copies = literal ? [literal, ...locked] : [];
    return [needOf(RUBY_RANGES, on, { range, copies, isDevelopment })];
  });
}

/** A range such as `"= #{VERSION}"` follows by itself, but its copies in lock files do not. */
function computedNeed(
  on: Module,
  code: LocatedText,
  locked: LocatedText[],
  isDevelopment: boolean,
): Dependency {
  const operator = /^"([~>=]+)/.exec(code.text)?.[1] ?? "=";
  const range = `${operator} ${on.version ?? 0}`;
  const copies = locked.flatMap((copy) => groupIn(copy, /^[~>=]+ (\S+)$/) ?? []);
  if (!WHOLE_VERSION.test(code.text)) {
    return needOf(RUBY_RANGES, on, { range: locked[0]?.text ?? "", copies: locked, isDevelopment });
  }
  return {
    ...needOf(RUBY_RANGES, on, { range, copies: [], isDevelopment }),
    places: copies.map((copy) => placeOf(copy, "gem")),
  };
}

/** The ranges that a Gemfile puts on gems of the tree. */
function bundledBy(
  gemfile: LocatedText,
  siblings: ReadonlyMap<string, Module>,
  locks: readonly GemfileLock[],
): Dependency[] {
  const lock = locks.find(({ path }) => sibling(path, "") === sibling(gemfile.path, ""));
  return callsOn(gemfile, "gem", siblings).flatMap(({ on, rest }) => {
    const literal = groupIn(rest, LITERALS);
    if (!literal || !(lock?.has(on.name!) ?? /\bpath\b/.test(rest!.text))) return [];
    const copies = [literal, ...lock?.rangesOn(on.name!) ?? []];
    return [needOf(RUBY_RANGES, on, { range: literal.text, copies, isDevelopment: true })];
  });
}
