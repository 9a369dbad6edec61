import { expandedUrl, remoteUrl } from "../git/repository.ts";
import { namesHost } from "../render/forge/address.ts";
import type { Project } from "./project.ts";
import { shared } from "./shared.ts";

/** The address of the remote that stands for the project, asked of git once. */
export function remoteAddress(project: Project): Promise<string | undefined> {
  return shared(project, remoteOf);
}

async function remoteOf({ git }: Project): Promise<string | undefined> {
  const url = await remoteUrl(git);
  // Only a shorthand is expanded: a personal rewrite of a real host, as to a mirror, must not show.
  return url?.includes(":") && !namesHost(url) ? expandedUrl(git, url) : url;
}
