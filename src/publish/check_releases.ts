import { attempt } from "../errors.ts";
import type { Gate } from "../gate/gate.ts";
import { GatedTags } from "../gate/gated_tags.ts";
import { type Checked, checkTags } from "../gate/judge/local.ts";
import { isBeforePolicy } from "../gate/since.ts";
import type { Finding } from "../gate/verdict.ts";
import type { TagRef } from "../git/refs.ts";
import { findRepository } from "../git/repository.ts";
import { Project, type ProjectOptions } from "../release/project.ts";
import { loadManifestCheck } from "./lazy.ts";
import { describeWrongVersions, type WrongVersion } from "./wrong_versions.ts";

/**
 * The gate's verdicts on the `wanted` tags or on all, and a check of their committed versions.
 * An old release cannot be mended, so among all tags only those on `HEAD` get that check.
 */
export async function checkReleases(
  wanted: readonly string[] | undefined,
  options: ProjectOptions,
): Promise<Checked> {
  const { gate, config, verdicts } = await checkTags(wanted, options);
  const head = wanted ? undefined : (await findRepository(gate.git)).commit;
  const judged = new Set(verdicts.map(({ tag }) => tag));
  const tags = gate.tags.filter(({ name, commit }) =>
    judged.has(name) && (wanted || commit === head)
  );
  const wrong = await wrongVersionsAt(tags, gate, options);
  if (config.settings["release.wrongVersion"] === "warn") {
    if (wrong.length) options.warn?.(describeWrongVersions(wrong).join("\n"));
    return { config, verdicts };
  }
  for (const [tag, own] of Map.groupBy(wrong, ({ tag }) => tag)) {
    const finding: Finding = { message: describeWrongVersions(own).join("\n  "), remedy: "none" };
    verdicts.find((verdict) => verdict.tag === tag)!.findings.push(finding);
  }
  return { config, verdicts };
}

/** The releases on one commit are tried together, as they were made. */
async function wrongVersionsAt(
  tags: readonly TagRef[],
  gate: Gate,
  options: ProjectOptions,
): Promise<WrongVersion[]> {
  const gated = new GatedTags(gate.config, gate.package);
  const wrong: WrongVersion[] = [];
  for (const [ref, onCommit] of Map.groupBy(tags, ({ commit }) => commit)) {
    const releases = onCommit.flatMap(({ name: tag }) => {
      const read = gated.classify(tag);
      return read?.kind === "release" && !isBeforePolicy(read, gate.config)
        ? [{ packageName: read.naming.packageName, tag, version: read.version }]
        : [];
    });
    // The gate has its own settings, and must answer even if the checkout's cannot be read.
    const project = releases.length > 0 && await attempt(() => Project.open({ ...options, ref }));
    if (!project || !project.repository.commit) continue;
    // An unlisted package has no files of its own, and must not be taken to own the root's.
    const known = releases.filter(({ packageName: name }) =>
      name === undefined
        ? attempt(() => project.forPackage(name).naming)
        : Object.hasOwn(project.config.settings.packages, name)
    );
    if (known.length === 0) continue;
    wrong.push(...await (await loadManifestCheck()).findWrongVersions(project, known));
  }
  return wrong;
}
