import { fileFrom } from "./member_globs.ts";
import { groupIn, groupsIn, type LocatedText } from "./located_text.ts";

/** The version in a file that holds nothing else. */
export function bareVersionIn(file: LocatedText | undefined): LocatedText | undefined {
  return groupIn(file, /^\s*v?(\d[\w.+!-]*)\s*$/);
}

/** The files that the strings in a line of code may name from `folders`, alone or joined. */
export function filesNamedIn(line: LocatedText, folders: readonly string[]): string[] {
  const strings = groupsIn(line, /["']([^"'\r\n]*)["']/).slice(0, 8)
    .map(({ text }) => text.replace(/^#\{[^}]*\}\//, ""));
  const paths = strings.flatMap((_, last) =>
    strings.slice(0, last + 1).map((_, first) => strings.slice(first, last + 1).join("/"))
  );
  return paths.filter((path) => /^[\w./-]{1,200}$/.test(path))
    .flatMap((path) => folders.flatMap((folder) => fileFrom(folder, path) ?? []));
}
