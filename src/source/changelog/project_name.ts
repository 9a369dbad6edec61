import type { Project } from "../../release/project.ts";
import { decode } from "../../text/decode.ts";
import { basename } from "../../text/paths.ts";

/** The name of the project or package. */
export async function projectName(project: Project): Promise<string> {
  // The git directory, unlike a linked work tree, is named after the project.
  return await declaredName(project) ?? nameFromPath(project.repository.gitDirectory);
}

/** The name in the config or in `debian/control`. Unlike a folder's, it is the same in every clone. */
export async function declaredName(
  { config, files, naming }: Project,
): Promise<string | undefined> {
  const { name, packages } = config.settings;
  const { packageName } = naming;
  if (name && (config.originOf("name").kind === "flag" || !packageName)) return name;
  if (packageName) return packages[packageName]?.name || plainName(packageName);
  return await debianSource(files);
}

/** `Source` in the `control` file of a `debian` folder. */
export async function debianSource(
  files: Project["files"],
  folder = "debian/",
): Promise<string | undefined> {
  const [control] = await files.read([`${folder}control`]);
  return control && /^Source:[ \t]*(\S+)/im.exec(decode(control).text)?.[1];
}

/** The name that a repository's folder or address gives. */
export function nameFromPath(path: string): string {
  return plainName(basename(path.replace(/\/?\.git$/, "")));
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9+.]+/g, "-").replace(/^[^a-z0-9]+|-$/g, "");
}
