import type { Schema } from "../annotation/meta_types.ts";
import type { ParseOptions } from "../annotation/parsed.ts";
import { LIMITS } from "../document/document.ts";
import { type Category, categoryNamed, DEFAULT_CATEGORIES } from "../model.ts";
import { forgeAt } from "../render/forge/address.ts";
import { type Scheme, Version } from "../version/version.ts";
import { type ConfigFile, type Folder, trustedFolder } from "./folder.ts";
import { badSetting, combine, type Layer, type Origin } from "./layer.ts";
import { loadFileReader } from "./lazy.ts";
import { schemeIn } from "./scheme.ts";
import type { SettingKey, Settings } from "./settings.ts";
import { Budget } from "../system/budget.ts";

/** The settings in force, and what follows from them. */
export interface Config {
  settings: Settings;
  originOf(key: SettingKey): Origin;
  /** The settings as they would be without flags and variables. */
  stored: Settings;
  file: ConfigFile | undefined;
  /** Where the files that settings name are read from. */
  folder: Folder;
  scheme: Scheme;
  /** In output order. */
  categories: Category[];
  metaSchema: Schema | undefined;
  /** What its patterns and its schema may take, in all. */
  budget: Budget;
  /** `gate.since`. */
  since: Version | undefined;
  /** The repository's config, if this one has a package's own settings laid over it. */
  whole?: Config;
}

/** Validates `file`, and lays it over the user's own settings and under `overrides`. */
export async function loadConfig(
  file: ConfigFile | undefined,
  overrides: readonly Layer[] = [],
  personal: Layer = new Map(),
): Promise<Config> {
  const layers = file ? [(await loadFileReader()).fileLayer(file.name, file.bytes)] : [];
  const { settings, originOf } = combine([personal, ...layers, ...overrides]);
  const scheme = schemeIn(settings, originOf("scheme"));
  // A slip in one package's scheme is the file's fault, whichever package is asked about.
  for (const { scheme } of Object.values(settings.packages)) {
    if (scheme) schemeIn({ ...settings, scheme }, originOf("packages"));
  }
  // With no file, only a flag or a variable can name one.
  const folder = file?.folder ?? trustedFolder(".");
  const sinceText = settings["gate.since"];
  const since = sinceText === undefined
    ? undefined
    : Version.tryParse(sinceText.replace(/^v/, ""), scheme);
  if (sinceText !== undefined && !since) {
    const message = `gate.since must be a version such as ${scheme.example}`;
    throw badSetting(originOf("gate.since"), message);
  }
  const { "forge.url": forgeUrl, "forge.type": forgeType } = settings;
  if (forgeUrl && !forgeType && !forgeAt(forgeUrl)) {
    const message = "the host does not tell what kind of forge this is; set forge.type too";
    throw badSetting(originOf("forge.url"), message);
  }
  const sources = { settings, originOf, folder };
  const metaSchema = await metaSchemaOf(sources);
  const categories = categoriesOf(settings);
  const stored = combine([personal, ...layers]).settings;
  return { ...sources, stored, file, scheme, categories, metaSchema, budget: new Budget(), since };
}

type Sources = Pick<Config, "settings" | "originOf" | "folder">;

/** Where a setting's files are read from. A path from a flag or a variable may leave the tree. */
export function folderFor({ originOf, folder }: Sources, key: SettingKey): Folder {
  return originOf(key).kind === "file" ? folder : folder.unconfined ?? folder;
}

/** The content of the file that a setting names; `undefined` if it is not set. */
export async function readNamedFile(
  { settings, originOf, folder }: Sources,
  key: SettingKey,
): Promise<Uint8Array | undefined> {
  const path = settings[key];
  if (typeof path !== "string") return undefined;
  const [bytes] = await folderFor({ settings, originOf, folder }, key).read([path]);
  if (bytes && bytes.length <= LIMITS.bytes) return bytes;
  const fault = bytes ? "is over the limit of 1 MiB" : "does not exist";
  const message = `${key} names ${folder.nameOf(path)}, which ${fault}`;
  throw badSetting(originOf(key), message, "Its path starts from the config file's folder.");
}

async function metaSchemaOf(sources: Sources): Promise<Schema | undefined> {
  const schema = sources.settings["annotation.meta"];
  if (typeof schema !== "string") return schema;
  const bytes = (await readNamedFile(sources, "annotation.meta"))!;
  return (await loadFileReader()).readSchemaFile(sources.folder.nameOf(schema), bytes);
}

/** What the settings change about reading annotations. */
export function parseOptionsOf({ categories, metaSchema, budget }: Config): ParseOptions {
  return { categories, metaSchema, limiter: budget };
}

function categoriesOf(settings: Settings): Category[] {
  const lower = (name: string): string => name.toLowerCase();
  const titles = new Map(
    Object.entries(settings["categories.titles"]).map(([name, title]) => [lower(name), title]),
  );
  const hidden = settings["categories.hide"].map(lower);
  const builtIn = DEFAULT_CATEGORIES.map(({ name }) => name).filter((name) => name !== "other");
  const ofCommits = [
    ...settings["commits.rules"].flatMap(({ category }) => category ?? []),
    ...Object.values(settings["commits.types"]),
  ];
  const added = [...titles.keys(), ...hidden, ...ofCommits.map(lower)].filter((name) =>
    name !== "other" && name !== "skip"
  );
  const first = settings["categories.order"].map(lower);
  const names = new Set([...first, ...builtIn, ...added, "other"]);
  return [...names].map((name) => ({
    name,
    title: titles.get(name) ?? categoryNamed(name).title,
    hidden: hidden.includes(name),
  }));
}
