import { refused } from "../../errors.ts";
import { pathGlobTest } from "../../text/glob.ts";
import { isAbsolute, normaliseInside } from "../../text/paths.ts";
import type { Tree } from "./slot.ts";

// Links that lead back up make a small tree endless.
const MOST_FOLDERS = 20_000;
const MOST_ALTERNATIVES = 1000;

/** The folder that `relative` names from `folder`, empty or ending in a slash. None outside the tree. */
export function folderFrom(folder: string, relative: string): string | undefined {
  const path = isAbsolute(relative) ? undefined : normaliseInside(folder + relative);
  return path && `${path}/`;
}

/** The file that `relative` names from `folder`. None outside the tree. */
export function fileFrom(folder: string, relative: string): string | undefined {
  return folderFrom(folder, relative)?.slice(0, -1) || undefined;
}

/** A glob that matches just `path`. */
export function asGlob(path: string): string {
  return path.replace(/[*?[]/g, "[$&]");
}

/** The folders that `glob` matches from `folder`, and that hold one of the files `names`. */
export function foldersMatching(
  tree: Tree,
  folder: string,
  glob: string,
  names: readonly string[],
): string[] {
  function withThoseBelow(tops: string[]): string[] {
    const found = new Set(tops);
    for (const each of found) {
      if (found.size > MOST_FOLDERS) {
        throw refused(`${glob} looks at over ${MOST_FOLDERS} folders`, "Make it narrower.");
      }
      for (const path of tree.find(`${asGlob(each)}*/*`)) {
        if (!isInstalled(path)) found.add(path.slice(0, path.lastIndexOf("/") + 1));
      }
    }
    return [...found];
  }
  const matches = (pattern: string): string[] =>
    pattern.split(/(?<=^|\/)(?:\*\*\/)+/).reduce(
      (folders, part, index) =>
        (index ? withThoseBelow(folders) : folders).flatMap((each) =>
          part ? tree.find(asGlob(each) + part.slice(0, -1)).map((path) => `${path}/`) : [each]
        ),
      [""],
    );
  const folders = globsFrom(folder, glob).flatMap(matches);
  return [...new Set(folders)].filter((each) =>
    !isInstalled(each.slice(folder.length)) &&
    names.some((name) => tree.find(asGlob(each) + name).length > 0)
  );
}

/** Whether `glob`, read from `folder`, matches the folder `candidate`. */
export function matchesFolder(folder: string, glob: string, candidate: string): boolean {
  return globsFrom(folder, glob).some((each) => pathGlobTest(each)(candidate));
}

/** The globs from the top of the tree that `glob` stands for, one for each choice in its braces. */
function globsFrom(folder: string, glob: string): string[] {
  return withoutBraces(glob).flatMap((each) => folderFrom(asGlob(folder), each) ?? []);
}

function isInstalled(path: string): boolean {
  return /(?:^|\/)(?:node_modules|bower_components)\//.test(path);
}

function withoutBraces(glob: string): string[] {
  return glob.split(/\{([^{}]*)\}/).reduce((globs, part, index) => {
    const alternatives = index % 2 ? part.split(",") : [part];
    if (globs.length * alternatives.length > MOST_ALTERNATIVES) {
      throw refused(`${glob} has over ${MOST_ALTERNATIVES} alternatives`, "Use a * instead.");
    }
    return globs.flatMap((start) => alternatives.map((end) => start + end));
  }, [""]);
}
