import type { Config } from "../../config/config.ts";
import { packageConfig } from "../../config/package.ts";
import { isAnnotated } from "../../git/refs.ts";
import type { Catalog, ReleaseTag } from "../../release/catalog.ts";
import { modelFor } from "../../version/order.ts";
import { matchesAnyGlob } from "../../text/glob.ts";
import { compareText } from "../../text/order.ts";
import type { NewRelease } from "../proposal.ts";
import type { Finding } from "../verdict.ts";

/** Gives the name of another tag for a new release's version, unless `isExcused` passes it. */
export function duplicateFinder(
  { sameVersion, duplicates }: Catalog,
  { settings }: Config,
): (release: NewRelease, isExcused: (tag: ReleaseTag) => boolean) => string | undefined {
  const groups = new Map(sameVersion.flatMap((group) => group.map(({ name }) => [name, group])));
  const counted = new Set(duplicates.flatMap(({ tag, kept }) => [tag, kept]));
  // Under some schemes a floating `v1` is the version 1.0.0.
  const floats = (tag: ReleaseTag): boolean =>
    !isAnnotated(tag) && matchesAnyGlob(tag.name, settings["gate.ignore"]);
  return ({ name, countedBy }, isExcused) =>
    groups.get(name)?.find((tag) =>
      tag.name !== name && !isExcused(tag) && (countedBy ? counted.has(tag) : !floats(tag))
    )?.name;
}

/** Demands the project's usual `v` prefix, or none, so that concurrent pushes compete for one ref. */
export function spellingFinding(
  { name, naming, version }: NewRelease,
  published: readonly ReleaseTag[],
  config: Config,
): Finding | undefined {
  const { since, settings } = packageConfig(config, naming.packageName);
  if (naming.explicit || since && version.compareAsRelease(since) <= 0) return undefined;
  const model = modelFor(version, published);
  if (!model || since && model.version.compareAsRelease(since) < 0) return undefined;
  if (matchesAnyGlob(model.name, settings["gate.ignore"])) return undefined;
  const suggestedName = naming.nameFor(version, model.name);
  if (suggestedName === naming.nameFor(version, name)) return undefined;
  return {
    message: `this project spells its tags like ${model.name}, so the name is ${suggestedName}` +
      ` (to change the spelling, set gate.since to ${version})`,
    remedy: "rename",
    suggestedName,
    awaitsOthers: true,
    speltUnlike: model.name,
  };
}

/** Whether a release is spelt in the one way that needs no look at the rest of its push. */
export function isUsualSpelling(
  { name, naming, version }: NewRelease,
  published: readonly ReleaseTag[],
): boolean {
  const model = modelFor(version, published);
  const { numbers, build } = version.parts;
  const length = model?.version.parts.numbers.length ?? 3;
  return name === naming.nameFor(version, model?.name) &&
    (!build || !!version.scheme.buildIsOrdered) &&
    (numbers.length === length || numbers.length > length && numbers.at(-1) !== 0);
}

/** Tags of the same push and version that win over an unusually spelt `release`. */
export function preferredDuplicates(
  release: NewRelease,
  others: readonly NewRelease[],
  published: readonly ReleaseTag[],
): NewRelease[] {
  return others.filter((other) =>
    other.naming.pattern === release.naming.pattern &&
    other.version.compareAsRelease(release.version) === 0 &&
    (isUsualSpelling(other, published) || compareText(other.name, release.name) < 0)
  );
}
