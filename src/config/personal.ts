import { variable } from "../system/variables.ts";
import { findConfigFile, trustedFolder } from "./folder.ts";
import { badSetting, type Layer } from "./layer.ts";
import { loadFileReader } from "./lazy.ts";
import type { SettingKey } from "./settings.ts";

const PERSONAL_KEYS: readonly SettingKey[] = [
  "release.edit",
  "release.sign",
  "release.syntax",
  "release.remote",
];
const NAMES = ["config.yaml", "config.yml", "config.toml"];

/** The user's own file. It may hold only settings for writing tags, so that builds stay reproducible. */
export async function personalLayer(): Promise<Layer> {
  const home = variable("HOME") ?? variable("USERPROFILE");
  const folder = variable("XDG_CONFIG_HOME") || home && `${home}/.config`;
  const file = folder && await findConfigFile(trustedFolder(`${folder}/annotag`), NAMES);
  const layer: Layer = file ? (await loadFileReader()).fileLayer(file.name, file.bytes) : new Map();
  for (const [key, { origin }] of layer) {
    if (PERSONAL_KEYS.includes(key)) continue;
    const remedy = `Your own file may set only ${PERSONAL_KEYS.join(", ")}.`;
    throw badSetting(origin, `${key} belongs in the repository's config`, remedy);
  }
  return layer;
}
