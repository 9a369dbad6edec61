import { asGlob, fileFrom } from "../model/member_globs.ts";
import { type Ecosystem, type Module, newModule } from "../model/module.ts";
import { groupIn, type LocatedText, wholeFile } from "../model/located_text.ts";
import {
  isAlike,
  NUMBER,
  placeOfDeclaration,
  versionsIn,
  whyOutOfOrder,
  withoutPodOrComments,
} from "./version.ts";
import { foldersAbove, type Tree } from "../model/slot.ts";

const MANIFESTS = ["dist.ini", "minil.toml", "Build.PL", "Makefile.PL"];
const DEEPEST = 10;
const QUOTED = String.raw`["']([\w./:-]{1,200})["']`;

/** MakeMaker, Module::Build, Module::Install, Dist::Zilla and Minilla. */
export const PERL: Ecosystem = {
  name: "perl",
  files: /(?<=^|\/)(?:Makefile\.PL|Build\.PL|dist\.ini|minil\.toml|[^/]+\.pm)$/,
  usualPlaces: MANIFESTS,
  modulesAround(path, tree) {
    if (path.endsWith(".pm") && versionsIn(wholeFile(tree, path)).length === 0) return [];
    for (const folder of foldersAbove(path)) {
      const files = MANIFESTS.map((name) => wholeFile(tree, folder + name));
      if (files.some(Boolean)) return [distributionOf(folder, files, tree)];
    }
    return [];
  },
};

/** The distribution in `folder`, which has `files` in the order of `MANIFESTS`. */
function distributionOf(folder: string, files: (LocatedText | undefined)[], tree: Tree): Module {
  const [zilla, minilla] = files.slice(0, 2).map((file) => file && topSectionOf(file));
  const scripts = files.slice(2).flatMap((file) => file ? [withoutPodOrComments(file)] : []);
  const argument = (keys: string, value: string): LocatedText[] => {
    const pattern = new RegExp(String.raw`\b(?:${keys})["']?(?:\s{0,80}=>|[ (])\s{0,80}${value}`);
    return scripts.flatMap((script) => groupIn(script, pattern) ?? []);
  };
  const setting = (file: LocatedText | undefined, key: string): LocatedText | undefined =>
    groupIn(file, new RegExp(String.raw`^\uFEFF?${key}[ \t]*=[ \t]*["']?([\w./:-]+)`, "m"));
  const versionAt = (path: string | undefined): LocatedText | undefined =>
    path ? versionsIn(wholeFile(tree, fileFrom(folder, path)))[0] : undefined;

  const title = setting(zilla, "name") ?? setting(minilla, "name") ??
    argument("NAME|module_name", QUOTED)[0] ?? argument("name", QUOTED)[0];
  const name = title?.text.replaceAll("::", "-");
  const library = Array.from({ length: DEEPEST }, (_, depth) => "*/".repeat(depth))
    .flatMap((steps) => tree.find(`${asGlob(folder)}lib/${steps}*.pm`));
  const named = `lib/${name?.replaceAll("-", "/")}.pm`;
  const main = setting(zilla, "main_module")?.text ??
    (library.includes(folder + named)
      ? named
      : library.toSorted((a, b) => a.length - b.length)[0]?.slice(folder.length));
  const source = argument("VERSION_FROM|(?:dist_)?version_from|all_from", QUOTED)[0]?.text;
  const literals = argument("VERSION|dist_version", String.raw`["']?${NUMBER}["']?\s{0,80}[,)]`);
  const version = source
    ? versionAt(source)
    : groupIn(setting(zilla, "version"), new RegExp(`^${NUMBER}$`)) ??
      (zilla || minilla ? undefined : literals[0]) ?? versionAt(main);

  const copies = version
    ? [version, ...literals, ...library.flatMap((path) => versionsIn(wholeFile(tree, path)))]
      .filter((each, index) =>
        index === 0 ||
        isAlike(each, version) && (each.path !== version.path || each.start !== version.start)
      )
    : [];
  return newModule("perl", files.find(Boolean)!.path, {
    name,
    version: version?.text.replace(/^v/, ""),
    places: copies.map(placeOfDeclaration),
    whyUnsupported: (wanted) => version && whyOutOfOrder(version.text, wanted.text),
  });
}

/** Under a section's heading, `version` is a plugin's. */
function topSectionOf(file: LocatedText): LocatedText {
  return { ...file, text: file.text.split(/^\uFEFF?\[/m, 1)[0] };
}
