import { compareNumbers } from "../../text/order.ts";
import { quoted } from "../../text/printable.ts";
import { isPlaceholder, type Pom, Reactor } from "./maven_reactor.ts";
import { type Dependency, type Ecosystem, newModule, type Place } from "../model/module.ts";
import { contentOf, descend } from "../syntax/xml.ts";
import { groupIn, type LocatedText } from "../model/located_text.ts";
import { placeOf } from "../model/requirement.ts";

/** Maven: the modules of a reactor, their parents, and their needs of each other. */
export const MAVEN: Ecosystem = {
  name: "maven",
  files: /pom\.xml|\.mvn\/(?:maven|jvm)\.config/,
  usualPlaces: ["pom.xml"],
  modulesAround(path, tree) {
    const reactor = new Reactor(path.replace(/\.mvn\/\w+\.config$/, "pom.xml"), tree);
    const children = Map.groupBy(reactor.poms, (pom) => reactor.parentOf(pom));
    return reactor.poms.map((pom) => {
      const definer = reactor.ancestryOf(pom).find(({ version }) => version);
      const caveats: string[] = [];
      const own = placesOf(reactor, pom, definer?.version, caveats);
      const copies = (children.get(pom) ?? []).flatMap((child) =>
        placesOf(reactor, child, child.parent?.version)
      );
      return newModule("maven", pom.path, {
        name: reactor.nameOf(pom),
        version: reactor.versionOf(pom),
        isPrivate: reactor.property(pom, "maven.deploy.skip")?.text === "true",
        places: own.length ? [...own, ...copies] : [],
        dependencies: dependenciesOf(reactor, pom),
        caveats: () => caveats,
      });
    });
  },
};

const PROPERTY = /^\$\{([\w.-]+)\}((?:\$\{(?:sha1|changelist)\}){0,2})$/;
// Other coordinates in a plugin's configuration may name an old release to compare with.
const REFERENCE =
  /^(?!.*\/configuration\/).*\/(?:dependency|plugin|extension)$|\/(?:annotationProcessorPaths\/\w+|artifactItem)$/;

/**
 * Where `written` is defined, as `pom` sees it: in place, or in the properties that it names.
 * Each definition that can overrule those places is noted in `caveats`.
 */
function placesOf(
  reactor: Reactor,
  pom: Pom,
  written: LocatedText | undefined,
  caveats: string[] = [],
): Place[] {
  const seen = new Set<string>();
  // A profile that must be asked for, and has a value of its own, is meant to build something else.
  function valuesOf(name: string): LocatedText[] {
    if (seen.has(name) || seen.add(name).size > 10) return [];
    const definitions = reactor.definitionsOf(pom, name);
    const coreOf = (value?: LocatedText): string => value?.text.replace(/-SNAPSHOT$/, "") ?? "";
    return definitions.flatMap(({ value, profile }) => {
      if (!value) return [];
      const core = coreOf(value);
      if (!profile || !core || isPlaceholder(core) || core === coreOf(definitions[0].value)) {
        return [value];
      }
      caveats.push(
        `${value.path}: the profile ${profile} sets ${name} to ${
          quoted(value.text)
        }, which overrules the stamped version`,
      );
      return [];
    });
  }
  function follow(written: LocatedText): Place[] {
    // Of a range such as `[1.0,2.0)`, only the lower bound follows a sibling.
    const value = groupIn(written, /^\[\s*([^,\]\s]*)/) ?? written;
    if (!value.text.includes("${")) return [placeOf(value, "maven")];
    const [, name, rest] = PROPERTY.exec(value.text) ?? [];
    const first = name ? valuesOf(name).flatMap(follow) : [];
    if (first.length === 0) {
      if (seen.has(name) && reactor.property(pom, name)) return [];
      caveats.push(`${value.path}: ${quoted(value.text)} can overrule the stamped version`);
      return [];
    }
    // In `${revision}${sha1}${changelist}`, the first takes the whole version.
    const suffixes = (rest.match(/\w+/g) ?? []).flatMap(valuesOf);
    return [...first, ...suffixes.map((each) => ({ ...placeOf(each, "maven"), write: () => "" }))];
  }
  return written ? follow(written) : [];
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
      // A version without brackets is a soft requirement, which any other can replace.
      admits: (then, now) =>
        opening && highest === undefined ? then.compare(now) === 0 : isBelowLimit(now.text),
    };
  });
}

function numbersOf(version: string): number[] {
  return /\d+(?:\.\d+)*/.exec(version)?.[0].split(".").map(Number) ?? [];
}
