import { readChangelog } from "../changelog/read.ts";
import { DocumentError, isTable, type Table, type Value } from "../document/document.ts";
import { parseYaml } from "../document/yaml.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { DEFAULT_CATEGORIES } from "../model.ts";
import { categoryOfOwnType, categoryOfType } from "../notes/note_types.ts";
import { notePlacesIn, plainPlace } from "../notes/places.ts";
import { readNoteFile, USUAL_FOLDERS, whyNoNote } from "../notes/read_file.ts";
import { AnnotagError, attempt, causedBy } from "../errors.ts";
import { encode, normaliseLineEnds } from "../text/decode.ts";
import { matchesAnyGlob } from "../text/glob.ts";
import { changelogsIn } from "../workspace/changelogs.ts";
import type { Advice } from "./advice.ts";
import type { TagOwner } from "./choose_owners.ts";
import type { Findings } from "./findings.ts";

export const CHANGESETS_CONFIG = ".changeset/config.json";
const USUAL = { categories: DEFAULT_CATEGORIES, types: {} };
const OTHER_FOLDERS = ["changelog", "changes", "news"];

/** Where the project writes its notes, and what the tool that it uses for them implies. */
export function noteAdvice(findings: Findings): Advice[] {
  return changesetsAdvice(findings) ?? fragmentAdvice(findings) ?? unreleasedAdvice(findings);
}

function changesetsAdvice(
  { layout: { tree }, owners: { packages } }: Findings,
): Advice[] | undefined {
  const config = tableIn(tree, CHANGESETS_CONFIG);
  if (!config) return undefined;
  const advice: Advice[] = [
    { key: "notes.from", value: ["files"], why: "Changes are described in .changeset." },
  ];
  const unsafe = tableAt(config, "___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH");
  if (packages.length > 1 && unsafe?.updateInternalDependents === "always") {
    const why = "Changesets releases a package whenever one of its dependencies is released.";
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
function membersOf(group: Value, packages: TagOwner[]): string[] {
  const globs = listOf(group).filter((glob) => typeof glob === "string");
  const barred = globs.filter((glob) => glob[0] === "!").map((glob) => glob.slice(1));
  return packages.filter(({ name, home }) =>
    matchesAnyGlob(home.name ?? name!, globs) && !matchesAnyGlob(home.name ?? name!, barred)
  ).map(({ name }) => name!).sort();
}

function fragmentAdvice({ layout: { tree }, folders }: Findings): Advice[] | undefined {
  const [place] = attempt(() => notePlacesIn((path) => tree.read(path))) ?? [];
  const folder = place?.folder ??
    [...USUAL_FOLDERS, ...OTHER_FOLDERS].find((name) =>
      [".", ...folders].some((home) => holdsNotes(tree, `${home || "."}/${name}`))
    );
  if (!folder) return undefined;
  // The folder and the types are written down, so that they outlast the other tool's settings.
  const types = Object.entries(place?.kind === "towncrier" ? place.types : {})
    .filter(([type]) => !categoryOfType(type, USUAL))
    .map(([type, title]) => [type, categoryOfOwnType(type, title, USUAL)]);
  const advice: (Advice | false)[] = [
    { key: "notes.from", value: ["files"], why: `Each change has a file in ${folder}.` },
    !USUAL_FOLDERS.includes(folder) && { key: "notes.folder", value: folder, why: "" },
    types.length > 0 &&
    { key: "commits.types", value: Object.fromEntries(types), why: "The notes' own types." },
  ];
  return advice.filter((each) => each !== false);
}

/** Whether most of what a folder holds reads as notes. */
function holdsNotes(tree: Tree, folder: string): boolean {
  const place = plainPlace(folder.replace(/^\.\//, ""));
  const contents = (attempt(() => tree.find(`${folder}/*.*`)) ?? [])
    .filter((path) => !whyNoNote(path, place)).slice(0, 50)
    .map((path) => ({ path, bytes: encode(attempt(() => tree.read(path)) ?? "") }))
    .map((file) => readNoteFile(file, place, USUAL))
    .filter((content) => !("isGuide" in content));
  return contents.filter((content) => "text" in content).length * 2 > contents.length;
}

function unreleasedAdvice({ layout: { tree }, owners, folders }: Findings): Advice[] {
  const homes = owners.root || folders.length === 0 ? ["", ...folders] : folders;
  const released = owners.all
    .flatMap(({ tagSets }) => tagSets).flatMap(({ tags }) => tags).map(({ text }) => text);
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

/** The data of a JSON file, if it can be read. */
function tableIn(tree: Tree, path: string): Table | undefined {
  return attempt(() => {
    const text = normaliseLineEnds(tree.read(path) ?? "");
    const { value } = parseYaml(text);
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
