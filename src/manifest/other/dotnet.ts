import { attempt } from "../../errors.ts";
import { basename, normaliseInside } from "../../text/paths.ts";
import { type LocatedText, readerOf } from "../model/located_text.ts";
import { type Dependency, type Ecosystem, newModule, type Place } from "../model/module.ts";
import { foldersAbove, lineStartAt, sibling, type Tree } from "../model/slot.ts";
import { attributeOf, contentOf, descend, type Element, elementsOf } from "../syntax/xml.ts";
import { placeOf } from "../model/requirement.ts";

const PROPS = "Directory.Build.props";
const PROJECT = /\.(?:cs|fs|vb)proj$/;

/** A project, or a file of properties that projects import. */
interface BuildFile {
  path: string;
  text: string;
  root: Element | undefined;
}

/** .NET: the projects of a solution, and the `Directory.Build.props` that they inherit from. */
export const DOTNET: Ecosystem = {
  name: "dotnet",
  files: /[^/]+\.(?:cs|fs|vb)proj|Directory\.Build\.props/,
  usualPlaces: [PROPS, `src/${PROPS}`, "*.csproj", "src/*/*.csproj"],
  modulesAround(path, tree) {
    const files = filesAround(path, tree);
    const lines = new Map([...files.values()].map((file) => [file, ancestryOf(file, files)]));
    // A `Version` added to shared properties would overrule a project's own `VersionPrefix`.
    const overruling = new Set(
      [...lines].filter(([file]) => defined(file, "VersionPrefix").length)
        .flatMap(([, line]) => line.slice(1)),
    );
    return [...lines].map(([file, line]) => {
      const nearest = (name: string): BuildFile | undefined =>
        line.find((each) => defined(each, name).length);
      const prefixed = nearest("VersionPrefix");
      const home = nearest("Version") ?? (prefixed && !overruling.has(prefixed) ? prefixed : file);
      const valueOf = (name: string): string | undefined => literals(line, name)[0]?.text;
      const isShared = !PROJECT.test(file.path);
      const mayAdd = !nearest("Version") && !overruling.has(home);
      const placesOf = (name: string): Place[] =>
        literals(line, name).map((each) => placeOf(each, "nuget"));
      const prefix = [valueOf("VersionPrefix"), valueOf("VersionSuffix")];
      return newModule("dotnet", file.path, {
        name: isShared
          ? undefined
          : valueOf("PackageId") ?? basename(file.path).replace(PROJECT, ""),
        version: valueOf("Version") || valueOf("PackageVersion") ||
          prefix[0] && prefix.filter(Boolean).join("-") || undefined,
        home: literals(line, "Version")[0]?.path ?? home.path,
        isPrivate: isShared || valueOf("IsPackable")?.toLowerCase() === "false",
        isOptIn: isShared && !["Version", "VersionPrefix", "PackageVersion"].some(nearest),
        places: [...mayAdd ? added(home) : placesOf("Version"), ...placesOf("PackageVersion")],
        dependencies: referencesOf(file).filter(({ on }) => files.has(on)),
      });
    });
  },
};

/** The file at `path`, and all that solutions, references and shared properties tie it to. */
function filesAround(path: string, tree: Tree): Map<string, BuildFile> {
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
  const read = readerOf(tree, (text, path) => {
    return { path, text, root: elementsOf(text).find((element) => element.path === "/Project") };
  });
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

/** `file`, then what it inherits from: the nearest shared properties, and those that they import. */
function ancestryOf(file: BuildFile, files: ReadonlyMap<string, BuildFile>): BuildFile[] {
  const inherits = PROJECT.test(file.path) ||
    descend(file.root, "Import").some(({ attributes }) => attributes.includes(PROPS));
  const above = foldersAbove(file.path).map((folder) => files.get(folder + PROPS))
    .find((props) => props && props !== file);
  return inherits && above ? [file, ...ancestryOf(above, files)] : [file];
}

function defined({ path, text, root }: BuildFile, name: string): LocatedText[] {
  return descend(root, "PropertyGroup", name).filter(({ isEmptyTag }) => !isEmptyTag)
    .map((element) => contentOf(path, text, element));
}

/** Where the property `name` gets a plain value, itself or through the one property that it names. */
function literals(line: readonly BuildFile[], name: string, mayFollow = true): LocatedText[] {
  const nearest = line.map((file) => defined(file, name)).find((found) => found.length) ?? [];
  const plain = nearest.filter(({ text }) => !text.includes("$("));
  const named = /^\$\((\w+)\)$/.exec(nearest[0]?.text ?? "")?.[1];
  return plain.length || !named || !mayFollow ? plain : literals(line, named, false);
}

/** `Version` wins over `VersionPrefix` and `VersionSuffix`, so those can stay. */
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
