import { compareNumbers } from "../../text/order.ts";
import { type Pom, Reactor } from "./maven_reactor.ts";
import type { Dependency, Ecosystem, Module, Place } from "../model/module.ts";
import type { Tree } from "../model/slot.ts";
import { type Content, contentOf, descend } from "../syntax/xml.ts";

/** Maven: the modules of a reactor, their parents, and their needs of each other. */
export const MAVEN: Ecosystem = {
  name: "maven",
  files: /pom\.xml|\.mvn\/maven\.config/,
  usualPlaces: ["pom.xml"],
  modulesAround(path: string, tree: Tree): Module[] {
    const reactor = new Reactor(path.replace(/\.mvn\/maven\.config$/, "pom.xml"), tree);
    const children = Map.groupBy(reactor.poms, (pom) => reactor.parentOf(pom));
    return reactor.poms.map((pom) => {
      const own = definitionOf(reactor, pom);
      const copies = (children.get(pom) ?? []).flatMap((child) =>
        placesOf(reactor, child, child.parent?.version)
      );
      return {
        ecosystem: "maven",
        manifest: pom.path,
        name: reactor.nameOf(pom),
        version: reactor.versionOf(pom),
        home: own[0]?.path ?? pom.path,
        isPrivate: reactor.property(pom, "maven.deploy.skip")?.value === "true",
        places: own.length ? [...own, ...copies] : [],
        dependencies: dependenciesOf(reactor, pom),
      };
    });
  },
};

// Elsewhere in a plugin's configuration, coordinates name such as an old release to compare with.
const REFERENCE =
  /^(?!.*\/configuration\/).*\/(?:dependency|plugin|extension)$|\/(?:annotationProcessorPaths\/\w+|artifactItem)$/;

function definitionOf(reactor: Reactor, pom: Pom): Place[] {
  const owner = reactor.ancestryOf(pom).find(({ version }) => version);
  return placesOf(reactor, pom, owner?.version);
}

/** Where the text of `content` is defined, as `pom` sees it: in place, or in the properties that it names. */
function placesOf(reactor: Reactor, pom: Pom, content: Content | undefined, depth = 0): Place[] {
  if (!content || depth > 10) return [];
  const { path, start, end, value } = lowerBoundOf(content);
  if (!value.includes("${")) return [{ path, start, end, holds: { style: "maven" } }];
  const [, name, rest] = /^\$\{([\w.-]+)\}((?:\$\{(?:sha1|changelist)\}){0,2})$/.exec(value) ?? [];
  const first = name ? placesOf(reactor, pom, reactor.property(pom, name), depth + 1) : [];
  if (first.length === 0) return [];
  // In `${revision}${sha1}${changelist}`, the first takes the whole version.
  const emptied = (rest.match(/\w+/g) ?? []).flatMap((suffix) =>
    reactor.property(pom, suffix) ?? []
  )
    .map(({ path, start, end }) => ({ ...first[0], path, start, end, write: () => "" }));
  return [...first, ...emptied];
}

/** Of a range such as `[1.0,2.0)`, the part that follows a sibling. Anything else is taken whole. */
function lowerBoundOf(content: Content): Content {
  const [, lead, bound] = /^(\[\s*)([^,\]\s]*)/.exec(content.value) ?? [];
  if (!lead) return content;
  const start = content.start + lead.length;
  return { ...content, start, end: start + bound.length, value: bound };
}

function dependenciesOf(reactor: Reactor, pom: Pom): Dependency[] {
  return pom.elements.filter(({ path }) => REFERENCE.test(path)).flatMap((element) => {
    const [group, artifact, written, scope] = ["groupId", "artifactId", "version", "scope"].map(
      (name) => descend(element, name).map((child) => contentOf(pom.path, pom.text, child)).at(0),
    );
    const sibling = artifact &&
      reactor.named(reactor.expand(pom, `${group?.value}:${artifact.value}`));
    if (!sibling) return [];
    const isUsed = element.path.endsWith("/dependencies/dependency") &&
      !element.path.includes("/plugin/");
    const need = { on: sibling.path, isDevelopment: !isUsed || scope?.value === "test" };
    const range = written ? reactor.expand(pom, written.value) : reactor.versionOf(sibling);
    if (range === undefined) return [];
    const [, opening = "", lowest, highest, closing] =
      /^([[(])([^,]*)(?:,([^,]*))?([\])])$/.exec(range) ?? [range, "", range];
    const isBelowLimit = (version: string): boolean =>
      !highest?.trim() ||
      compareNumbers(numbersOf(version), numbersOf(highest)) < (closing === "]" ? 1 : 0);
    const follows = opening !== "(" && reactor.isVersionOf(sibling, lowest.trim());
    // Any other single version is a release from a repository, and not the sibling.
    if (!follows && highest === undefined) return [];
    const places = follows ? placesOf(reactor, pom, written) : [];
    return [
      {
        ...need,
        range,
        places,
        isOwnVersion: follows && /^\[?\$\{(?:project|pom)\.version\}/.test(written?.value ?? ""),
        resolvesWith: (spelt) =>
          isBelowLimit(spelt) &&
          (follows || compareNumbers(numbersOf(spelt), numbersOf(lowest)) >= 0),
        // A bare version is only a wish, which Maven lets a user's own overrule.
        admits: (then, now) =>
          opening && highest === undefined ? then.compare(now) === 0 : isBelowLimit(now.text),
      } satisfies Dependency,
    ];
  });
}

function numbersOf(version: string): number[] {
  return /\d+(?:\.\d+)*/.exec(version)?.[0].split(".").map(Number) ?? [];
}
