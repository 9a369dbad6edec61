import {
  type JsonFile,
  type JsonNode,
  locatedAt,
  nodeAt,
  propertiesOf,
  stringAt,
  versionPlaces,
} from "../syntax/json.ts";
import type { Place } from "../model/module.ts";
import type { NpmWorkspace } from "./members.ts";
import { specifierOf } from "./specifier.ts";
import { entriesAt, lockEntriesOf } from "../syntax/lock_lines.ts";
import { type LocatedText, readerOf } from "../model/located_text.ts";
import { boundPlaces, followed, placeOf } from "../model/requirement.ts";
import { NPM_RANGES } from "../model/semver_ranges.ts";
import { foldersAbove, sibling } from "../model/slot.ts";

/** A dependency as a manifest declares it. */
export interface Declared {
  from: JsonFile;
  section: string;
  key: string;
  /** The sibling's name and range. */
  name: string;
  range: string;
  catalog?: string;
}

/** What a lock file says of a workspace's own packages. */
export interface Lock {
  versionPlaces?(manifest: JsonFile): Place[];
  rangePlaces(declared: Declared): Place[];
  /** Whether the dependency comes from a registry, though a sibling has its name. */
  isFetched?(declared: Declared): boolean;
  /** Whether its tool refuses a prerelease for `*`. */
  isStrict?: boolean;
}

/** The places in copies of the dependency `key`. */
export function placesInCopies(key: string, copies: readonly LocatedText[]): Place[] {
  return copies.flatMap((copy) => specifierOf(key, copy)?.range ?? []).flatMap((range) =>
    boundPlaces(NPM_RANGES, range)
  );
}

/** How a lock file in `root` names the folder of `manifest`. */
export function keyFrom(root: string, manifest: JsonFile): string {
  return sibling(manifest.path, "").slice(root.length, -1);
}

/** `package-lock.json` or `npm-shrinkwrap.json`: the root's, and the nearest to each package. */
export function packageLock({ tree, root, json }: NpmWorkspace): Lock {
  const read = readerOf(tree, (_, path) => {
    const file = json(path)!;
    const index = (key: string): Map<string, JsonNode> =>
      new Map(propertiesOf(nodeAt(file.root, [key])));
    const folder = sibling(path, "");
    return { file, folder, packages: index("packages"), old: index("dependencies") };
  });
  type Index = NonNullable<ReturnType<typeof read>>;
  const lockIn = (folder: string): Index | undefined =>
    read(`${folder}npm-shrinkwrap.json`) ?? read(`${folder}package-lock.json`);
  const locksOf = ({ path }: JsonFile): Index[] => {
    if (!path.endsWith("package.json")) return [];
    const nearest = foldersAbove(path).values().map(lockIn).find(Boolean);
    const rootLock = path.startsWith(root) ? lockIn(root) : undefined;
    return [...new Set([nearest, rootLock])].filter((lock) => lock !== undefined);
  };
  return {
    versionPlaces: (manifest) =>
      locksOf(manifest).flatMap(({ file, folder, packages }) => {
        const key = keyFrom(folder, manifest);
        return [key ? undefined : file.root, packages.get(key)].flatMap((object) =>
          versionPlaces(file, object)
        );
      }),
    rangePlaces: ({ from, section, key }) =>
      locksOf(from).flatMap(({ file, folder, packages, old }) => {
        const entry = packages.get(keyFrom(folder, from));
        const link = old.get(stringAt(from.root, "name") ?? "");
        const isOurs = link && stringAt(link, "version") === `file:${keyFrom(folder, from)}`;
        const nodes = [
          entry && nodeAt(entry, [section, key]),
          isOurs && section !== "peerDependencies" ? nodeAt(link, ["requires", key]) : undefined,
        ];
        return placesInCopies(key, nodes.flatMap((node) => locatedAt(file, node)));
      }),
    isFetched({ from, key }) {
      const entry = foldersAbove(from.path.slice(root.length)).values()
        .map((folder) => lockIn(root)?.packages.get(`${folder}node_modules/${key}`)).find(Boolean);
      return entry !== undefined && !nodeAt(entry, ["link"]);
    },
  };
}

/** `pnpm-lock.yaml`, of formats 5 to 9. */
export function pnpmLock({ tree, root }: NpmWorkspace): Lock {
  const read = readerOf(tree, lockEntriesOf);
  const top = read(`${root}pnpm-lock.yaml`) ?? [];
  const importers = Map.groupBy(entriesAt(top, ["importers", "*"]), ({ key }) => key.text);
  const valuesOf = ({ from }: Declared, ...keys: string[]): LocatedText[] =>
    entriesAt(
      importers.get(keyFrom(root, from) || ".")?.flatMap(({ below }) => below) ??
        read(sibling(from.path, "pnpm-lock.yaml")) ?? [],
      keys,
    ).map(({ value }) => value);
  return {
    rangePlaces(declared) {
      const { from, section, key, catalog } = declared;
      // pnpm records a peer's range only if no other table has that dependency.
      const isRecorded = section !== "peerDependencies" ||
        !["dependencies", "optionalDependencies", "devDependencies"]
          .some((other) => nodeAt(from.root, [other, key]));
      return placesInCopies(key, [
        ...isRecorded ? valuesOf(declared, "*", key, "specifier") : [],
        ...isRecorded ? valuesOf(declared, "specifiers", key) : [],
        ...catalog
          ? entriesAt(top, ["catalogs", catalog, key, "specifier"]).map(({ value }) => value)
          : [],
      ]);
    },
    isFetched: (declared) =>
      [
        ...valuesOf(declared, "*", declared.key, "version"),
        ...valuesOf(declared, declared.section, declared.key),
      ].some(({ text }) => text && !/^(?:link|file):|@file:/.test(text)),
  };
}

/** `deno.lock`, which has each member's ranges in a spelling of its own. */
export function denoLock({ root, json }: NpmWorkspace): Lock {
  return {
    rangePlaces({ from, section, name, range }) {
      if (section === "peerDependencies") return [];
      const file = NPM_RANGES.boundIn(range) && json(`${root}deno.lock`);
      if (!file) return [];
      const member = keyFrom(root, from);
      const list = nodeAt(file.root, [
        "workspace",
        ...member ? ["members", member] : [],
        ...from.path.endsWith("package.json") ? ["packageJson"] : [],
        "dependencies",
      ]);
      return (list?.type === "array" ? list.children : []).flatMap((node) => locatedAt(file, node))
        .flatMap((copy) => {
          const locked = specifierOf("", copy);
          if (locked?.name !== name) return [];
          const write = (spelt: string): string => followed(NPM_RANGES, range, spelt);
          return [{ ...placeOf(locked.range, "semver"), write }];
        });
    },
  };
}
