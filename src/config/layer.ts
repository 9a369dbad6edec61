import type { Path, Value } from "../document/document.ts";
import { badUsage } from "../errors.ts";
import { allVariables } from "../system/variables.ts";
import { commaSeparated } from "../text/lists.ts";
import { SETTING_KEYS, type SettingKey, SETTINGS, type Settings, variableFor } from "./settings.ts";

/** Where a setting's value came from. */
export interface Origin {
  kind: "default" | "file" | "variable" | "flag";
  /** The file and line, the variable or the flag. */
  describe(): string;
}

type Given = { value: unknown; origin: Origin };

/** Some settings from one source. */
export type Layer = Map<SettingKey, Given>;

/** A setting as a flag gave it. */
export interface FlagValue {
  key: SettingKey;
  flag: string;
  value: Value;
}

export function flagLayer(flags: readonly FlagValue[]): Layer {
  return new Map(flags.map(({ key, flag, value }) => [key, givenBy("flag", flag, key, value)]));
}

/** The settings that `ANNOTAG_*` variables give. Lists are comma-separated. */
export function variableLayer(): Layer {
  const layer: Layer = new Map();
  const variables = allVariables();
  if (!Object.keys(variables).some((name) => name.startsWith("ANNOTAG_"))) return layer;
  for (const key of SETTING_KEYS) {
    const name = variableFor(key);
    const text = variables[name];
    if (!text) continue;
    const isList = Array.isArray(SETTINGS[key].fallback);
    layer.set(key, givenBy("variable", name, key, isList ? commaSeparated(text) : text));
  }
  return layer;
}

function givenBy(kind: Origin["kind"], name: string, key: SettingKey, given: Value): Given {
  const report = (_path: Path, message: string): never => {
    throw badUsage(message);
  };
  const value = SETTINGS[key].shape.read(given, { path: [name], report });
  return { value, origin: { kind, describe: () => name } };
}

const DEFAULT: Origin = { kind: "default", describe: () => "default" };

/** Lays `layers` over the defaults, later ones winning. */
export function combine(
  layers: readonly Layer[],
): { settings: Settings; originOf(key: SettingKey): Origin } {
  const given: Layer = new Map(layers.flatMap((layer) => [...layer]));
  const entries = SETTING_KEYS.map((key) => [key, given.get(key)?.value ?? SETTINGS[key].fallback]);
  return {
    settings: Object.fromEntries(entries),
    originOf: (key) => given.get(key)?.origin ?? DEFAULT,
  };
}

/** The refusal of a setting's value, led by where it was set. */
export function badSetting(origin: Origin, message: string, ...remedy: string[]): Error {
  return badUsage(`${origin.describe()}: ${message}`, ...remedy);
}
