import { decode } from "../text/decode.ts";
import { matchesAnyGlob } from "../text/glob.ts";
import { basename } from "../text/paths.ts";
import { printable } from "../text/printable.ts";
import { hasFrontMatter, readChangeset } from "./changeset.ts";
import { readFragment } from "./fragment.ts";
import type { Fault, NoteFile } from "./note_file.ts";
import { categoryOfOwnType, type Vocabulary } from "./note_types.ts";
import type { NotePlace } from "./places.ts";
import { readScrivFile } from "./scriv.ts";

/** Where notes are looked for when `notes.folder` is not set, besides where a tool keeps them. */
export const USUAL_FOLDERS: readonly string[] = ["changelog.d", ".changeset", "newsfragments"];

/** How large one note may be, in bytes. */
export const NOTE_LIMIT = 64 * 1024;

const INSTRUCTIONS = /^(?:readme|agents|claude|gemini)(?:\.(?:md|markdown|rst|txt))?$/i;
const NO_PROSE = /\.(?:jsonc?|toml|ya?ml|ini|j2|jinja2?|[cm]?[jt]s|py|sh|png|svg)$/i;
/** `_layout.rst`, `news_template.md` or `HOWTO.md`. */
const GUIDE = /^_|^(?:(?:\w*_)?[Tt]emplate|[A-Z_]+)(?:\.(?:md|rst|txt))?$|^README\./;
/** scriv needs no settings, and names its files after the time. */
const SCRIV_NAME = /^\d{8}_\d{6}[^.]*\.(?:md|rst)$/;

/** Why a file in `place` is not read, if it is not. Whatever the place's tool reads is read. */
export function whyNoNote(path: string, place: NotePlace): string | undefined {
  const name = basename(path);
  if (name.startsWith(".")) return "it is a hidden file";
  if (isIgnored(name, place)) return `the settings of ${place.kind} say that it is not a note`;
  if (place.kind === "scriv") {
    return /\.(?:md|rst)$/.test(name) ? undefined : "scriv reads only .md and .rst files";
  }
  if (INSTRUCTIONS.test(name)) return "it holds the folder's instructions";
  if (place.kind === "changeset") {
    if (!name.endsWith(".md")) return "Changesets reads only .md files";
    const isRead = [name, `pre/${name}`].includes(path.slice(place.folder.length + 1));
    return isRead ? undefined : "Changesets does not read that subfolder";
  }
  const hasType = name.split(".").slice(1).some((part) => Object.hasOwn(place.types, part));
  return !hasType && NO_PROSE.test(name)
    ? "it is a setting, a template, a script or a picture"
    : undefined;
}

function isIgnored(name: string, { kind, ignored }: NotePlace): boolean {
  // Only towncrier disregards case.
  const folded = (text: string): string => kind === "towncrier" ? text.toLowerCase() : text;
  return matchesAnyGlob(folded(name), ignored.map(folded));
}

/** Reads a changeset, or a file of towncrier or scriv. */
export function readNoteFile(
  { path, bytes }: { path: string; bytes: Uint8Array },
  place: NotePlace,
  vocabulary: Vocabulary,
): NoteFile | Fault {
  const name = basename(path);
  const text = printable(decode(bytes).text).replace(/(?<![ \t])[ \t]+$/gm, "");
  if (hasFrontMatter(text)) return readChangeset(text);
  if (place.kind === "scriv" || SCRIV_NAME.test(name)) {
    return readScrivFile(name, text, vocabulary.categories);
  }
  const own = Object.entries(place.types)
    .map(([type, title]) => [type, categoryOfOwnType(type, title, vocabulary)]);
  const types = { ...vocabulary.types, ...Object.fromEntries(own) };
  const content = readFragment(name, text, { ...vocabulary, types });
  return "problem" in content && GUIDE.test(name) ? { ...content, isGuide: true } : content;
}
