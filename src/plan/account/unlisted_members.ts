import { yamlFlow } from "../../document/write.ts";
import { attempt } from "../../errors.ts";
import type { Module } from "../../manifest/model/module.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { basename, dirname } from "../../text/paths.ts";
import { oneLine } from "../../text/printable.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { committedWorkspace } from "../notes/committed_workspace.ts";

/** A public member of the workspace that no package of the config stands for. */
export interface UnlistedMember {
  /** What its manifest calls it. */
  name: string;
  /** What to add to the config, and where. */
  remedy: string;
}

/** The members that are never released, in a project that lists its packages. */
export function unlistedMembers(project: Project): Promise<UnlistedMember[]> {
  return shared(project, read);
}

async function read(project: Project): Promise<UnlistedMember[]> {
  const { settings, file } = project.config;
  if (Object.keys(settings.packages).length === 0) return [];
  const workspace = await attempt(() => committedWorkspace(project));
  if (!workspace) return [];
  return workspace.modules.all.filter((module) => isUnlisted(module, workspace)).map((module) => {
    const key = keyFor(module, workspace);
    const paths = [dirname(module.manifest)];
    const line = file?.name.endsWith(".toml")
      ? `${JSON.stringify(key)} = { paths = ${JSON.stringify(paths)} }`
      : yamlFlow({ [key]: { paths } }, false).slice(2, -2);
    return {
      name: module.name!,
      remedy: oneLine(`mark it private, or add this under packages: ${line}`),
    };
  });
}

function isUnlisted(module: Module, { owners, packagesHolding }: Workspace): boolean {
  const { name, version, manifest, isPrivate, isOptIn } = module;
  return !!name && !!version && !isPrivate && !isOptIn && manifest.includes("/") &&
    !owners.has(module) && packagesHolding(manifest).every(({ folder }) => !folder);
}

/** A package's name goes into its tags, so a new one is named as the others are. */
function keyFor({ name, manifest }: Module, { owners }: Workspace): string {
  const goesByManifest = owners.entries().some(([module, owner]) =>
    owner === module.name && owner !== basename(dirname(module.manifest))
  );
  const goesByFolder = owners.entries().some(([module, owner]) =>
    owner !== module.name && owner === basename(dirname(module.manifest))
  );
  return goesByFolder && !goesByManifest ? basename(dirname(manifest)) : name!;
}
