import type { TagRef } from "../git/refs.ts";
import { shellCommand } from "../text/shell.ts";
import { loose } from "../version/loose.ts";
import { type Scheme, Version } from "../version/version.ts";
import { isInCompanionFolder } from "./companions.ts";

/** Version tags that share a prefix. */
export interface Family {
  /** The flags that make annotag read them. */
  flags: string;
  tags: TagRef[];
}

/** Groups the tags that hold a version by what comes before it, largest family first. */
export function findFamilies(tags: readonly TagRef[], scheme: Scheme): Family[] {
  const families = new Map<string, Family>();
  for (const tag of tags) {
    const { prefix = "", text } = splitVersionTag(tag.name) ?? {};
    if (!text || isInCompanionFolder(tag.name)) continue;
    const needsLoose = !Version.tryParse(text, scheme);
    if (needsLoose && !Version.tryParse(text, loose)) continue;
    const pattern = `${prefix}{version}`;
    const packageName = /^(.+)\/v?$/.exec(prefix)?.[1];
    const flags = [
      needsLoose && "--scheme loose",
      !(needsLoose && /^v?$/.test(prefix)) && shellCommand("--tag-pattern", pattern),
      packageName && `(or ${shellCommand("--package", packageName)})`,
    ].filter(Boolean).join(" ");
    if (!families.has(flags)) families.set(flags, { flags, tags: [] });
    families.get(flags)!.tags.push(tag);
  }
  return [...families.values()].sort((a, b) => b.tags.length - a.tags.length);
}

/** What seems to be the version in a tag's name, and what comes before it. */
export function splitVersionTag(name: string): { prefix: string; text: string } | undefined {
  const match = /^(.*?)(?<![\d.])(\d+\.\d.*)$/s.exec(name);
  return match ? { prefix: match[1], text: match[2] } : undefined;
}
