import type { Ecosystem, Module } from "../../src/manifest/model/module.ts";
import { fill, type Tree } from "../../src/manifest/model/slot.ts";
import { matchesAnyGlob } from "../../src/text/glob.ts";

/** A tree that has just these files. */
export function treeWith(files: Record<string, string>): Tree {
  return {
    read: (path) => Object.hasOwn(files, path) ? files[path] : undefined,
    find(pattern) {
      const globs = pattern.split("/");
      const paths = Object.keys(files).map((path) => path.split("/").slice(0, globs.length))
        .filter((steps) =>
          globs.every((glob, at) => steps[at] && matchesAnyGlob(steps[at], [glob]))
        );
      return [...new Set(paths.map((steps) => steps.join("/")))].sort();
    },
  };
}

/** The files once each of `modules` has the version `spelt`, and the ranges on it have followed. */
export function withVersion(files: Record<string, string>, modules: Module[], spelt: string) {
  const places = modules.flatMap((module) => [module, ...module.dependencies]).flatMap((
    { places },
  ) => places);
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path,
      fill(
        text,
        places.filter((place) => place.path === path),
        (slot) => places.find((place) => place === slot)!.write?.(spelt) ?? spelt,
      ),
    ]),
  );
}

/** The modules around the first of `files`. */
export function modulesIn(ecosystem: Ecosystem, files: Record<string, string>) {
  return ecosystem.modulesAround(Object.keys(files)[0], treeWith(files));
}
