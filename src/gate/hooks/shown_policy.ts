import type { ConfigFile } from "../../config/folder.ts";
import type { Git } from "../../git/git.ts";
import { installedServerHooks } from "./install.ts";
import { findServerPolicy, type ServerOptions } from "./receive.ts";

/** The file that a server's installed hooks enforce, unless `options` name another. */
export async function enforcedPolicyFile(
  git: Git,
  options: ServerOptions,
): Promise<ConfigFile | undefined> {
  if (options.configFile) return (await findServerPolicy(git, options)).file;
  const [first, ...others] = await installedServerHooks(git);
  if (!first) {
    options.warn?.(
      "found no hook of annotag's in this repository; these are the settings that one would use",
    );
  }
  const other = others.find(({ configFile }) => configFile !== first.configFile);
  if (other) {
    options.warn?.(
      `these are the settings of ${first.path}; ${other.path} was installed with others`,
    );
  }
  return (await findServerPolicy(git, { ...options, configFile: first?.configFile })).file;
}

/** Says where a server's hooks take their settings from. */
export function describePolicy(file: ConfigFile | undefined): string {
  return file
    ? `the gate's settings come from ${file.name}`
    : "the gate uses the defaults, until the git directory has annotag.yaml or the default branch has .annotag.yaml";
}
