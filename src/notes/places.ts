import { DocumentError, isTable, type Table, type Value } from "../document/document.ts";
import { problemAt } from "../document/problem.ts";
import { parseToml } from "../document/toml.ts";
import { refused } from "../errors.ts";
import { normaliseLineEnds } from "../text/decode.ts";
import { basename, normaliseInside } from "../text/paths.ts";

/** A folder of notes, as the tool that reads it is set up. */
export interface NotePlace {
  kind: "changeset" | "towncrier" | "scriv";
  folder: string;
  /** Which of towncrier's sections it is, unless the main one. */
  section?: string;
  /** What a new note's name ends with. */
  ending: ".md" | ".rst";
  /** Titles by type. A type is a word in a file's name, or for scriv a heading. */
  types: Readonly<Record<string, string>>;
  /** Globs for the names that the tool is told to pass over. */
  ignored: readonly string[];
  /** What a towncrier file's name opens with, if it has no issue. */
  orphanPrefix?: string;
}

/** A file's text; `undefined` if it is not there. */
type Read = (path: string) => string | undefined;

const TOWNCRIER_TYPES = {
  feature: "Features",
  bugfix: "Bugfixes",
  doc: "Improved Documentation",
  removal: "Deprecations and Removals",
  misc: "Misc",
};
const SCRIV_CATEGORIES = ["Removed", "Added", "Changed", "Deprecated", "Fixed", "Security"];

/** The places that the settings of Changesets, towncrier and scriv name. A main section comes first. */
export function notePlacesIn(read: Read): NotePlace[] {
  const changesets = read(".changeset/config.json") === undefined ? [] : [plainPlace(".changeset")];
  return [...changesets, ...towncrierPlaces(read), ...scrivPlaces(read)]
    .flatMap((place) => {
      const folder = normaliseInside(place.folder);
      return folder ? { ...place, folder } : [];
    });
}

/** A folder that no tool's settings describe. */
export function plainPlace(folder: string): NotePlace {
  const kind = basename(folder) === ".changeset" ? "changeset" : "towncrier";
  return { kind, folder, ending: ".md", types: {}, ignored: [] };
}

function towncrierPlaces(read: Read): NotePlace[] {
  const config = toolIn(read, "towncrier.toml", "towncrier") ??
    toolIn(read, "pyproject.toml", "towncrier");
  if (!config) return [];
  const directory = textOf(config.directory);
  const name = textOf(config.package) ||
    textOf(tableOf(tomlIn(read, "pyproject.toml").project)?.name);
  const paths = listOf(config.section).filter(isTable).map(({ name, path }) => ({
    name: textOf(name),
    path: textOf(path) ?? "",
  }));
  const declared = [
    ...listOf(config.type).filter(isTable).map(({ directory, name }) => [
      textOf(directory) ?? String(name).toLowerCase(),
      String(name),
    ]),
    ...Object.entries(tableOf(config.fragment) ?? {})
      .map(([type, fields]) => [type, textOf(tableOf(fields)?.name) ?? type]),
  ];
  return (paths.length ? paths : [{ name: "", path: "" }]).map((section): NotePlace => ({
    kind: "towncrier",
    folder: directory === undefined
      ? `${textOf(config.package_dir) || "."}/${name ?? ""}/${section.path}/newsfragments`
      : `${directory || "."}/${section.path}`,
    section: (section.path.startsWith(".") ? section.name : section.path) || undefined,
    ending: textOf(config.filename)?.endsWith(".md") ? ".md" : ".rst",
    types: declared.length ? Object.fromEntries(declared) : TOWNCRIER_TYPES,
    ignored: [basename(textOf(config.template) ?? ""), ...listOf(config.ignore)]
      .flatMap((glob) => textOf(glob) || []),
    orphanPrefix: textOf(config.orphan_prefix) ?? "+",
  })).sort((a, b) => Number(!!a.section) - Number(!!b.section));
}

function scrivPlaces(read: Read): NotePlace[] {
  const layers = [
    scrivSectionOf(read("setup.cfg")),
    scrivSectionOf(read("tox.ini")),
    toolIn(read, "pyproject.toml", "scriv"),
  ];
  const folder = textOf(layers.findLast((each) => each?.fragment_directory)?.fragment_directory) ??
    "changelog.d";
  layers.push(scrivSectionOf(read(`${normaliseInside(folder) || "."}/scriv.ini`)));
  if (!layers.some(Boolean)) return [];
  const config: Table = Object.assign({}, ...layers);
  const { categories = SCRIV_CATEGORIES, changelog = config.output_file } = config;
  const titles = (textOf(categories)?.split(/[,\n]/) ?? listOf(categories))
    .flatMap((title) => textOf(title)?.trim() || []);
  return [{
    kind: "scriv",
    folder,
    ending: (textOf(config.format) ?? textOf(changelog))?.endsWith("md") ? ".md" : ".rst",
    types: Object.fromEntries(titles.map((title) => [title, title])),
    ignored: [textOf(config.skip_fragments) ?? "README.*"],
  }];
}

/** The options under `[scriv]` in an INI file. An indented line continues a value. */
function scrivSectionOf(text = ""): Table | undefined {
  const section = normaliseLineEnds(text.replace(/^\uFEFF/, "")).split(/^(?=\[)/m)
    .find((part) => /^\[(?:tool\.)?scriv\]/.test(part));
  if (!section) return undefined;
  const options = section.replace(/^[ \t]*[#;].*/gm, "").split(/^(?=\S)/m)
    .map((option) => /^(\w+)[ \t]*[=:](.*)/s.exec(option)).filter((match) => match !== null);
  return Object.fromEntries(options.map(([, key, value]) => [key.toLowerCase(), value.trim()]));
}

function toolIn(read: Read, path: string, tool: string): Table | undefined {
  return read(path)?.includes(tool) ? tableOf(tableOf(tomlIn(read, path).tool)?.[tool]) : undefined;
}

/** A file that cannot be read is fatal, since it may name a folder that holds a break. */
function tomlIn(read: Read, path: string): Table {
  const text = normaliseLineEnds(read(path) ?? "").replace(/^\uFEFF/, "");
  try {
    return tableOf(parseToml(text).value) ?? {};
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw refused(
      `${path} says where the notes are, and cannot be read`,
      `line ${problemAt(text, error.offset, "").line}: ${error.message}`,
      "Mend that, and commit it.",
    );
  }
}

function tableOf(value: Value | undefined): Table | undefined {
  return isTable(value) ? value : undefined;
}

function textOf(value: Value | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function listOf(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : [];
}
