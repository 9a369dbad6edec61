import { attempt } from "../../errors.ts";
import { normaliseInside } from "../../text/paths.ts";
import { type LocatedText, type Reader, readerOf, wholeFile } from "../model/located_text.ts";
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
  properties: Properties;
  profiles: { id: string | undefined; isDefault: boolean; properties: Properties }[];
  modules: string[];
}

/** An empty element, such as `<sha1/>`, has no value. */
type Properties = Map<string, LocatedText | undefined>;

/** One definition of a property. */
export interface Definition {
  value: LocatedText | undefined;
  /** The profile that must be activated for it to hold, if any. */
  profile?: string;
}

const OPTION = /^#.*|(?<![^\s"'])(?:-D\s*|--define[=\s]\s*)["']?([\w.-]+)=["']?([^\s"']*)/dgm;
const DEEPEST = 50;
const LONGEST_VALUE = 1000;

/** The poms that Maven builds together, and what they inherit from each other. */
export class Reactor {
  readonly poms: Pom[];
  readonly #pomAt: Reader<Pom>;
  readonly #byName: Map<string, Pom>;
  /** The `-D` options in `.mvn`, which overrule every pom's properties. */
  readonly #options = new Map<string, LocatedText>();

  constructor(path: string, tree: Tree) {
    this.#pomAt = readerOf(tree, readPom);
    // A fault in the pom that was asked for is reported before any in the others.
    this.#pomAt(path);
    this.poms = foldersAbove(path).reverse().values()
      .map((folder) => this.#reachedFrom(`${folder}pom.xml`))
      .find((poms) => poms.some((pom) => pom.path === path)) ?? this.#reachedFrom(path);
    this.#byName = new Map(this.poms.map((pom) => [`${pom.group}:${pom.artifact}`, pom]));
    const configs =
      foldersAbove(this.poms[0]?.path ?? path).values().map((folder) =>
        ["jvm", "maven"].flatMap((name) =>
          attempt(() => wholeFile(tree, `${folder}.mvn/${name}.config`)) ?? []
        )
      ).find((found) => found.length > 0) ?? [];
    for (const { path, text } of configs) {
      for (const match of text.matchAll(OPTION)) {
        if (!match[1]) continue;
        this.#options.set(match[1], { path, start: match.indices![2]![0], text: match[2] });
      }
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
    const ancestry = new Set([pom]);
    for (const each of ancestry) {
      if (ancestry.size < DEEPEST) ancestry.add(this.parentOf(each) ?? each);
    }
    return [...ancestry];
  }

  /** Its version, with properties filled in. */
  versionOf(pom: Pom): string | undefined {
    return this.expand(pom, "${project.version}");
  }

  /** Whether a reference with `version` means `pom` itself. */
  isVersionOf(pom: Pom, version: string): boolean {
    return version === this.versionOf(pom) || isPlaceholder(version);
  }

  /** Each definition of a property that can hold for `pom`. The first does in a plain build. */
  definitionsOf(pom: Pom, name: string): Definition[] {
    if (this.#options.has(name)) return [{ value: this.#options.get(name) }];
    const [plain, activated]: Definition[][] = [[], []];
    for (const { properties, profiles } of this.ancestryOf(pom)) {
      // Of a pom's active profiles the last wins, and any wins over the pom's own properties.
      for (const profile of profiles.filter((each) => each.properties.has(name)).reverse()) {
        const value = profile.properties.get(name);
        if (profile.isDefault) plain.push({ value });
        else activated.push({ value, profile: profile.id ?? "default" });
      }
      if (properties.has(name)) return [...plain, { value: properties.get(name) }, ...activated];
    }
    return [...plain, ...activated];
  }

  /** The value of a property in a plain build of `pom`. */
  property(pom: Pom, name: string): LocatedText | undefined {
    return this.definitionsOf(pom, name).find(({ profile }) => !profile)?.value;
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
    const ancestry = this.ancestryOf(pom);
    const versionIn = (poms: Pom[]): string | undefined =>
      (poms.find(({ version }) => version)?.version ?? ancestry.at(-1)!.parent?.version)?.text;
    switch (name.replace(/^pom\./, "project.")) {
      case "project.version":
        return versionIn(ancestry);
      case "project.parent.version":
        return versionIn(ancestry.slice(1));
      case "project.groupId":
        return pom.group;
      case "project.parent.groupId":
        return pom.parent?.name.split(":")[0];
    }
    const [first] = this.definitionsOf(pom, name);
    return first && (first.value?.text ?? "");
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

export function isPlaceholder(version: string): boolean {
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
  const propertiesIn = (holder: Element | undefined): Properties =>
    new Map(
      descend(holder, "properties").flatMap(({ children }) => children)
        .map((element) => [element.name, content(element)]),
    );
  const profiles = descend(root, "profiles", "profile");
  const lists = [root, ...profiles].flatMap((holder) => [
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
    properties: propertiesIn(root),
    profiles: profiles.map((profile) => ({
      id: descend(profile, "id").map(content)[0]?.text,
      isDefault: descend(profile, "activation", "activeByDefault").map(content)[0]?.text === "true",
      properties: propertiesIn(profile),
    })),
    modules: lists.flatMap((element) => pomIn(content(element)?.text) || []),
  };
}
