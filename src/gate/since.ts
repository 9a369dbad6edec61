import type { Config } from "../config/config.ts";
import { packageConfig } from "../config/package.ts";
import { compareNumbers } from "../text/order.ts";
import type { GatedTag } from "./gated_tags.ts";

/** Whether a tag is about a version below `gate.since`. */
export function isBeforePolicy(gated: GatedTag, config: Config): boolean {
  const { since } = packageConfig(config, "naming" in gated ? gated.naming.packageName : undefined);
  if (!since) return false;
  if ("version" in gated) return gated.version.compareAsRelease(since) < 0;
  if (gated.kind !== "malformed") return false;
  // An old `v0.9` is no version, but its numbers still place it.
  const numbers = /^[\d.]+/.exec(gated.versionText)![0].split(".").map(Number);
  return compareNumbers(numbers, since.parts.numbers) < 0;
}
