import { parseToml } from "../../document/toml.ts";
import { dataAt, type DataFile, pathsBelow, scalarsAt, textsAt } from "../syntax/documents.ts";
import { foldersMatching, matchesFolder } from "../model/member_globs.ts";
import { type Dependency, type Ecosystem, type Module, newModule } from "../model/module.ts";
import { groupIn, type Reader, readerOf, wholeFile } from "../model/located_text.ts";
import { PYTHON_RANGES } from "./ranges.ts";
import { projectNameOf, type PythonProject, versionsOf } from "./version.ts";
import { needOf, placeOf, whyUnsupportedIn } from "../model/requirement.ts";
import { foldersAbove, type Tree } from "../model/slot.ts";
import { type UvLock, uvLock } from "./uv_lock.ts";

const UV_WORKSPACE = ["tool", "uv", "workspace"];

/** Python. A project is a folder, and uv joins several into a workspace. */
export const PYTHON: Ecosystem = {
  name: "python",
  files:
    /(?<=^|\/)(?:pyproject\.toml|setup\.cfg|uv\.lock|(?:setup|_{0,2}(?:version|about|init|meta|metadata)_{0,2})\.py)$/,
  usualPlaces: ["pyproject.toml", "setup.cfg", "setup.py"],
  modulesAround(path, tree) {
    const toml = readerOf(tree, (text, path) => ({ path, document: parseToml(text) }));
    const projectIn = (folder: string): PythonProject => ({
      tree,
      folder,
      pyproject: toml(`${folder}pyproject.toml`),
      setupCfg: wholeFile(tree, `${folder}setup.cfg`),
      setupPy: wholeFile(tree, `${folder}setup.py`),
    });
    const own = foldersAbove(path).values().map(projectIn)
      .find(({ pyproject, setupCfg, setupPy }) => pyproject ?? setupCfg ?? setupPy);
    if (!own) return [];
    const folders = foldersAround(own.folder, tree, toml);
    const lock = uvLock(tree, `${folders[0]}uv.lock`);
    const members = folders.map(projectIn).flatMap((project) => {
      const module = moduleOf(project, lock);
      return module ? [{ project, module }] : [];
    });
    const siblings = new Map(members.map(({ module }) => [normalised(module.name ?? ""), module]));
    return members.map(({ project, module }) => {
      const needs = dependenciesOf(project, siblings, lock);
      return { ...module, dependencies: needs.filter(({ on }) => on !== module.manifest) };
    });
  },
};

/** The folders of the uv workspace that `own` is in, the root first. */
function foldersAround(own: string, tree: Tree, toml: Reader<DataFile>): string[] {
  for (const root of foldersAbove(own)) {
    const [listed, excluded] = ["members", "exclude"].map((key) =>
      textsAt(toml(`${root}pyproject.toml`), [...UV_WORKSPACE, key])
    );
    const members = listed.flatMap((glob) => foldersMatching(tree, root, glob, ["pyproject.toml"]))
      .filter((folder) => !excluded.some((glob) => matchesFolder(root, glob, folder)));
    if (members.includes(own) || root === own && members.length) {
      return [...new Set([root, ...members])];
    }
  }
  return [own];
}

/** None for files that only configure tools. */
function moduleOf(project: PythonProject, lock: UvLock): Module | undefined {
  const { folder, pyproject, setupCfg, setupPy } = project;
  const [name, versions] = [projectNameOf(project), versionsOf(project)];
  const isDefining = [["project"], ["tool", "poetry"], UV_WORKSPACE].some((keys) =>
    dataAt(pyproject, keys)
  );
  const manifest = isDefining ? pyproject!.path : name?.path ??
    (versions.length ? setupPy ?? setupCfg ?? pyproject : undefined)?.path;
  if (manifest === undefined) return undefined;
  return newModule("python", manifest, {
    name: name?.text,
    version: versions[0]?.text,
    isPrivate: isDefining && !name || dataAt(pyproject, ["tool", "uv", "package"]) === "false" ||
      dataAt(pyproject, ["tool", "poetry", "package-mode"]) === "false" ||
      textsAt(pyproject, ["project", "classifiers"]).some((each) => each.startsWith("Private ::")),
    asksAnnotag: !!dataAt(pyproject, ["tool", "annotag"]) ||
      dataAt(pyproject, ["tool", "hatch", "version", "source"]) === "annotag",
    places: [...versions, ...versions.length ? lock.versionsOf(folder) : []]
      .map((each) => placeOf(each, "pep440")),
    whyUnsupported: (version) =>
      versions.length ? whyUnsupportedIn(PYTHON_RANGES, "Python", version) : undefined,
  });
}

function dependenciesOf(
  { folder, pyproject }: PythonProject,
  siblings: ReadonlyMap<string, Module>,
  lock: UvLock,
): Dependency[] {
  const lists = [
    ["project", "dependencies"],
    ...pathsBelow(pyproject, ["project", "optional-dependencies"]),
    ...pathsBelow(pyproject, ["dependency-groups"]),
    ["tool", "uv", "dev-dependencies"],
    ["build-system", "requires"],
  ];
  return lists.flatMap((list) => pathsBelow(pyproject, list)).flatMap((keys) => {
    const [line] = scalarsAt(pyproject, keys);
    const name = normalised(/[\w.-]+/.exec(line?.text ?? "")?.[0] ?? "?");
    const on = siblings.get(name);
    if (!on) return [];
    const range = groupIn(line, /^[^;@<>=!~]*([<>=!~][^;)]*)/);
    const copies = range ? [range, ...lock.rangesOf(folder, name)] : [];
    const isDevelopment = keys[0] !== "project";
    return [needOf(PYTHON_RANGES, on, { range: range?.text.trim() ?? "", copies, isDevelopment })];
  });
}

function normalised(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}
