import { categoryTitled } from "../annotation/sections.ts";
import { readChangelog } from "../changelog/read.ts";
import { DocumentError, isTable, type Table, type Value } from "../document/document.ts";
import { parseToml } from "../document/toml.ts";
import { parseYaml } from "../document/yaml.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { DEFAULT_CATEGORIES } from "../model.ts";
import { categoryOfType } from "../notes/note_types.ts";
import { isNoteName, readNoteFile, USUAL_FOLDERS } from "../notes/read_file.ts";
import { AnnotagError, attempt, causedBy } from "../errors.ts";
import { encode, normaliseLineEnds } from "../text/decode.ts";
import { matchesAnyGlob } from "../text/glob.ts";
import { normaliseInside } from "../text/paths.ts";
import { changelogsIn } from "../workspace/changelogs.ts";
import type { Advice } from "./advice.ts";
import type { Lines } from "./choose_lines.ts";
import type { PackageLayout } from "./layout.ts";

interface Evidence {
  layout: PackageLayout;
  lines: Lines;
  /** The packages' folders. */
  folders: string[];
}

const USUAL = { categories: DEFAULT_CATEGORIES, types: {} };
const OTHER_FOLDERS = ["changelog", "changes", "news"];

/** Where the project writes its notes, and what the tool that it uses for them implies. */
export function noteAdvice(evidence: Evidence): Advice[] {
  return changesetsAdvice(evidence) ?? towncrierAdvice(evidence) ?? unreleasedAdvice(evidence);
}

function changesetsAdvice(
  { layout: { tree }, lines: { packages } }: Evidence,
): Advice[] | undefined {
  const config = tableIn(tree, ".changeset/config.json");
  if (!config) return undefined;
  const advice: Advice[] = [
    { key: "notes.from", value: ["files"], why: "Changes are described in .changeset." },
  ];
  const unsafe = tableAt(config, "___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH");
  if (packages.length > 1 && unsafe?.updateInternalDependents === "always") {
    const why = "Changesets releases a package whenever one that it needs is released.";
    advice.push({ key: "release.dependents", value: "always", why });
  }
  for (const [key, word] of [["release.groups", "fixed"], ["release.linked", "linked"]] as const) {
    const value = listOf(config[word]).map((group) => membersOf(group, packages))
      .filter(({ length }) => length > 1);
    if (value.length) advice.push({ key, value, why: `Changesets has these as ${word}.` });
  }
  return advice;
}

/** The packages that a list of Changesets' names and globs stands for. */
function membersOf(group: Value, packages: Lines["packages"]): string[] {
  const globs = listOf(group).filter((glob) => typeof glob === "string");
  const barred = globs.filter((glob) => glob[0] === "!").map((glob) => glob.slice(1));
  return packages.filter(({ name, home }) =>
    matchesAnyGlob(home.name ?? name!, globs) && !matchesAnyGlob(home.name ?? name!, barred)
  ).map(({ name }) => name!).sort();
}

function towncrierAdvice({ layout: { tree }, folders }: Evidence): Advice[] | undefined {
  const config = ["towncrier.toml", "pyproject.toml"]
    .map((path) => tableAt(tableAt(tableIn(tree, path), "tool"), "towncrier")).find(Boolean);
  const folder = config
    ? folderIn(config)
    : [...USUAL_FOLDERS, ...OTHER_FOLDERS].find((name) =>
      [".", ...folders].some((home) => holdsNotes(tree, `${home || "."}/${name}`))
    );
  if (!folder) return undefined;
  const declared = [
    ...listOf(config?.type).filter(isTable).map(({ directory, name }) => [directory ?? name, name]),
    ...Object.entries(tableAt(config, "fragment") ?? {})
      .map(([type, fields]) => [type, isTable(fields) ? fields.name : null]),
  ];
  const types = declared.flatMap(([type, title]) =>
    typeof type === "string" && !categoryOfType(type, USUAL)
      ? [[type, categoryTitled(String(title), DEFAULT_CATEGORIES) ?? "changed"]]
      : []
  );
  const advice: (Advice | false)[] = [
    { key: "notes.from", value: ["files"], why: `Each change has a file in ${folder}.` },
    !USUAL_FOLDERS.includes(folder) && { key: "notes.folder", value: folder, why: "" },
    types.length > 0 &&
    { key: "commits.types", value: Object.fromEntries(types), why: "The notes' own types." },
  ];
  return advice.filter((each) => each !== false);
}

function folderIn(config: Table): string | undefined {
  const [directory, home, name] = [config.directory, config.package_dir, config.package]
    .map((value) => typeof value === "string" ? value : undefined);
  const inPackage = name ? `${home || "."}/${name.replaceAll(".", "/")}/` : "";
  return normaliseInside(directory ?? `${inPackage}newsfragments`);
}

/** Whether most of what a folder holds reads as notes. */
function holdsNotes(tree: Tree, folder: string): boolean {
  const paths = (attempt(() => tree.find(`${folder}/*.*`)) ?? []).filter(isNoteName).slice(0, 50);
  const notes = paths.filter((path) =>
    "text" in readNoteFile(path, encode(attempt(() => tree.read(path)) ?? ""), USUAL)
  );
  return notes.length * 2 > paths.length;
}

function unreleasedAdvice({ layout: { tree }, lines, folders }: Evidence): Advice[] {
  const homes = lines.root || folders.length === 0 ? ["", ...folders] : folders;
  const released = [lines.root ?? [], lines.packages].flat()
    .flatMap(({ families }) => families).flatMap(({ tags }) => tags).map(({ text }) => text);
  const changelogs = homes.flatMap((home) =>
    attempt(() => changelogsIn(tree, home, folders))?.[0] ?? []
  );
  const kept = changelogs.filter((name) => {
    const text = normaliseLineEnds(tree.read(name) ?? "");
    return readChangelog(text, { name, known: released }).sections.some(({ kind }) =>
      kind === "unreleased"
    );
  });
  if (kept.length === 0) return [];
  // A package whose changelog has no such section would never have anything to release.
  const value = kept.length === changelogs.length ? ["unreleased"] : ["unreleased", "commits"];
  return [{ key: "notes.from", value, why: `${kept[0]} has a section for unreleased changes.` }];
}

/** The data of a TOML or JSON file, if it can be read. */
function tableIn(tree: Tree, path: string): Table | undefined {
  return attempt(() => {
    const text = normaliseLineEnds(tree.read(path) ?? "");
    const { value } = path.endsWith(".toml") ? parseToml(text) : parseYaml(text);
    return isTable(value) ? value : undefined;
  }, causedBy(AnnotagError, DocumentError));
}

function tableAt(table: Table | undefined, key: string): Table | undefined {
  const value = table?.[key];
  return isTable(value) ? value : undefined;
}

function listOf(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : [];
}
