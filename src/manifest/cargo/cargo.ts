import { cargoLock } from "./lock.ts";
import { cargoWorkspaceAround, requirementsOf } from "./members.ts";
import { dataAt, type DataFile, scalarsAt, textAt } from "../syntax/documents.ts";
import { type Ecosystem, type Module, newModule, type Place } from "../model/module.ts";
import { needOf, placeOf, whyUnsupportedIn } from "../model/requirement.ts";
import { CARGO_RANGES } from "../model/semver_ranges.ts";
import { sibling } from "../model/slot.ts";

const SHARED_VERSION = ["workspace", "package", "version"];

/** Cargo. A root that is no crate is a module too, which has the version that members inherit. */
export const CARGO: Ecosystem = {
  name: "cargo",
  files: /(?<=^|\/)Cargo\.(?:toml|lock)$/,
  usualPlaces: ["Cargo.toml"],
  modulesAround(path, tree) {
    const members = cargoWorkspaceAround(sibling(path, "Cargo.toml"), tree);
    const [root] = members;
    if (!root) return [];
    const lockedAt = cargoLock(tree, sibling(root.path, "Cargo.lock"));
    const crates = new Map(members.map((file) => [file.path, crateOf(file, root, lockedAt)]));
    return members.map((file) => ({
      ...crates.get(file.path)!,
      dependencies: requirementsOf(file, root).flatMap(({ manifest, copies, isDevelopment }) => {
        const on = crates.get(manifest);
        const range = copies[0]?.text ?? "";
        return on ? [needOf(CARGO_RANGES, on, { range, copies, isDevelopment })] : [];
      }),
    }));
  },
};

function crateOf(file: DataFile, root: DataFile, lockedAt: (name: string) => Place[]): Module {
  const name = textAt(file, ["package", "name"]);
  const inherits = (key: string): boolean => textAt(file, ["package", key, "workspace"]) === "true";
  const isShared = inherits("version") || !dataAt(file, ["package"]);
  const [home, key] = isShared ? [root, SHARED_VERSION] : [file, ["package", "version"]];
  const own = dataAt(home, key) === undefined && !isShared
    ? placeForVersion(file)
    : scalarsAt(home, key).map((version) => placeOf(version, "semver"));
  const publish = inherits("publish")
    ? dataAt(root, ["workspace", "package", "publish"])
    : dataAt(file, ["package", "publish"]);
  return newModule("cargo", file.path, {
    name,
    version: textAt(home, key),
    home: home.path,
    isPrivate: name === undefined || publish === "false" ||
      Array.isArray(publish) && !publish.length,
    places: own.length && name !== undefined ? [...own, ...lockedAt(name)] : own,
    whyUnsupported: (version) => whyUnsupportedIn(CARGO_RANGES, "Cargo", version),
  });
}

/** A new line after the crate's name. */
function placeForVersion({ path, document }: DataFile): Place[] {
  const name = document.spanOf(["package", "name"]);
  if (!name) return [];
  const lineEnd = /\r?\n|$/.exec(document.text.slice(name.end))!;
  return [{
    ...placeOf({ path, start: name.end + lineEnd.index, text: "" }, "semver"),
    before: `${lineEnd[0] || "\n"}version = "`,
    after: '"',
  }];
}
