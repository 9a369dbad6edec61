import { scalarsAt } from "../syntax/documents.ts";
import {
  type JsonFile,
  locatedAt,
  nodeAt,
  propertiesOf,
  stringAt,
  versionPlaces,
} from "../syntax/json.ts";
import { folderFrom } from "../model/member_globs.ts";
import { type Dependency, type Ecosystem, type Module, newModule } from "../model/module.ts";
import { type Declared, denoLock, type Lock, packageLock, pnpmLock } from "./locks.ts";
import { MANIFESTS, type NpmWorkspace, npmWorkspaceAround } from "./members.ts";
import { type Specifier, specifierOf } from "./specifier.ts";
import type { LocatedText } from "../model/located_text.ts";
import { asksForAnother, needOf, whyUnsupportedIn } from "../model/requirement.ts";
import { NPM_RANGES } from "../model/semver_ranges.ts";
import { sibling } from "../model/slot.ts";
import { yarnLock } from "./yarn_lock.ts";

const SECTIONS = ["dependencies", "optionalDependencies", "peerDependencies", "devDependencies"];

/** npm, yarn, pnpm and Deno, whose packages can share a workspace. */
export const NPM: Ecosystem = {
  name: "npm",
  files:
    /(?<=^|\/)(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|\.yarnrc\.yml|pnpm-(?:lock|workspace)\.yaml|deno\.(?:jsonc?|lock)|jsr\.json)$/,
  usualPlaces: MANIFESTS,
  modulesAround(path, tree) {
    const workspace = npmWorkspaceAround(path, tree);
    const { manifests } = workspace;
    const kinds = manifests.length > 1
      ? [packageLock, pnpmLock, yarnLock, denoLock]
      : [packageLock];
    const locks = kinds.map((kind) => kind(workspace));
    const modules = manifests.map((manifest) => moduleOf(manifest, locks));
    const siblings = new Map(modules.flatMap((module) => {
      const isNpm = module.manifest.endsWith("package.json");
      return [[`${isNpm ? "npm" : "jsr"}:${module.name}`, module], [module.manifest, module]];
    }));
    return modules.map((module, index) => ({
      ...module,
      dependencies: dependenciesOf(manifests[index], workspace, locks, siblings),
    }));
  },
};

function moduleOf(file: JsonFile, locks: readonly Lock[]): Module {
  const { path, root } = file;
  const isPrivate = nodeAt(root, ["private"])?.value === true ||
    nodeAt(root, ["publish"])?.value === false;
  const own = isPrivate && !nodeAt(root, ["version"]) ? [] : versionPlaces(file, root);
  return newModule("npm", path, {
    name: stringAt(root, "name"),
    version: stringAt(root, "version"),
    isPrivate,
    places: own.length
      ? [...own, ...locks.flatMap((lock) => lock.versionPlaces?.(file) ?? [])]
      : [],
    whyUnsupported: (version) =>
      own.length
        ? whyUnsupportedIn(NPM_RANGES, path.endsWith("package.json") ? "npm" : "JSR", version)
        : undefined,
  });
}

/** `siblings` has each module under its manifest, and under its registry and name. */
function dependenciesOf(
  from: JsonFile,
  workspace: NpmWorkspace,
  locks: readonly Lock[],
  siblings: ReadonlyMap<string, Module>,
): Dependency[] {
  const sections = from.path.endsWith("package.json") ? SECTIONS : ["imports"];
  return sections.flatMap((section) =>
    propertiesOf(nodeAt(from.root, [section])).flatMap(([key, node]) => {
      const [written] = locatedAt(from, node);
      if (!written || section === "imports" && !/^(?:npm|jsr):/.test(written.text)) return [];
      const catalog = written.text.startsWith("catalog:")
        ? written.text.slice(8) || "default"
        : undefined;
      const value = catalog ? catalogued(workspace, catalog, key) : written;
      const specifier = value && specifierOf(key, value);
      if (!specifier) return [];
      const { registry, name, folder, isWorkspace, range } = specifier;
      const on = folder === undefined
        ? siblings.get(`${registry}:${name}`)
        : siblings.get(`${folderFrom(sibling(from.path, ""), folder)}package.json`) ??
          (isWorkspace ? siblings.get(`npm:${name}`) : undefined);
      if (!on || on.manifest === from.path) return [];
      const declared = { from, section, key, name, range: range.text, catalog };
      const isFetched = !isWorkspace && folder === undefined &&
        (locks.some((lock) => lock.isFetched?.(declared)) ||
          asksForAnother(NPM_RANGES, range.text, on));
      if (isFetched) return [];
      const isPeer = section === "peerDependencies";
      return [{ ...dependencyOn(on, specifier, declared, locks), range: value.text, isPeer }];
    })
  );
}

function dependencyOn(
  on: Module,
  { range, isWorkspace }: Specifier,
  declared: Declared,
  locks: readonly Lock[],
): Dependency {
  const isDevelopment = declared.section === "devDependencies";
  const need = needOf(NPM_RANGES, on, { range: range.text, copies: [range], isDevelopment });
  if (isWorkspace && /^[*^~]?$/.test(range.text)) {
    // On publishing, these become the sibling's version, after the operator if there is one.
    const published = { range: `${range.text.replace("*", "")}0.0.0`, copies: [], isDevelopment };
    const { admits } = needOf(NPM_RANGES, { manifest: on.manifest }, published);
    return { ...need, resolvesWith: () => true, admits };
  }
  if (range.text === "*" && !locks.some((lock) => lock.isStrict)) {
    return { ...need, resolvesWith: () => true };
  }
  const locked = need.places.length ? locks.flatMap((lock) => lock.rangePlaces(declared)) : [];
  return { ...need, places: [...need.places, ...locked] };
}

/** The entry for `key` in a catalog of pnpm or yarn, or in the root manifest as Bun and Deno have it. */
function catalogued(
  { root, json, yaml }: NpmWorkspace,
  catalog: string,
  key: string,
): LocatedText | undefined {
  const paths = [["catalogs", catalog, key], ...catalog === "default" ? [["catalog", key]] : []];
  const inYaml = (name: string): LocatedText[] =>
    paths.flatMap((path) => scalarsAt(yaml(root + name), path));
  const inJson = (name: string): LocatedText[] => {
    const file = json(root + name);
    return paths.flatMap((path) => [["workspaces", ...path], path])
      .flatMap((path) => file ? locatedAt(file, nodeAt(file.root, path)) : []);
  };
  return ["pnpm-workspace.yaml", ".yarnrc.yml"].flatMap(inYaml)[0] ??
    MANIFESTS.flatMap(inJson)[0];
}
