import { type Config, loadConfig } from "../config/config.ts";
import { flagLayer, variableLayer } from "../config/layer.ts";
import { findNearbyConfigFile } from "../config/nearby.ts";
import { namedConfigFile } from "../config/source.ts";
import { projectOptions } from "./flags.ts";

/** The settings of the work tree that a command is run in, found without git. */
export async function nearbyConfig(
  flags: { config?: string },
  { personal = false } = {},
): Promise<Config> {
  const file = flags.config ? namedConfigFile(flags.config) : await findNearbyConfigFile();
  const own = personal ? await (await import("../config/personal.ts")).personalLayer() : undefined;
  return loadConfig(file, [variableLayer(), flagLayer(projectOptions(flags).flags!)], own);
}
