import { yamlFlow } from "../../document/write.ts";
import { attempt } from "../../errors.ts";
import type { Module } from "../../manifest/model/module.ts";
import { projectsToRelease } from "../../release/members.ts";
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
  /** It is neither at the top nor inside a listed package, so it looks like a package of its own. */
  standsApart: boolean;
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
  const { modules, owners, packagesHolding } = workspace;
  const released = new Set(projectsToRelease(project).map(({ packageName }) => packageName));
  const isReleased = (module: Module): boolean =>
    owners.has(module) && released.has(owners.get(module));
  return modules.all.filter((each) => isPublic(each) && !isReleased(each)).map((module) => {
    const { name, manifest } = module;
    const key = keyFor(module, workspace);
    const paths = [dirname(manifest)];
    const line = file?.name.endsWith(".toml")
      ? `${JSON.stringify(key)} = { paths = ${JSON.stringify(paths)} }`
      : yamlFlow({ [key]: { paths } }, false).slice(2, -2);
    return {
      name: name!,
      standsApart: manifest.includes("/") && packagesHolding(manifest).every((p) => !p.folder),
      remedy: oneLine(`mark it private, or add this under packages: ${line}`),
    };
  });
}

function isPublic({ name, version, isPrivate, isOptIn }: Module): boolean {
  return !!name && !!version && !isPrivate && !isOptIn;
}

/** A package's name goes into its tags, so a new one is named as the others are. */
function keyFor({ name, manifest }: Module, { owners }: Workspace): string {
  const goesByManifest = owners.entries().some(([module, owner]) =>
    owner === module.name && owner !== basename(dirname(module.manifest))
  );
  const goesByFolder = owners.entries().some(([module, owner]) =>
    owner !== module.name && owner === basename(dirname(module.manifest))
  );
  return goesByFolder && !goesByManifest && manifest.includes("/")
    ? basename(dirname(manifest))
    : name!;
}
