import { compareNumbers } from "../../text/order.ts";
import { type Pom, Reactor } from "./maven_reactor.ts";
import { type Dependency, type Ecosystem, newModule, type Place } from "../model/module.ts";
import { contentOf, descend } from "../syntax/xml.ts";
import { groupIn, type LocatedText } from "../model/located_text.ts";
import { placeOf } from "../model/requirement.ts";

/** Maven: the modules of a reactor, their parents, and their needs of each other. */
export const MAVEN: Ecosystem = {
  name: "maven",
  files: /pom\.xml|\.mvn\/maven\.config/,
  usualPlaces: ["pom.xml"],
  modulesAround(path, tree) {
    const reactor = new Reactor(path.replace(/\.mvn\/maven\.config$/, "pom.xml"), tree);
    const children = Map.groupBy(reactor.poms, (pom) => reactor.parentOf(pom));
    return reactor.poms.map((pom) => {
      const definer = reactor.ancestryOf(pom).find(({ version }) => version);
      const own = placesOf(reactor, pom, definer?.version);
      const copies = (children.get(pom) ?? []).flatMap((child) =>
        placesOf(reactor, child, child.parent?.version)
      );
      return newModule("maven", pom.path, {
        name: reactor.nameOf(pom),
        version: reactor.versionOf(pom),
        isPrivate: reactor.property(pom, "maven.deploy.skip")?.text === "true",
        places: own.length ? [...own, ...copies] : [],
        dependencies: dependenciesOf(reactor, pom),
      });
    });
  },
};

const PROPERTY = /^\$\{([\w.-]+)\}((?:\$\{(?:sha1|changelist)\}){0,2})$/;
// Elsewhere in a plugin's configuration, coordinates name such as an old release to compare with.
const REFERENCE =
  /^(?!.*\/configuration\/).*\/(?:dependency|plugin|extension)$|\/(?:annotationProcessorPaths\/\w+|artifactItem)$/;

/** Where `written` is defined, as `pom` sees it: in place, or in the properties that it names. */
function placesOf(reactor: Reactor, pom: Pom, written?: LocatedText, depth = 0): Place[] {
  if (!written || depth > 10) return [];
  // Of a range such as `[1.0,2.0)`, only the lower bound follows a sibling.
  const value = groupIn(written, /^\[\s*([^,\]\s]*)/) ?? written;
  if (!value.text.includes("${")) return [placeOf(value, "maven")];
  const [, name, rest] = PROPERTY.exec(value.text) ?? [];
  const first = name ? placesOf(reactor, pom, reactor.property(pom, name), depth + 1) : [];
  if (first.length === 0) return [];
  // In `${revision}${sha1}${changelist}`, the first takes the whole version.
  const suffixes = (rest.match(/\w+/g) ?? []).flatMap((each) => reactor.property(pom, each) ?? []);
  return [...first, ...suffixes.map((each) => ({ ...placeOf(each, "maven"), write: () => "" }))];
}

function dependenciesOf(reactor: Reactor, pom: Pom): Dependency[] {
  return pom.elements.filter(({ path }) => REFERENCE.test(path)).flatMap((element) => {
    const [group, artifact, written, scope] = ["groupId", "artifactId", "version", "scope"].map(
      (name) => descend(element, name).map((child) => contentOf(pom.path, pom.text, child)).at(0),
    );
    const sibling = artifact &&
      reactor.named(reactor.expand(pom, `${group?.text}:${artifact.text}`));
    if (!sibling) return [];
    const isUsed = element.path.endsWith("/dependencies/dependency") &&
      !element.path.includes("/plugin/");
    const range = written ? reactor.expand(pom, written.text) : reactor.versionOf(sibling);
    if (range === undefined) return [];
    const [, opening = "", lowest, highest, closing] =
      /^([[(])([^,]*)(?:,([^,]*))?([\])])$/.exec(range) ?? [range, "", range];
    const isBelowLimit = (version: string): boolean =>
      !highest?.trim() ||
      compareNumbers(numbersOf(version), numbersOf(highest)) < (closing === "]" ? 1 : 0);
    const follows = opening !== "(" && reactor.isVersionOf(sibling, lowest.trim());
    // Any other single version is a release from a repository, and not the sibling.
    if (!follows && highest === undefined) return [];
    return {
      on: sibling.path,
      isDevelopment: !isUsed || scope?.text === "test",
      range,
      places: follows ? placesOf(reactor, pom, written) : [],
      isOwnVersion: follows && /^\[?\$\{(?:project|pom)\.version\}/.test(written?.text ?? ""),
      resolvesWith: (spelt) =>
        isBelowLimit(spelt) &&
        (follows || compareNumbers(numbersOf(spelt), numbersOf(lowest)) >= 0),
      // A bare version is only a wish, which Maven lets a user's own overrule.
      admits: (then, now) =>
        opening && highest === undefined ? then.compare(now) === 0 : isBelowLimit(now.text),
    };
  });
}

function numbersOf(version: string): number[] {
  return /\d+(?:\.\d+)*/.exec(version)?.[0].split(".").map(Number) ?? [];
}
