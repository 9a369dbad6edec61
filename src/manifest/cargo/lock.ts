import { pathsBelow, scalarsAt, textAt, textsAt } from "../syntax/documents.ts";
import type { Place } from "../model/module.ts";
import { partOf } from "../model/located_text.ts";
import { placeOf } from "../model/requirement.ts";
import type { Tree } from "../model/slot.ts";
import { tomlLock } from "../syntax/toml_lock.ts";

/** Gives the places in `Cargo.lock` of the workspace's crate that has a name. */
export function cargoLock(tree: Tree, path: string): (name: string) => Place[] {
  const lock = tomlLock(
    tree,
    path,
    (entry) => /^source *=/m.test(entry) && !/"[\w-]+ [^\s"]+"/.test(entry),
  );
  const places: [name: string, place: Place][] = [];
  textsAt(lock, ["package"]);
  for (const entry of pathsBelow(lock, ["package"])) {
    // A crate from a registry may have the same name; ours have no source.
    if (textAt(lock, [...entry, "source"]) === undefined) {
      for (const version of scalarsAt(lock, [...entry, "version"])) {
        places.push([textAt(lock, [...entry, "name"]) ?? "", placeOf(version, "semver")]);
      }
    }
  }
  const labels = new Set(
    places.map(([name, { start, end }]) => `${name} ${lock!.document.text.slice(start, end)}`),
  );
  for (const entry of pathsBelow(lock, ["package"])) {
    textsAt(lock, [...entry, "dependencies"]).forEach((label, index) => {
      if (!labels.has(label)) return;
      const [name] = label.split(" ");
      for (const written of scalarsAt(lock, [...entry, "dependencies", index])) {
        places.push([name, placeOf(partOf(written, name.length + 1), "semver")]);
      }
    });
  }
  const byName = Map.groupBy(places, ([name]) => name);
  return (name) => byName.get(name)?.map(([, place]) => place) ?? [];
}
