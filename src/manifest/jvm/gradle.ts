import { attempt } from "../../errors.ts";
import { normaliseInside } from "../../text/paths.ts";
import { type Ecosystem, type Module, newModule } from "../model/module.ts";
import { foldersAbove, sibling, type Tree } from "../model/slot.ts";
import { placeOf } from "../model/requirement.ts";

const PROPERTIES = "gradle.properties";
// A key, and a value that may go on over escaped line ends.
const ENTRY = /^[ \t]*(?:[#!].*|([^\s=:]+)[ \t]*[=:]?[ \t]*((?:\\\r\n|\\[^]|[^\\\r\n])*))/dgm;
const OWN_VERSION = /^version(?: *= *| +)["']\d/m;
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|'[^'\n]*'|\w+|[^\s(),]/g;

/** Gradle: `version` in the `gradle.properties` of a build, and of each project that it includes. */
export const GRADLE: Ecosystem = {
  name: "gradle",
  files: /gradle\.properties/,
  usualPlaces: [PROPERTIES],
  modulesAround(path, tree) {
    const build = foldersAbove(path).values().map((folder) => propertiesOfBuild(folder, tree))
      .find((paths) => paths.includes(path));
    return (build ?? [path]).flatMap((each) => moduleAt(each, tree) ?? []);
  },
};

function propertiesOfBuild(folder: string, tree: Tree): string[] {
  const settings = ["settings.gradle.kts", "settings.gradle"]
    .map((name) => attempt(() => tree.read(folder + name))).find((text) => text !== undefined);
  if (settings === undefined) return [];
  const projects = new Set([""]);
  let isIncluding = false;
  for (const [token] of settings.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    if (!/^["']./.test(token)) isIncluding = token === "include";
    else if (isIncluding) projects.add(token.slice(1, -1).replaceAll(":", "/"));
  }
  return [...projects].flatMap((project) =>
    normaliseInside(`./${folder}${project}/${PROPERTIES}`) ?? []
  );
}

function moduleAt(path: string, tree: Tree): Module | undefined {
  const text = tree.read(path);
  if (text === undefined) return undefined;
  // Of two entries with one key, the last counts.
  const entries = new Map(text.matchAll(ENTRY).map((entry) => [entry[1], entry]));
  // The second is what Android libraries publish under.
  const entry = entries.get("version") ?? entries.get("VERSION_NAME");
  const version = /^\d[\w.+-]*$/.exec(entry?.[2].trimEnd() ?? "")?.[0];
  if (!version) return newModule("gradle", path, {});
  const place = placeOf({ path, start: entry!.indices![2]![0], text: version }, "maven");
  return newModule("gradle", path, {
    version,
    places: [{ ...place, isLenient: true }],
    caveats: () =>
      ["build.gradle.kts", "build.gradle"].map((name) => sibling(path, name))
        .filter((script) => OWN_VERSION.test(attempt(() => tree.read(script)) ?? ""))
        .map((script) => `${script} sets its own version, which overrules the stamped one`),
  });
}
