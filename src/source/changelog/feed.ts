import type { Project } from "../../release/project.ts";
import { readTags } from "../../release/read.ts";
import { remoteAddress } from "../../release/remote_address.ts";
import type { Feed } from "../../render/changelog.ts";
import { forgeAt } from "../../render/forge/address.ts";
import { projectAddress } from "./project_address.ts";
import { declaredName, nameFromPath } from "./project_name.ts";

/** What a feed needs beyond the releases. */
export async function feedOf(project: Project): Promise<Feed> {
  const amended = project.catalog.releases.filter(({ amendment }) => amendment);
  const [id, amendments] = await Promise.all([
    idOf(project),
    readTags(project, amended.map(({ amendment }) => amendment!)),
  ]);
  return { id, amended: amended.map(({ name }, index) => [name, amendments[index].made.date]) };
}

// The id leaves out host and owner: feed readers show every entry again when it changes.
async function idOf(project: Project): Promise<string> {
  const declared = await declaredName(project);
  if (declared) return declared;
  const address = project.config.settings["forge.url"] ?? await projectAddress(project);
  const page = address && forgeAt(address, "github")?.url;
  // An ssh alias hides the host, and not the name.
  const path = page || /^[^/]{2,}:(?!\/\/)(.+)/.exec(await remoteAddress(project) ?? "")?.[1];
  if (path) return nameFromPath(path);
  return project.git.text(["rev-list", "--first-parent", "--max-parents=0", project.commit, "--"]);
}
