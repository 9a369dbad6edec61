import { attempt } from "../../errors.ts";
import { normaliseInside } from "../../text/paths.ts";
import { type LocatedText, type Reader, readerOf } from "../model/located_text.ts";
import { foldersAbove, sibling, type Tree } from "../model/slot.ts";
import { contentOf, descend, type Element, elementsOf } from "../syntax/xml.ts";

/** What one `pom.xml` says, before inheritance. */
export interface Pom {
  path: string;
  text: string;
  elements: Element[];
  group: string | undefined;
  artifact: string | undefined;
  version: LocatedText | undefined;
  parent: { name: string; version: LocatedText | undefined; path: string | undefined } | undefined;
  /** With no content for such as `<sha1/>`. */
  properties: Map<string, LocatedText | undefined>;
  modules: string[];
}

const DEEPEST = 50;
const LONGEST_VALUE = 1000;

/** The poms that Maven builds together, and what they inherit from each other. */
export class Reactor {
  readonly poms: Pom[];
  readonly #pomAt: Reader<Pom>;
  readonly #byName: Map<string, Pom>;
  /** The `-D` options of `.mvn/maven.config`, which overrule every pom's properties. */
  readonly #options = new Map<string, LocatedText>();

  constructor(path: string, tree: Tree) {
    this.#pomAt = readerOf(tree, readPom);
    // A fault in the pom that was asked for is reported before any in the others.
    this.#pomAt(path);
    this.poms = foldersAbove(path).reverse().values()
      .map((folder) => this.#reachedFrom(`${folder}pom.xml`))
      .find((poms) => poms.some((pom) => pom.path === path)) ?? this.#reachedFrom(path);
    this.#byName = new Map(this.poms.map((pom) => [`${pom.group}:${pom.artifact}`, pom]));
    for (const folder of foldersAbove(this.poms[0]?.path ?? path)) {
      const path = `${folder}.mvn/maven.config`;
      const text = attempt(() => tree.read(path));
      for (const match of text?.matchAll(/^#.*|(?<!\S)-D ?([\w.-]+)=(\S*)/dgm) ?? []) {
        if (!match[1]) continue;
        this.#options.set(match[1], { path, start: match.indices![2]![0], text: match[2] });
      }
      if (text !== undefined) break;
    }
    for (const pom of this.poms) this.#byName.set(this.nameOf(pom), pom);
  }

  /** The pom that `group:artifact` names. */
  named(name: string | undefined): Pom | undefined {
    return this.#byName.get(name ?? "");
  }

  /** Its `group:artifact`. */
  nameOf(pom: Pom): string {
    const name = `${pom.group}:${pom.artifact}`;
    return this.expand(pom, name) ?? name;
  }

  /** Its parent, unless that comes from a repository. */
  parentOf(pom: Pom): Pom | undefined {
    const parent = this.named(pom.parent?.name);
    if (!parent || parent === pom) return undefined;
    const wanted = pom.parent!.version?.text;
    const actual = (parent.version ?? parent.parent?.version)?.text;
    const isSame = !wanted || !actual || wanted === actual || isPlaceholder(wanted) ||
      `${wanted}${actual}`.includes("${");
    return isSame ? parent : undefined;
  }

  /** `pom`, then its ancestors. */
  ancestryOf(pom: Pom): Pom[] {
    const line = new Set([pom]);
    for (const each of line) if (line.size < DEEPEST) line.add(this.parentOf(each) ?? each);
    return [...line];
  }

  /** Its version, with properties filled in. */
  versionOf(pom: Pom): string | undefined {
    return this.expand(pom, "${project.version}");
  }

  /** Whether a reference with `version` means `pom` itself. */
  isVersionOf(pom: Pom, version: string): boolean {
    return version === this.versionOf(pom) || isPlaceholder(version);
  }

  /** The definition of a property that holds for `pom`. */
  property(pom: Pom, name: string): LocatedText | undefined {
    return this.#options.get(name) ??
      this.ancestryOf(pom).find(({ properties }) => properties.has(name))?.properties.get(name);
  }

  /** `text` with its properties filled in; `undefined` if one is not known. */
  expand(pom: Pom, text: string): string | undefined {
    for (let round = 0; round < DEEPEST && text.length < LONGEST_VALUE; round++) {
      const match = /\$\{([\w.-]+)\}/.exec(text);
      if (!match) return text;
      const value = this.#valueOf(pom, match[1]);
      if (value === undefined) break;
      text = text.replace(match[0], () => value);
    }
    return undefined;
  }

  #valueOf(pom: Pom, name: string): string | undefined {
    const line = this.ancestryOf(pom);
    const versionIn = (poms: Pom[]): string | undefined =>
      (poms.find(({ version }) => version)?.version ?? line.at(-1)!.parent?.version)?.text;
    switch (name.replace(/^pom\./, "project.")) {
      case "project.version":
        return versionIn(line);
      case "project.parent.version":
        return versionIn(line.slice(1));
      case "project.groupId":
        return pom.group;
      case "project.parent.groupId":
        return pom.parent?.name.split(":")[0];
    }
    return this.property(pom, name)?.text ??
      (line.some(({ properties }) => properties.has(name)) ? "" : undefined);
  }

  /** The pom at `path`, its modules, and the parents that they find by path. */
  #reachedFrom(path: string): Pom[] {
    const poms = new Set([this.#pomAt(path)]);
    for (const pom of poms) {
      for (const module of pom?.modules ?? []) poms.add(this.#pomAt(module));
      const parent = pom?.parent?.path ? this.#pomAt(pom.parent.path) : undefined;
      if (parent && pom!.parent!.name === `${parent.group}:${parent.artifact}`) poms.add(parent);
    }
    return [...poms].filter((pom) => pom !== undefined);
  }
}

function isPlaceholder(version: string): boolean {
  return /^0(?:\.0){0,2}(?:-SNAPSHOT)?$/.test(version);
}

function readPom(text: string, path: string): Pom {
  const elements = elementsOf(text);
  const root = elements.find((element) => element.path === "/project");
  const content = (element: Element): LocatedText | undefined =>
    element.isEmptyTag ? undefined : contentOf(path, text, element);
  const at = (...steps: string[]): LocatedText | undefined =>
    descend(root, ...steps).map(content)[0];
  const pomIn = (place: string | undefined): string | undefined =>
    place && normaliseInside(sibling(path, place.endsWith(".xml") ? place : `${place}/pom.xml`));
  const lists = [root, ...descend(root, "profiles", "profile")].flatMap((holder) => [
    ...descend(holder, "modules", "module"),
    ...descend(holder, "subprojects", "subproject"),
  ]);
  return {
    path,
    text,
    elements,
    group: (at("groupId") ?? at("parent", "groupId"))?.text,
    artifact: at("artifactId")?.text,
    version: at("version"),
    parent: at("parent") && {
      name: `${at("parent", "groupId")?.text}:${at("parent", "artifactId")?.text}`,
      version: at("parent", "version"),
      path: pomIn(
        descend(root, "parent", "relativePath").length ? at("parent", "relativePath")?.text : "..",
      ),
    },
    properties: new Map(
      descend(root, "properties").flatMap(({ children }) => children)
        .map((element) => [element.name, content(element)]),
    ),
    modules: lists.flatMap((element) => pomIn(content(element)?.text) || []),
  };
}
