import { DEBIAN_RULES, RPM_RULES } from "../../annotation/fields.ts";
import type { Config } from "../../config/config.ts";
import type { SettingKey } from "../../config/settings.ts";
import { type HeldChangelog, sibling } from "../../manifest/model/slot.ts";
import type { DebianFields, RpmFields } from "../../model.ts";
import type { Project } from "../../release/project.ts";
import type { Changelog } from "../../render/changelog.ts";
import { type DebianOptions, renderDebian } from "../../render/packages/debian.ts";
import type { FieldSources } from "../../render/packages/entries.ts";
import { decode } from "../../text/decode.ts";
import type { PackageFormat } from "./package_entries.ts";
import { debianSource } from "./project_name.ts";
import { renderForSpec } from "./spec_fields.ts";

type Packaged = Pick<Project, "config" | "files" | "packageName">;

/** A package's changelog in a file. */
export interface ChangelogFile {
  path: string;
  holds: HeldChangelog;
}

/** A part of an entry's first line. */
export type LabelPart = "name" | "epoch" | "revision" | "distribution" | "urgency";

/** The Debian fields that flags, the config and the files beside the changelog at `path` give. */
export async function debianOptionsOf(
  { config, files, packageName }: Packaged,
  path?: string,
): Promise<DebianOptions> {
  const folder = sibling(path ?? "debian/changelog", "");
  const [format] = await files.read([`${folder}source/format`]);
  // The root's control file is not known to be a package's.
  const isNamed = config.originOf("name").kind === "flag" || !path && packageName !== undefined;
  return {
    source: isNamed ? undefined : await debianSource(files, folder),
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
    if (isGiven(config, key)) overrides[name] = config.settings[key];
    defaults[name] = config.stored[key];
  }
  return { overrides, defaults } as FieldSources<Fields>;
}

function isGiven({ originOf }: Config, key: SettingKey): boolean {
  return ["flag", "variable"].includes(originOf(key).kind);
}

/** The parts of the built entry's first line that come from a flag or a variable. */
export function partsGiven(config: Config, format: PackageFormat): LabelPart[] {
  const parts = format === "debian"
    ? ["epoch", "revision", "distribution", "urgency"] as const
    : ["epoch", "release"] as const;
  return parts.filter((part) => isGiven(config, `${format}.${part}` as SettingKey))
    .map((part) => part === "release" ? "revision" : part);
}

/** The entries that the tags give for the file at `path`. They have at least `epoch`. */
export async function packageChangelog(
  changelog: Changelog,
  { path, holds, epoch = 0 }: ChangelogFile & { epoch?: number },
  place: Packaged,
): Promise<string> {
  const raised = (own = "0"): string => String(Math.max(Number(own), epoch));
  if (holds.changelog === "debian") {
    const options = await debianOptionsOf(place, path);
    const defaults = { ...options.defaults, epoch: raised(options.defaults?.epoch) };
    return renderDebian(changelog, { ...options, defaults });
  }
  const spec = { ...holds.spec, epoch: raised(holds.spec?.epoch) };
  return renderForSpec(changelog, spec, rpmOptionsOf(place.config));
}
