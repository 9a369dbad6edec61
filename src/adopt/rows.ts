import type { Evidence } from "../plan/conflicts.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import type { Changelog } from "./changelogs.ts";

/** Where the root or a package stands, by its tags and by its files. */
export interface Row extends Evidence {
  date: string | undefined;
  commits: number;
  hasBuildFiles: boolean;
  changelog(): Changelog | undefined;
}

/** Whether the manifest agrees with the last release, in a few words. */
export function agreementOf({ manifest, base }: Row): string {
  if (!manifest) return "-";
  const agrees = base && isSameVersion(manifest.version, base.version.text);
  return `${manifest.path} ${agrees ? "agrees" : `has ${manifest.version}`}`;
}
