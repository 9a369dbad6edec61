import { attempt } from "../../errors.ts";
import { basename, normaliseInside } from "../../text/paths.ts";
import { quoted } from "../../text/printable.ts";
import type { LocatedText } from "../model/located_text.ts";
import {
  type Dependency,
  type Ecosystem,
  type Module,
  newModule,
  type Place,
} from "../model/module.ts";
import { foldersAbove, lineStartAt, sibling, type Tree } from "../model/slot.ts";
import { attributeOf, descend } from "../syntax/xml.ts";
import { placeOf } from "../model/requirement.ts";
import { type BuildFile, type Definition, inForce, MsBuild, PROJECT, PROPS } from "./msbuild.ts";

/** .NET: the projects of a solution, and the `Directory.Build.props` that they inherit from. */
export const DOTNET: Ecosystem = {
  name: "dotnet",
  files: /[^/]+\.(?:cs|fs|vb)proj|Directory\.Build\.props/,
  usualPlaces: [PROPS, `src/${PROPS}`, "*.csproj", "src/*/*.csproj"],
  modulesAround(path, tree) {
    const build = new MsBuild(tree);
    const files = filesAround(path, tree, build);
    const evaluated = [...files.values()].map((file) =>
      [file, build.definitionsFor(file)] as const
    );
    // A `Version` added to shared properties would overrule a `VersionPrefix` that is set after them.
    const overruling = new Set(evaluated.flatMap(([, all]) => {
      const [prefix] = inForce(all, "VersionPrefix");
      return all.slice(0, Math.max(all.indexOf(prefix), 0)).map(({ file }) => file)
        .filter((file) => file !== prefix.file && !PROJECT.test(file.path));
    }));
    return evaluated.map(([file, all]) => ({
      ...moduleOf(file, all, overruling),
      dependencies: referencesOf(file).filter(({ on }) => files.has(on)),
    }));
  },
};

function moduleOf(
  file: BuildFile,
  all: readonly Definition[],
  overruling: ReadonlySet<BuildFile>,
): Module {
  const literals = (name: string): LocatedText[] =>
    inForce(all, name).flatMap((definition) => literalsOf(definition, all));
  const valueOf = (name: string): string | undefined => literals(name)[0]?.text;
  const versions = inForce(all, "Version");
  const [prefix] = inForce(all, "VersionPrefix");
  const sure = versions.find(({ when }) => when !== "sometimes");
  const home = sure?.file ?? (prefix && !overruling.has(prefix.file) ? prefix.file : file);
  const whole = [...literals("Version"), ...literals("PackageVersion")];
  // Other properties, such as `AssemblyVersion`, are often made from the prefix.
  const ownsPrefix = prefix?.file === home || prefix?.file === file ||
    versions.some(({ value }) => value.text.includes("$(VersionPrefix)"));
  const prefixes = ownsPrefix
    ? literals("VersionPrefix").filter((each) => !whole.includes(each))
    : [];
  const isShared = !PROJECT.test(file.path);
  return newModule("dotnet", file.path, {
    name: isShared ? undefined : valueOf("PackageId") ?? basename(file.path).replace(PROJECT, ""),
    version: valueOf("Version") || valueOf("PackageVersion") ||
      valueOf("VersionPrefix") &&
        [valueOf("VersionPrefix"), valueOf("VersionSuffix")].filter(Boolean).join("-") ||
      undefined,
    home: (sure && literals("Version")[0] || home).path,
    isPrivate: isShared || valueOf("IsPackable")?.toLowerCase() === "false",
    isOptIn: isShared && !versions.length && !prefix && !inForce(all, "PackageVersion").length,
    places: [
      ...sure || overruling.has(home) ? [] : added(home),
      ...whole.map((each) => placeOf(each, "nuget")),
      ...prefixes.map((each) => ({
        ...placeOf(each, "nuget"),
        write: (spelt: string) => spelt.split(/[-+]/)[0],
      })),
    ],
    caveats: () =>
      [...versions, ...inForce(all, "PackageVersion")]
        .filter((each) => each.value.text !== "$(Version)" && !literalsOf(each, all).length)
        .map(({ name, value }) =>
          `${value.path} sets ${name} to ${
            quoted(value.text)
          }, which can overrule the stamped version`
        ),
  });
}

/** Where a definition gets a plain value: in place, or from the one property that it names. */
function literalsOf({ value }: Definition, all: readonly Definition[]): LocatedText[] {
  const named = /^\$\((\w+)\)$/.exec(value.text)?.[1];
  return (named ? inForce(all, named).map((each) => each.value) : [value])
    .filter(({ text }) => !text.includes("$("));
}

/** The file at `path`, and all that solutions, references and shared properties tie it to. */
function filesAround(path: string, tree: Tree, { read }: MsBuild): Map<string, BuildFile> {
  const exists = (wanted: string): boolean => attempt(() => tree.read(wanted)) !== undefined;
  const propsAbove = (below: string): string[] =>
    foldersAbove(below).map((folder) => folder + PROPS).filter(exists).reverse();
  const listed = foldersAbove(path).flatMap((folder) => tree.find(`${folder}*.sln*`))
    .filter((solution) => /\.slnx?$/.test(solution)).flatMap((solution) =>
      [...(attempt(() => tree.read(solution)) ?? "").matchAll(/"([^"\n]*)"/g)]
        .filter(([, name]) => PROJECT.test(name))
        .flatMap(([, name]) => normaliseInside(sibling(solution, name)) ?? [])
    );
  const below = propsAbove(path).flatMap((props) =>
    ["*", "*/*", "src/*/*"].flatMap((place) =>
      attempt(() => tree.find(sibling(props, `${place}.*proj`))) ?? []
    )
  ).filter((found) => PROJECT.test(found));
  const files = new Map<string, BuildFile>();
  const wanted = new Set([...propsAbove(path), path, ...listed, ...below]);
  for (const each of wanted) {
    // A fault in a file that nobody asked for is MSBuild's to report.
    const file = each === path && PROJECT.test(path) ? read(each) : attempt(() => read(each));
    if (!file) continue;
    files.set(each, file);
    for (const next of [...propsAbove(each), ...referencesOf(file).map(({ on }) => on)]) {
      wanted.add(next);
    }
  }
  return files;
}

/** `Version` wins over `VersionPrefix` and `VersionSuffix`, and can hold any build's version. */
function added({ path, text, root }: BuildFile): Place[] {
  return descend(root, "PropertyGroup").filter(({ attributes }) => !attributes.trim()).slice(0, 1)
    .map(({ start }) => ({
      ...placeOf({ path, start, text: "" }, "nuget"),
      before: `${lineStartAt(text, text.indexOf("<", start)) ?? ""}<Version>`,
      after: "</Version>",
    }));
}

/** A packed project asks for at least the version that its reference had. */
function referencesOf({ path, root }: BuildFile): Dependency[] {
  return descend(root, "ItemGroup", "ProjectReference").flatMap((element) => {
    const range = attributeOf(element, "Include") ?? "";
    const on = normaliseInside(sibling(path, range));
    if (!on || !PROJECT.test(on)) return [];
    const isDevelopment = attributeOf(element, "PrivateAssets")?.toLowerCase() === "all";
    return [{ on, isDevelopment, range, places: [], resolvesWith: () => true, admits: () => true }];
  });
}
