import { attempt } from "../errors.ts";
import { namesIn } from "../system/folders.ts";
import { readStartInside } from "../system/door.ts";
import { realPathOf } from "../system/inside.ts";
import { decode } from "../text/decode.ts";
import { basename, dirname } from "../text/paths.ts";

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** The package of the Go files beside `path`, which a file there must share. */
export function goPackageAt(path: string): string | undefined {
  const folder = path === "-" ? undefined : realPathOf(dirname(path));
  if (!folder) return undefined;
  return namesIn(folder).sort().values()
    // Go itself leaves out hidden files, and tests may have a package of their own.
    .filter((name) => /^[^._].*(?<!_test)\.go$/.test(name) && name !== basename(path))
    .map((name) =>
      decode(attempt(() => readStartInside(folder, name, 65536)) ?? new Uint8Array()).text
    )
    .filter((text) =>
      !/^\/\/(?:go:| \+)build .*(?<![!\w])(?:ignore|tools|mage|generate)\b/m.test(text)
    )
    .map((text) => /^\s*package\s+([\p{L}\p{N}_]+)/u.exec(text.replace(COMMENT, ""))?.[1])
    .find(Boolean);
}
