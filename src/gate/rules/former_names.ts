import type { Config } from "../../config/config.ts";
import { packageConfig } from "../../config/package.ts";
import type { Catalog } from "../../release/catalog.ts";
import type { NewRelease } from "../proposal.ts";
import type { Finding } from "../verdict.ts";

/** What tells the tags from before a renaming from new ones. */
export interface Renaming {
  config: Config;
  /** Whether a tag was published before those that are being judged. */
  isEarlier(name: string): boolean;
}

/**
 * Whether a release may date from before the project renamed its tags: `gate.since` covers it, or
 * it comes together with a later one under the current name, as in a mirror's first push.
 */
export function predatesRenaming(
  { naming, version }: NewRelease,
  { releases }: Catalog,
  { config, isEarlier }: Renaming,
): boolean {
  if (naming.patterns.length === 1) return false;
  const { since } = packageConfig(config, naming.packageName);
  if (since && version.compareAsRelease(since) <= 0) return true;
  const current = releases.filter(({ generation }) => !generation);
  return current.some((tag) => tag.version.compareAsRelease(version) >= 0) &&
    !current.some(({ name }) => isEarlier(name));
}

/** Demands the current name of a new release, so that two pushes of one version race for one ref. */
export function formerNameFinding({ name, naming, version }: NewRelease): Finding | undefined {
  if (!naming.isFormer(name)) return undefined;
  const suggestedName = naming.nameFor(version);
  return {
    message: `new tags are named ${naming.pattern}, so the name is ${suggestedName}` +
      ` (for a tag from before the renaming, set gate.since to ${version})`,
    remedy: "rename",
    suggestedName,
  };
}
