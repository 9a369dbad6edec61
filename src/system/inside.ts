import { attempt } from "../errors.ts";
import { dirname, isAbsolute, normaliseInside } from "../text/paths.ts";
import { isSystemFailure } from "./failures.ts";
import { infoOf } from "./read_file.ts";
import { runtime } from "./runtime.ts";

// As Windows and macOS read a name: in any case, shortened, or with marks that they pass over.
const DOT_GIT = /^(?:\.git|git~1)[. ]*(?::.*)?$/i;
const UNSEEN = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;

/** Where `path` really leads from `root`, unless that is outside it or in a git directory. It need not exist. */
export function realPathInside(root: string, path: string): string | undefined {
  const relative = normaliseInside(path);
  const full = isAbsolute(path) ? path : relative === undefined ? undefined : `${root}/${relative}`;
  const [top, real] = [realPathOf(root)?.replace(/\/$/, ""), full && realPathOf(full)];
  if (top === undefined || !real || !`${real}/`.startsWith(`${top}/`)) return undefined;
  let folder = top;
  for (const step of real.slice(top.length).split("/").filter(Boolean)) {
    folder += `/${step}`;
    // Other code takes a backslash for a separator, and would arrive somewhere else.
    if (step === ".." || step.includes("\\")) return undefined;
    if (DOT_GIT.test(step.replace(UNSEEN, "")) || isGitDirectory(folder)) return undefined;
  }
  return real;
}

/** git knows its directories by what they hold, whatever they are called. */
function isGitDirectory(folder: string): boolean {
  const has = (name: string): boolean => infoOf(`${folder}/${name}`) !== undefined;
  return has("HEAD") && (has("commondir") || has("objects") && has("refs"));
}

/** `path` with every link followed; `undefined` if one leads nowhere. */
export function realPathOf(path: string): string | undefined {
  if (!infoOf(path)) {
    const above = dirname(path);
    const parent = above === path ? undefined : realPathOf(above);
    return parent && `${parent.replace(/\/$/, "")}/${stepsOf(path).at(-1)}`;
  }
  const real = attempt(() => runtime.realPath(path), isSystemFailure);
  return runtime.isWindows ? real?.replaceAll("\\", "/") : real;
}

/** The absolute path of something that exists, with every link followed. */
export function existingPath(path: string): string {
  return runtime.realPath(path);
}

const MOST_LINKS = 40;

/** Where each link lies that the way to `path` goes through. */
export function linksOnTheWay(path: string): string[] {
  const links: string[] = [];
  const walk = (from: string, way: string): string => {
    const [start] = /^(?:[A-Za-z]:)?(?=[/\\])/.exec(way) ?? [];
    return stepsOf(way.slice(start?.length)).reduce((folder, step) => {
      if (step === "..") return folder.slice(0, Math.max(folder.lastIndexOf("/"), 0));
      const here = `${folder}/${step}`;
      if (links.length > MOST_LINKS || !infoOf(here)?.isSymlink) return here;
      links.push(here);
      return walk(folder, runtime.readLink(here));
    }, start ?? from);
  };
  // A path that cannot be examined cannot be opened either, or is a device.
  attempt(() => walk(realPathOf(".")?.replace(/\/$/, "") ?? "", path), isSystemFailure);
  return links;
}

function stepsOf(path: string): string[] {
  return path.split(runtime.isWindows ? /[/\\]/ : "/")
    .filter((step) => step && step !== ".");
}
