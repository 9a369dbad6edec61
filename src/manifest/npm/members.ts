import { parseYaml } from "../../document/yaml.ts";
import { type DataFile, textsAt } from "../syntax/documents.ts";
import { type JsonFile, jsonFile, nodeAt } from "../syntax/json.ts";
import { asGlob, foldersMatching, matchesFolder } from "../model/member_globs.ts";
import { type Reader, readerOf } from "../model/located_text.ts";
import { foldersAbove, type Tree } from "../model/slot.ts";

/** The files that define a package. */
export const MANIFESTS = ["package.json", "deno.json", "deno.jsonc", "jsr.json"] as const;

/** A workspace of npm, yarn, pnpm or Deno, or a package that is in none. */
export interface NpmWorkspace {
  tree: Tree;
  root: string;
  manifests: JsonFile[];
  json: Reader<JsonFile>;
  yaml: Reader<DataFile>;
}

/** The workspace that the file at `path` is part of. */
export function npmWorkspaceAround(path: string, tree: Tree): NpmWorkspace {
  const json = readerOf(tree, jsonFile);
  const yaml = readerOf(tree, (text, path) => ({ path, document: parseYaml(text) }));

  function listIn(path: string, key: string, inner: string): string[] {
    const root = json(path)?.root;
    const list = root && (nodeAt(root, [key, inner]) ?? nodeAt(root, [key]));
    return list?.type === "array"
      ? list.children.map(({ value }) => value).filter((value) => typeof value === "string")
      : [];
  }

  function globsOf(folder: string): string[] {
    const pnpm = textsAt(yaml(`${folder}pnpm-workspace.yaml`), ["packages"]);
    return [
      ...pnpm.length ? pnpm : listIn(`${folder}package.json`, "workspaces", "packages"),
      ...["deno.json", "deno.jsonc"].flatMap((name) =>
        listIn(folder + name, "workspace", "members")
      ),
    ];
  }

  const exists = (path: string): boolean => tree.find(asGlob(path)).length > 0;

  function membersOf(folder: string): string[] {
    const globs = globsOf(folder);
    // For npm a later glob takes back what an earlier one left out; for pnpm it does not.
    const isOrdered = globs.length > 0 && !exists(`${folder}pnpm-workspace.yaml`);
    return globs.flatMap((glob, index) => {
      if (glob[0] === "!") return [];
      const negated = globs.slice(isOrdered ? index : 0).filter((each) => each[0] === "!");
      return foldersMatching(tree, folder, glob, MANIFESTS).filter((member) =>
        !negated.some((each) => matchesFolder(folder, each.slice(1), member))
      );
    });
  }

  function foldersOf(root: string): Set<string> {
    const folders = new Set([root, ...membersOf(root)]);
    // Only yarn lets a member have members.
    if (folders.size > 1 && exists(`${root}.yarnrc.yml`)) {
      for (const folder of folders) {
        if (folder !== root) membersOf(folder).forEach((member) => folders.add(member));
      }
    }
    return folders;
  }

  function workspaceOf(root: string, folders: Iterable<string>): NpmWorkspace {
    const manifests = [...folders].flatMap((folder) =>
      MANIFESTS.flatMap((name) => json(folder + name) ?? [])
    );
    return { tree, root, manifests, json, yaml };
  }

  const above = foldersAbove(path);
  const [own] = above;
  // A root with a lock file of its own is not looked for further up.
  const isRoot = globsOf(own).length > 0 &&
    ["pnpm-workspace.yaml", "package-lock.json", "yarn.lock"].some((name) => exists(own + name));
  for (const root of isRoot ? [own] : above.toReversed()) {
    const folders = foldersOf(root);
    if (folders.size > 1 && folders.has(own)) return workspaceOf(root, folders);
  }
  // `workspace:` can only mean a sibling. Where no root lists the members, they are side by side.
  if (own && path === `${own}package.json` && /:\s*"workspace:/.test(tree.read(path) ?? "")) {
    const folders = foldersMatching(tree, above[1], "*", ["package.json"])
      .filter((folder) => !exists(`${folder}package-lock.json`));
    if (folders.includes(own)) return workspaceOf(above[1], folders);
  }
  const names = MANIFESTS.filter((name) => own + name === path);
  const manifests = (names.length ? names : MANIFESTS.slice(0, path.endsWith("deno.lock") ? 3 : 1))
    .flatMap((name) => json(own + name) ?? []);
  return { tree, root: own, manifests, json, yaml };
}
