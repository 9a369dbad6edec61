import { attempt } from "../../errors.ts";
import { normaliseInside } from "../../text/paths.ts";
import { type LocatedText, type Reader, readerOf } from "../model/located_text.ts";
import { foldersAbove, sibling, type Tree } from "../model/slot.ts";
import { attributeOf, contentOf, type Element, elementsOf } from "../syntax/xml.ts";

export const PROPS = "Directory.Build.props";
export const PROJECT = /\.(?:cs|fs|vb)proj$/;

/** A project, or a file of properties that projects import. */
export interface BuildFile {
  path: string;
  text: string;
  root: Element | undefined;
}

/** One definition of a property. */
export interface Definition {
  name: string;
  value: LocatedText;
  file: BuildFile;
  /** What its conditions allow. One that applies `if unset` gives the property a default. */
  when: "always" | "if unset" | "sometimes";
}

/** The order in which MSBuild meets the properties of a tree's files. No condition is evaluated. */
export class MsBuild {
  readonly read: Reader<BuildFile>;

  constructor(tree: Tree) {
    this.read = readerOf(tree, (text, path) => {
      return { path, text, root: elementsOf(text).find((element) => element.path === "/Project") };
    });
  }

  /** The definitions in `file` and its imports, and for a project those that the SDK puts round it. */
  definitionsFor(file: BuildFile): Definition[] {
    const above = (name: string): BuildFile | undefined =>
      PROJECT.test(file.path) ? this.#nearest(name, file) : undefined;
    // MSBuild imports each file only once.
    const imported = new Set<BuildFile>();
    const inFile = (file: BuildFile | undefined, conditions: string[]): Definition[] =>
      !file?.root || imported.has(file) || imported.add(file).size > 100
        ? []
        : inElement(file, file.root, conditions);
    const inElement = (file: BuildFile, element: Element, outer: string[]): Definition[] => {
      const conditions = [...outer, ...conditionsOf(element)];
      if (element.name === "Import") return inFile(this.#importedBy(file, element), conditions);
      if (/^(?:Project|ImportGroup|Choose|When|Otherwise)$/.test(element.name)) {
        return element.children.flatMap((child) => inElement(file, child, conditions));
      }
      if (element.name !== "PropertyGroup") return [];
      return element.children.filter(({ isEmptyTag }) => !isEmptyTag).map((child) => ({
        name: child.name,
        value: contentOf(file.path, file.text, child),
        file,
        when: whenOf(child.name, [...conditions, ...conditionsOf(child)]),
      }));
    };
    return [above(PROPS), file, above("Directory.Build.targets")].flatMap((each) =>
      inFile(each, [])
    );
  }

  /** The file that an `Import` names, unless its path takes other properties to work out. */
  #importedBy(file: BuildFile, element: Element): BuildFile | undefined {
    const written = attributeOf(element, "Project") ?? "";
    if (written.includes("FileAbove")) {
      const name = /[\w.-]{1,200}\.(?:props|targets)\b/.exec(written)?.[0];
      return name ? this.#nearest(name, file) : undefined;
    }
    const own = PROJECT.test(file.path) ? "(?:ThisFile|Project)" : "ThisFile";
    const relative = written.replace(new RegExp(`^\\$\\(MSBuild${own}Directory\\)[\\\\/]?`), "");
    if (relative.includes("$(")) {
      return relative.endsWith(PROPS) ? this.#nearest(PROPS, file) : undefined;
    }
    const path = normaliseInside(sibling(file.path, relative));
    return path ? attempt(() => this.read(path)) : undefined;
  }

  #nearest(name: string, from: BuildFile): BuildFile | undefined {
    return foldersAbove(from.path).values().map((folder) => attempt(() => this.read(folder + name)))
      .find((file) => file && file !== from);
  }
}

/** The definitions of `name` that can hold, led by the last one that always applies. */
export function inForce(all: readonly Definition[], name: string): Definition[] {
  const named = all.filter((each) => each.name.toLowerCase() === name.toLowerCase());
  const last = named.findLast(({ when }) => when === "always");
  if (!last) return named;
  // An earlier one in the same file counts, since the last may be made from it.
  const others = named.filter((each, index) =>
    index > named.indexOf(last) || each !== last && each.file === last.file
  );
  return [last, ...others];
}

/** An import that only asks whether its file exists has no condition, for a file that does. */
function conditionsOf(element: Element): string[] {
  if (element.name === "Otherwise") return ["otherwise"];
  const condition = element.attributes && attributeOf(element, "Condition")?.replace(/[\s']/g, "");
  return !condition || element.name === "Import" && /^exists\(/i.test(condition) ? [] : [condition];
}

function whenOf(name: string, conditions: readonly string[]): Definition["when"] {
  if (conditions.length === 0) return "always";
  return conditions.every((each) => each === `$(${name})==`) ? "if unset" : "sometimes";
}
