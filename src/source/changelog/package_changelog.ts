import { DEBIAN_RULES, RPM_RULES } from "../../annotation/fields.ts";
import type { Config } from "../../config/config.ts";
import type { SettingKey } from "../../config/settings.ts";
import type { HeldChangelog } from "../../manifest/model/slot.ts";
import type { DebianFields, RpmFields } from "../../model.ts";
import { Project } from "../../release/project.ts";
import type { Changelog } from "../../render/changelog.ts";
import { type DebianOptions, renderDebian } from "../../render/packages/debian.ts";
import type { FieldSources } from "../../render/packages/entries.ts";
import { renderRpm } from "../../render/packages/rpm.ts";
import { decode } from "../../text/decode.ts";

/** The Debian fields that flags and the config give. */
export async function debianOptionsOf(
  { config, files }: Pick<Project, "config" | "files">,
): Promise<DebianOptions> {
  const [format] = await files.read(["debian/source/format"]);
  return {
    ...fieldSources<DebianFields>(config, "debian", Object.keys(DEBIAN_RULES)),
    native: config.settings["debian.native"] ?? (format && decode(format).text.includes("native")),
    snapshotDistribution: config.settings["debian.snapshotDistribution"],
  };
}

/** The RPM fields that flags and the config give. */
export function rpmOptionsOf(config: Config): FieldSources<RpmFields> {
  return fieldSources<RpmFields>(config, "rpm", Object.keys(RPM_RULES));
}

function fieldSources<Fields>(
  config: Config,
  section: string,
  names: string[],
): FieldSources<Fields> {
  const [overrides, defaults]: Record<string, unknown>[] = [{}, {}];
  for (const name of names) {
    const key = `${section}.${name}` as SettingKey;
    (config.originOf(key).kind === "flag" ? overrides : defaults)[name] = config.settings[key];
  }
  return { overrides, defaults } as FieldSources<Fields>;
}

/** What goes in a slot that holds a package's changelog. */
export async function packageChangelog(
  changelog: Changelog,
  holds: HeldChangelog,
  place: Pick<Project, "config" | "files">,
): Promise<string> {
  if (holds.changelog === "debian") return renderDebian(changelog, await debianOptionsOf(place));
  const { overrides, defaults } = rpmOptionsOf(place.config);
  const own = {
    epoch: holds.defaults?.epoch ?? defaults?.epoch,
    release: holds.defaults?.release ?? defaults?.release,
  };
  return renderRpm(changelog, { overrides, defaults: own });
}
