import { attempt } from "../../errors.ts";
import { normaliseInside } from "../../text/paths.ts";
import { go, Unspellable } from "../../version/spell/spellers.ts";
import type { Version } from "../../version/version.ts";
import { type Ecosystem, type Module, newModule } from "../model/module.ts";
import { foldersAbove, sibling, type Tree } from "../model/slot.ts";

/** Go: nothing is stamped, since the tag is the version. But the module's path must fit the major. */
export const GO: Ecosystem = {
  name: "go",
  files: /go\.mod/,
  usualPlaces: ["go.mod"],
  modulesAround(path, tree) {
    const texts = filesAround(path, tree);
    const manifests = new Map([...texts].map(([each, text]) => [modulePathIn(text), each]));
    return [...texts].map(([manifest, text]): Module => {
      const name = modulePathIn(text);
      return newModule("go", manifest, {
        name,
        // A requirement is a minimum, and a new major is another path.
        dependencies: directives(text, "require").flatMap(([required, range = ""]) => {
          const on = manifests.get(required);
          const need = { isDevelopment: false, range, places: [] };
          return on ? [{ ...need, on, resolvesWith: () => true, admits: () => true }] : [];
        }),
        whyUnsupported: (version) => name === undefined ? undefined : whyPathRefuses(name, version),
      });
    });
  },
};

/** The path that a `go.mod` gives its module. */
export function modulePathIn(text: string): string | undefined {
  return directives(text, "module")[0]?.[0];
}

/** The major that a module's path ends in; none where it takes 0 and 1. */
export function majorOf(modulePath: string): number | undefined {
  const suffix = modulePath.startsWith("gopkg.in/")
    ? /\.v(\d+)(?:-unstable)?$/
    : /\/v([2-9]|[1-9]\d+)$/;
  const major = suffix.exec(modulePath)?.[1];
  return major === undefined ? undefined : Number(major);
}

/** Why Go would reject `version` for the module at `modulePath`, and what would fit. */
export function whyPathRefuses(modulePath: string, version: Version): string | undefined {
  try {
    go(version);
  } catch (error) {
    if (error instanceof Unspellable) return error.message;
    throw error;
  }
  const [major = 0] = version.parts.numbers;
  const own = majorOf(modulePath);
  if (own === undefined ? major < 2 : major === own) return undefined;
  const stem = own === undefined ? modulePath : modulePath.replace(/[./]v\d+(?:-unstable)?$/, "");
  const suffix = stem.startsWith("gopkg.in/") ? `.v${major}` : major < 2 ? "" : `/v${major}`;
  const given = own === undefined ? "v0 and v1" : `v${own}`;
  return `Go gives ${modulePath} only ${given} versions, and v${major} needs "module ${stem}${suffix}"`;
}

/** The words after each use of `verb`, alone or in a block. */
function directives(text: string, verb: string): string[][] {
  let block: string | undefined;
  return text.split("\n").flatMap((line) => {
    const words = line.split("//")[0].match(/[()]|[^\s()"`]+/g) ?? [];
    if (words.at(-1) === "(") block = words[0];
    else if (words[0] === ")") block = undefined;
    else if (words.length && (block ?? words[0]) === verb) return [block ? words : words.slice(1)];
    return [];
  });
}

/** The `go.mod` at `path`, those above, beside and just below it, and those that `go.work` or `replace` names. */
function filesAround(path: string, tree: Tree): Map<string, string> {
  const read = (wanted: string): string | undefined => attempt(() => tree.read(wanted));
  const inFolder = (from: string, folder: string): string | [] =>
    normaliseInside(sibling(from, `${folder}/go.mod`)) ?? [];
  const wanted = new Set([
    ...foldersAbove(path).reverse().flatMap((folder) => [
      `${folder}go.mod`,
      ...directives(read(`${folder}go.work`) ?? "", "use")
        .flatMap(([used]) => inFolder(folder, used)),
    ]),
    ...foldersAbove(path).flatMap((folder) => attempt(() => tree.find(`${folder}*/go.mod`)) ?? []),
  ]);
  const texts = new Map<string, string>();
  for (const each of wanted) {
    const text = read(each);
    if (text === undefined) continue;
    texts.set(each, text);
    const replaced = directives(text, "replace").map((words) => words.at(-1) ?? "")
      .filter((target) => target.startsWith(".")).flatMap((folder) => inFolder(each, folder));
    for (const other of replaced) wanted.add(other);
  }
  return texts;
}
