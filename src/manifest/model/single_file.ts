import { type Ecosystem, type Module, newModule, type Place } from "./module.ts";
import { explaining, type Tree } from "./slot.ts";

/** What one file says of its module. The version is the first slot's text, unless it is given. */
export type FileFacts = Partial<Pick<Module, "name" | "version" | "spec" | "whyUnsupported">> & {
  slots: Omit<Place, "path">[];
};

/** An ecosystem in which each file stands alone, with no siblings and no lock file. */
export function singleFileEcosystem(
  about: Omit<Ecosystem, "modulesAround">,
  read: (text: string, path: string, tree: Tree) => FileFacts,
): Ecosystem {
  return {
    ...about,
    modulesAround(path, tree) {
      const text = tree.read(path);
      if (text === undefined) return [];
      const { slots, ...said } = explaining(path, text, () => read(text, path, tree));
      return [newModule(about.name, path, {
        version: slots[0] && text.slice(slots[0].start, slots[0].end) || undefined,
        places: slots.map((slot) => ({ ...slot, path })),
        ...said,
      })];
    },
  };
}
