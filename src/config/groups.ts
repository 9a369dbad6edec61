import { matchesAnyGlob } from "../text/glob.ts";
import { quoted } from "../text/printable.ts";
import { suggestOrList } from "../text/suggest.ts";
import type { Config } from "./config.ts";
import { badSetting } from "./layer.ts";
import { packageConfig } from "./package.ts";

type Member = string | undefined;

/** The members of each of `release.groups` and `release.linked`. The root, written `.`, is `undefined`. */
export function releaseGroups(config: Config): { groups: Member[][]; linked: Member[][] } {
  const seen = new Set<Member>();
  return {
    groups: membersIn(config, "release.groups", seen),
    linked: membersIn(config, "release.linked", seen),
  };
}

function membersIn(
  config: Config,
  key: "release.groups" | "release.linked",
  seen: Set<Member>,
): Member[][] {
  const { settings, originOf } = config;
  const names = Object.keys(settings.packages);
  const fail = (fault: string, ...remedy: string[]): never => {
    throw badSetting(originOf(key), `${key} ${fault}`, ...remedy);
  };
  const matching = (glob: string): Member[] => {
    if (glob === ".") return [undefined];
    const found = names.filter((name) => name === glob || matchesAnyGlob(name, [glob]));
    return found.length
      ? found
      : fail(`names ${quoted(glob)}, which is not a package${suggestOrList(glob, names)}`);
  };
  return settings[key].filter(({ length }) => length).map((globs) => {
    const members = [...new Set(globs.flatMap(matching))];
    for (const name of members) {
      if (seen.has(name)) fail(`has ${name ?? "the root"} in two groups`, "Make them one.");
      seen.add(name);
    }
    const schemes = members.map((name) => packageConfig(config, name).scheme);
    const ids = [...new Set(schemes.map(({ id, name }) => id ?? name))];
    const remedy = "Packages that share a version share a scheme.";
    if (ids.length > 1) fail(`joins the schemes ${ids.join(" and ")}`, remedy);
    return members;
  });
}
