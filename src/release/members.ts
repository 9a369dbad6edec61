import { holdsTheTop } from "../config/package.ts";
import { attempt } from "../errors.ts";
import type { Project } from "./project.ts";

/** Everything in the repository that has versions of its own: the root if it does, then each package. */
export function projectsToRelease(project: Project): Project[] {
  const whole = project.packageName === undefined ? project : project.forPackage(undefined);
  const { packages } = whole;
  return packages.length === 0 || hasOwnReleases(whole, packages) ? [whole, ...packages] : packages;
}

/** Whether the root has releases, and no listed package stands for it. */
function hasOwnReleases(whole: Project, packages: readonly Project[]): boolean {
  const { settings } = whole.config;
  if (packages.some(({ packageName }) => holdsTheTop(settings, packageName!))) return false;
  // The root has no catalog where the tag pattern needs a package.
  const highest = attempt(() => whole.catalog)?.releases[0];
  return !!highest && !packages.some(({ naming }) => naming.versionOf(highest.name));
}
