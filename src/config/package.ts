import { normaliseInside } from "../text/paths.ts";
import type { Config } from "./config.ts";
import type { SettingKey, Settings } from "./settings.ts";
import { schemeIn } from "./scheme.ts";

/** The settings as one package has them, or with no `name` as the whole repository does. */
export function packageConfig(config: Config, name: string | undefined): Config {
  const whole = config.whole ?? config;
  const own = name === undefined ? undefined : whole.settings.packages[name];
  if (!own) return whole;
  // Flags and variables stand above the file, wherever in it a value is.
  const given = Object.entries({
    "scheme": own.scheme,
    "calver.format": own.calver?.format,
    "changelog.legacy": own.legacy ?? shareOfLegacy(whole.settings, name!),
  }).filter(([key, value]) =>
    value !== undefined && ["default", "file"].includes(whole.originOf(key as SettingKey).kind)
  );
  if (given.length === 0) return whole;
  const settings = { ...whole.settings, ...Object.fromEntries(given) };
  const originOf: Config["originOf"] = (key) =>
    whole.originOf(given.some(([each]) => each === key) ? "packages" : key);
  const scheme = schemeIn(settings, originOf("scheme"));
  const isSame = (scheme.id ?? scheme.name) === (whole.scheme.id ?? whole.scheme.name);
  // `gate.since` is a version of the whole's scheme, and places nothing in another.
  const versions = isSame ? {} : { scheme, since: undefined };
  return { ...whole, whole, settings, originOf, ...versions };
}

/** Whether the package is listed with the top of the repository among its paths. */
export function holdsTheTop({ packages }: Settings, name: string): boolean {
  return packages[name]?.paths?.some((path) => normaliseInside(path) === "") ?? false;
}

/** Those of the files in `changelog.legacy` that are the package's; `undefined` where it has them all. */
function shareOfLegacy(settings: Settings, name: string): string[] | undefined {
  const files = settings["changelog.legacy"];
  if (files.length === 0) return undefined;
  const names = Object.keys(settings.packages);
  const holds = (owner: string, file: string): boolean =>
    settings.packages[owner].paths?.some((folder) =>
      normaliseInside(file)?.startsWith(`${normaliseInside(folder)}/`)
    ) ?? false;
  const isWhole = holdsTheTop(settings, name) || names.length === 1;
  const share = files.filter((file) =>
    holds(name, file) || isWhole && !names.some((other) => holds(other, file))
  );
  return share.length === files.length ? undefined : share;
}
