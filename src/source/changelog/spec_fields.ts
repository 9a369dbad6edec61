// Keeps a spec's Epoch and Release in step with its %changelog, both ways.

import { versionOrder } from "../../changelog/versions.ts";
import { attempt } from "../../errors.ts";
import type { SpecFields } from "../../manifest/model/slot.ts";
import type { Release, RpmFields } from "../../model.ts";
import type { Changelog } from "../../render/changelog.ts";
import type { FieldSources } from "../../render/packages/entries.ts";
import { renderRpm } from "../../render/packages/rpm.ts";
import { DISTRIBUTION, rpm } from "../../version/schemes/rpm.ts";
import { spell } from "../../version/spell/styles.ts";
import { Version } from "../../version/version.ts";
import { isPlaceholder, isSameVersion } from "../../workspace/held_version.ts";
import type { Entry } from "./package_entries.ts";

/** The entries that the tags give for `spec`. Its `Release` counts for its own `Version` only. */
export function renderForSpec(
  changelog: Changelog,
  spec: SpecFields,
  { overrides, defaults }: FieldSources<RpmFields>,
): string {
  const withOwnRelease = (release: Release): Release => {
    const spelt = attempt(() => spell(Version.parse(release.version, changelog.scheme), "rpm"));
    if (!spelt || !isSameVersion(spec.version, spelt)) return release;
    return {
      ...release,
      rpm: { ...release.rpm, release: later(spec.release, release.rpm.release) },
    };
  };
  const releases = changelog.releases.map(withOwnRelease);
  const epoch = highest(spec.epoch, defaults?.epoch);
  // An epoch that an annotation or a flag brought in does not hold for the releases before it.
  const given = [overrides, ...releases.map((each) => each.rpm)].map((each) => each?.epoch);
  const isHighest = Number(epoch) > Number(highest(...given));
  return renderRpm({ ...changelog, releases }, {
    overrides: { ...overrides, epoch: overrides?.epoch ?? (isHighest ? epoch : undefined) },
    defaults: {
      epoch: given.includes(epoch) ? defaults?.epoch : epoch,
      release: defaultRelease(spec, defaults),
    },
  });
}

/** The epoch and release that `spec` has at `version`: those of its entry, if there is one. */
export function specFieldsAt(
  version: string,
  { spec, entries }: { spec: SpecFields; entries: readonly Entry[] },
  { overrides, defaults }: FieldSources<RpmFields>,
): Required<RpmFields> {
  // Under the scheme `rpm`, a version brings its own epoch and release.
  const [, epoch, upstream, release] = /^(?:(\d+):)?([^-]*)(?:-(.*))?$/.exec(version)!;
  const entry = entries.find((each) => isSameVersion(each.upstream, upstream));
  const own = isSameVersion(spec.version, upstream) ? spec.release : undefined;
  // `%{?dist}` will add the distribution that a written entry may name.
  const logged = entry?.revision.replace(DISTRIBUTION, "");
  return {
    epoch: epoch ?? overrides?.epoch ??
      highest((entry ?? entries[0])?.epoch, spec.epoch, defaults?.epoch),
    release: overrides?.release ?? later(release ?? own, logged || undefined) ??
      defaultRelease(spec, defaults),
  };
}

/** A spec whose `Version` is a placeholder has its `Release` for every version. */
function defaultRelease(spec: SpecFields, defaults?: RpmFields): string {
  return isPlaceholder(spec.version) && spec.release || defaults?.release || "1";
}

function later(a?: string, b?: string): string | undefined {
  return a && b && versionOrder(rpm)(a, b) < 0 ? b : a ?? b;
}

function highest(...epochs: (string | number | undefined)[]): string {
  return String(epochs.reduce((most: number, each) => Math.max(most, Number(each ?? 0)), 0));
}
