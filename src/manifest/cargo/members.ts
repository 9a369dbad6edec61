import type { Path } from "../../document/document.ts";
import { parseToml } from "../../document/toml.ts";
import {
  dataAt,
  type DataFile,
  pathsBelow,
  scalarsAt,
  textAt,
  textsAt,
} from "../syntax/documents.ts";
import { folderFrom, foldersMatching, matchesFolder } from "../model/member_globs.ts";
import { type LocatedText, type Reader, readerOf } from "../model/located_text.ts";
import { foldersAbove, sibling, type Tree } from "../model/slot.ts";

/** A crate's need of another that is in the tree. */
export interface Requirement {
  manifest: string;
  /** Where its range is written. Nowhere, for a bare path. */
  copies: LocatedText[];
  isDevelopment: boolean;
}

const SECTION = /^(?:(?:dev|build)[-_])?dependencies$/;

/** The manifests of the workspace that `manifest` is in, the root first. */
export function cargoWorkspaceAround(manifest: string, tree: Tree): DataFile[] {
  const toml = readerOf(tree, (text, path) => ({ path, document: parseToml(text) }));
  const own = toml(manifest);
  if (!own) return [];
  const named = textAt(own, ["package", "workspace"]);
  const folders = named === undefined
    ? foldersAbove(manifest)
    : [folderFrom(sibling(manifest, ""), named) ?? []].flat();
  for (const folder of folders) {
    const root = toml(`${folder}Cargo.toml`);
    if (!root || !dataAt(root, ["workspace"])) continue;
    const members = membersOf(root, tree, toml);
    if (members.includes(own)) return members;
  }
  return membersOf(own, tree, toml);
}

/** Without a workspace, the crates that `root` reaches by path still share its lock file. */
function membersOf(root: DataFile, tree: Tree, toml: Reader<DataFile>): DataFile[] {
  const top = sibling(root.path, "");
  const [listed, excluded] = ["members", "exclude"].map((key) => textsAt(root, ["workspace", key]));
  const isUnder = (paths: string[], folder: string): boolean =>
    paths.some((path) => folder.startsWith(folderFrom(top, path) ?? "/"));
  // A member that is listed by its very path cannot be excluded.
  const isExcluded = (folder: string): boolean =>
    (isUnder(excluded, folder) || excluded.some((glob) => matchesFolder(top, glob, folder))) &&
    !isUnder(listed.filter((path) => folderFrom(top, path) !== top), folder);
  const members = new Set([root]);
  const add = (folder: string): void => {
    const file = isExcluded(folder) ? undefined : toml(`${folder}Cargo.toml`);
    if (file && !dataAt(file, ["workspace"])) members.add(file);
  };
  listed.flatMap((glob) => foldersMatching(tree, top, glob, ["Cargo.toml"])).forEach(add);
  for (const member of members) {
    for (const { manifest } of requirementsOf(member, root)) {
      if (manifest.startsWith(top)) add(sibling(manifest, ""));
    }
  }
  return [...members];
}

/** What `file` needs by path, be that written in it, inherited from `root`, or patched in there. */
export function requirementsOf(file: DataFile, root: DataFile): Requirement[] {
  const sections = [[], ...pathsBelow(file, ["target"])].flatMap((table) => pathsBelow(file, table))
    .filter((section) => SECTION.test(String(section.at(-1))));
  const own = sections.flatMap((section) =>
    pathsBelow(file, section).flatMap((entry) => {
      const isDevelopment = String(section.at(-1)).startsWith("dev");
      return textAt(file, [...entry, "workspace"]) === "true"
        ? requirementAt(root, ["workspace", "dependencies", entry.at(-1)!], { root, isDevelopment })
        : requirementAt(file, entry, { root, isDevelopment });
    })
  );
  // These must follow even if no member inherits them, but they are not the root's own needs.
  const offered = [["workspace", "dependencies"], ...pathsBelow(file, ["patch"])]
    .flatMap((table) => pathsBelow(file, table))
    .flatMap((entry) => requirementAt(file, entry, { root, isDevelopment: true }));
  return [...own, ...offered];
}

function requirementAt(
  file: DataFile,
  entry: Path,
  { root, isDevelopment }: { root: DataFile; isDevelopment: boolean },
): Requirement[] {
  const field = (key: string): string | undefined => textAt(file, [...entry, key]);
  const patch = [
    "patch",
    field("git") ?? field("registry") ?? "crates-io",
    field("package") ?? entry.at(-1)!,
  ];
  const [from, path] = field("path") === undefined
    ? [root, textAt(root, [...patch, "path"])]
    : [file, field("path")];
  const folder = path === undefined ? undefined : folderFrom(sibling(from.path, ""), path);
  if (folder === undefined) return [];
  const copies = [...scalarsAt(file, entry), ...scalarsAt(file, [...entry, "version"])];
  return [{ manifest: `${folder}Cargo.toml`, copies, isDevelopment }];
}
