import { loadConfig } from "../../src/config/config.ts";
import { trustedFolder } from "../../src/config/folder.ts";
import type { PackageFacts } from "../../src/plan/decide/facts.ts";
import { TagNaming } from "../../src/release/naming.ts";
import { encode } from "../../src/text/decode.ts";
import { highestFirst } from "../../src/version/order.ts";
import { Version } from "../../src/version/version.ts";
import { entriesOf } from "./commits.ts";

/** A package in few words. */
export interface Sketch {
  base?: string;
  /** The message of the one commit since. */
  commit?: string;
  /** Releases on other branches. */
  elsewhere?: string[];
  lightweight?: string[];
  untagged?: string;
  headed?: string;
  /** As YAML. */
  config?: string;
}

/** The facts of a package on 20 January 2024. */
export async function factsFrom(sketch: Sketch, name?: string): Promise<PackageFacts> {
  const { base, commit, elsewhere = [], lightweight = [], untagged, headed } = sketch;
  const bytes = encode(sketch.config ?? "{}");
  const config = await loadConfig({ name: "test.yaml", bytes, folder: trustedFolder(".") });
  const naming = new TagNaming(config, name);
  const tagOf = (text: string) => {
    const version = Version.parse(text, naming.scheme);
    return { name: naming.nameFor(version), version };
  };
  return {
    name,
    naming,
    firstVersion: config.settings["release.first"],
    now: Date.UTC(2024, 0, 20) / 1000,
    releases: [...base ? [base] : [], ...elsewhere].map(tagOf).sort(highestFirst),
    lightweight: lightweight.map(tagOf),
    base: base ? tagOf(base) : undefined,
    commitCount: commit ? 1 : 0,
    entries: entriesOf(commit ? [commit] : []),
    untagged: untagged ? tagOf(untagged) : undefined,
    headed: headed ? { version: tagOf(headed).version, file: "NEWS.md" } : undefined,
  };
}
