import type { Project } from "../../release/project.ts";
import { decode } from "../../text/decode.ts";
import { basename } from "../../text/paths.ts";

/** The name of the project or package. */
export async function projectName(project: Project): Promise<string> {
  // The git directory, unlike a linked work tree, is named after the project.
  return await declaredName(project) ?? nameFromPath(project.repository.gitDirectory);
}

/** What a table of packages calls the project itself. One of its packages may have the same name. */
export async function labelOfRoot(project: Project): Promise<string> {
  const name = await projectName(project.forPackage(undefined));
  return name && project.packages.length === 0 ? name : `${name} (root)`.trim();
}

/** The name in the config or in `debian/control`. Unlike a folder's, it is the same in every clone. */
export async function declaredName(
  { config, files, packageName }: Project,
): Promise<string | undefined> {
  const { name, packages } = config.settings;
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
