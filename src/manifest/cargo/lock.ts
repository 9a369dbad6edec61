import { pathsBelow, scalarsAt, textAt, textsAt } from "../syntax/documents.ts";
import type { Place } from "../model/module.ts";
import { type LocatedText, partOf } from "../model/located_text.ts";
import type { Tree } from "../model/slot.ts";
import { tomlLock } from "../syntax/toml_lock.ts";
import { placeOf } from "../model/requirement.ts";

/** Gives the places in `Cargo.lock` of the workspace's crate that has a name. */
export function cargoLock(tree: Tree, path: string): (name: string) => Place[] {
  const lock = tomlLock(
    tree,
    path,
    (entry) => /^source *=/m.test(entry) && !/"[\w-]+ [^\s"]+"/.test(entry),
  );
  const copies: { name: string; version: LocatedText }[] = [];
  // Called for its refusal of anything but a list.
  textsAt(lock, ["package"]);
  for (const entry of pathsBelow(lock, ["package"])) {
    // A crate from a registry may have the same name; ours have no source.
    if (textAt(lock, [...entry, "source"]) !== undefined) continue;
    const name = textAt(lock, [...entry, "name"]) ?? "";
    for (const version of scalarsAt(lock, [...entry, "version"])) copies.push({ name, version });
  }
  // Where a name is locked twice, each mention of it repeats the version.
  const labels = new Set(copies.map(({ name, version }) => `${name} ${version.text}`));
  for (const entry of pathsBelow(lock, ["package"])) {
    textsAt(lock, [...entry, "dependencies"]).forEach((label, index) => {
      if (!labels.has(label)) return;
      const [name] = label.split(" ");
      for (const written of scalarsAt(lock, [...entry, "dependencies", index])) {
        copies.push({ name, version: partOf(written, name.length + 1) });
      }
    });
  }
  const byName = Map.groupBy(copies, ({ name }) => name);
  return (name) => byName.get(name)?.map(({ version }) => placeOf(version, "semver")) ?? [];
}
