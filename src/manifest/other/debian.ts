import { type Ecosystem, newModule } from "../model/module.ts";
import { sibling } from "../model/slot.ts";

/** Debian. `debian/changelog` is written whole, and need not exist, so `control` is looked for. */
export const DEBIAN: Ecosystem = {
  name: "debian",
  files: /debian\/(?:changelog|control)/,
  usualPlaces: ["debian/control"],
  modulesAround(found, tree) {
    const path = sibling(found, "changelog");
    const text = tree.read(path) ?? "";
    const [, name, version] = /^(\S+) \((?:\d+:)?([^)-]+)/.exec(text) ?? [];
    return [newModule("debian", path, {
      name,
      version,
      places: [{ path, start: 0, end: text.length, holds: { changelog: "debian" } }],
    })];
  },
};
