import { badUsage } from "../errors.ts";
import { type Category, categoryNamed, DEFAULT_CATEGORIES } from "../model.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import { semver } from "../version/semver.ts";
import type { Scheme } from "../version/version.ts";
import { combine, type Layer, type Origin } from "./layer.ts";
import type { SettingKey, Settings } from "./settings.ts";
import { type ConfigFile, diskFolder, type Folder } from "./source.ts";

/** The settings in force, and what follows from them. */
export interface Config {
  settings: Settings;
  originOf(key: SettingKey): Origin;
  /** Where the files that settings name are read from. */
  folder: Folder;
  scheme: Scheme;
  /** In output order. */
  categories: Category[];
}

/** Validates `file`, and lays `overrides` over it. */
export async function loadConfig(
  file: ConfigFile | undefined,
  overrides: readonly Layer[] = [],
): Promise<Config> {
  // Loaded late: without a config file, `version` needs no YAML or TOML parser.
  const layers = file ? [(await import("./file.ts")).fileLayer(file.name, file.bytes)] : [];
  const { settings, originOf } = combine([...layers, ...overrides]);
  if (settings.scheme !== semver.name) {
    const hint = suggestOrList(settings.scheme, [semver.name]);
    throw badUsage(
      `${originOf("scheme").describe()}: unknown scheme ${quoted(settings.scheme)}${hint}`,
    );
  }
  const folder = file?.folder ?? diskFolder(".");
  return { settings, originOf, folder, scheme: semver, categories: categoriesOf(settings) };
}

function categoriesOf(settings: Settings): Category[] {
  const lower = (name: string): string => name.toLowerCase();
  const titles = new Map(
    Object.entries(settings["categories.titles"]).map(([name, title]) => [lower(name), title]),
  );
  const hidden = settings["categories.hide"].map(lower);
  const builtIn = DEFAULT_CATEGORIES.map(({ name }) => name).filter((name) => name !== "other");
  const added = [...titles.keys(), ...hidden].filter((name) => name !== "other");
  const names = new Set([
    ...settings["categories.order"].map(lower),
    ...builtIn,
    ...added,
    "other",
  ]);
  return [...names].map((name) => ({
    name,
    title: titles.get(name) ?? categoryNamed(name).title,
    hidden: hidden.includes(name),
  }));
}
