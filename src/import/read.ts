import type { Category } from "../model.ts";
import { printable } from "../text/printable.ts";
import { DEBIAN_HEADER, readDebian } from "./debian.ts";
import type { ImportedFile } from "./entry.ts";
import { readMarkdown } from "./markdown.ts";
import { readRpm, RPM_HEADER } from "./rpm.ts";

const VERSION_HEADING = /^#+ *\[?v?\d|^\[?v?\d.*\n[=-]{2}/m;

/** Which kind of changelog `text` is, going by its first entry. */
export function changelogFormatOf(text: string): ImportedFile["format"] {
  const [heading, debian, rpm] = [VERSION_HEADING, DEBIAN_HEADER, RPM_HEADER].map((pattern) =>
    pattern.exec(text)?.index ?? Infinity
  );
  const isSpec = /^%changelog[ \t]*$/im.test(text) && /^Name:/im.test(text);
  if (isSpec || rpm < Math.min(heading, debian)) return "rpm";
  return debian < heading ? "debian" : "markdown";
}

/** Reads a changelog of any kind that annotag knows. */
export function readChangelogFile(text: string, categories: readonly Category[]): ImportedFile {
  // Two spaces at the end of a line are Markdown's line break; one is nothing.
  const tidy = printable(text).replace(/(?<=\S)[ \t]$/gm, "").replace(
    /^(?:[#*]|\s--|\S+\s\().*/gm,
    (line) => line.replaceAll("\u00a0", " "),
  );
  return { markdown: readMarkdown, debian: readDebian, rpm: readRpm }[changelogFormatOf(tidy)](
    tidy,
    categories,
  );
}
