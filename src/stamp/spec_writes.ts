import type { Module } from "../manifest/model/module.ts";
import type { SpecFields } from "../manifest/model/slot.ts";
import { spellCurrent } from "../release/current.ts";
import { rpmOptionsOf } from "../source/changelog/package_changelog.ts";
import { renderForSpec, specFieldsAt } from "../source/changelog/spec_fields.ts";
import { entriesIn } from "../source/changelog/package_entries.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import { refuseUnsupported, type StampTarget } from "./assign.ts";
import type { Write } from "./committed_values.ts";
import type { StampedChangelog } from "./stamped_changelog.ts";

/** A spec's fields without what an earlier stamp put there. A `Release` that was raised for this build stays. */
export function unstampedSpec(now: SpecFields, was: SpecFields, target: StampTarget): SpecFields {
  const isRaised = now.release !== was.release &&
    isSameVersion(now.version, spellCurrent(target.current, "rpm"));
  return isRaised || now.version === was.version ? now : { ...was, epoch: now.epoch };
}

/** A spec's `Epoch` and `Release`, to agree with `changelog`, its stamped entries. */
export async function specWrites(
  module: Module,
  { source, current, skipsChangelog }: StampTarget,
  { spec, changelog }: { spec: SpecFields; changelog?: StampedChangelog },
  warn: (message: string) => void,
): Promise<Write[]> {
  // An upstream tarball, or a commit before the tag, is no one packager's build.
  const { overrides, defaults } = rpmOptionsOf(source.config);
  const options = { defaults, overrides: skipsChangelog ? {} : overrides };
  // With `%autochangelog` no entry is written, but the annotations still count.
  const text = changelog?.text ??
    (skipsChangelog || "origin" in source
      ? ""
      : renderForSpec(await source.changelog({ withBuild: true }), spec, options));
  const entries = entriesIn(text, "rpm").entries.slice(0, 1);
  const fields = specFieldsAt(spellCurrent(current, "rpm"), { spec, entries }, options);
  return ([["epoch", "Epoch", "0"], ["release", "Release", "1"]] as const).flatMap(
    ([field, tag, usual]) => {
      const [held, value] = [module.spec![field], fields[field]];
      if (held === undefined && changelog && !changelog.isPackagers) {
        warn(
          `${module.manifest} computes its ${tag}; check that it is ${value}, as in the new changelog entry`,
        );
      } else if (held === undefined && !changelog && value !== usual) {
        warn(`${module.manifest} computes its ${tag}, so ${value} was not written there`);
      }
      if (value === held) return [];
      return module.places.filter((place) => place.field === field).map((place) => {
        refuseUnsupported(place.path, `${tag}: ${value}`, place.whyUnsupported?.(value));
        return { ...place, value };
      });
    },
  );
}
