import { type Config, loadConfig } from "./config.ts";
import { diskFolder, findConfigFile, type Folder, namedConfigFile } from "./folder.ts";
import { flagLayer, type FlagValue, variableLayer } from "./layer.ts";
import { nearestTop } from "./nearby.ts";
import { personalLayer } from "./personal.ts";

/** What the command line adds to a project's own settings. */
export interface ConfigOptions {
  configFile?: string;
  flags?: readonly FlagValue[];
  /** Read the user's own settings too. Only commands that write tags do. */
  personal?: boolean;
}

/** The settings of the project whose top is `folder`, with every layer in its place. */
export async function projectConfig(
  folder: Folder,
  { configFile, flags = [], personal }: ConfigOptions,
): Promise<Config> {
  const file = configFile ? namedConfigFile(configFile) : await findConfigFile(folder);
  const own = personal ? await personalLayer() : undefined;
  return loadConfig(file, [variableLayer(), flagLayer(flags)], own);
}

/** Like {@linkcode projectConfig}, without the variables that describe one upload or one clone. */
export async function committedConfig(
  folder: Folder,
  { configFile, flags = [] }: ConfigOptions,
): Promise<Config> {
  const file = configFile ? namedConfigFile(configFile) : await findConfigFile(folder);
  const variables = [...variableLayer()].filter(([key]) => !/^(?:debian|rpm|forge)\./.test(key));
  return loadConfig(file, [new Map(variables), flagLayer(flags)]);
}

/** The settings of the work tree that a command is run in, found without git. */
export function nearbyConfig(options: ConfigOptions): Promise<Config> {
  return projectConfig(diskFolder(nearestTop()), options);
}
