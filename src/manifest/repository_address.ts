import { isTable, valueAt } from "../document/document.ts";
import { parseToml } from "../document/toml.ts";
import { nodeAt, treeOf } from "./syntax/json.ts";
import { contentOf, elementsOf } from "./syntax/xml.ts";

/** What a manifest says about where the project is. */
export interface Addresses {
  /** Those that it gives for the repository. */
  stated: string[];
  /** Those that may be the repository's or any other page. */
  possible: string[];
}

type Found = Partial<Record<keyof Addresses, unknown[]>>;

const SOURCE_LABEL = /^(?:source(?:code)?|repo(?:sitory)?|code|github|gitlab)$/;
const INNER_PAGE =
  /^(\w+:\/\/[^/]+\/[^/]+\/.+?)\/(?:-|tree|blob|src\/(?:branch|main|master))(?:\/.*)?$/;
const NPM_HOSTS: Record<string, string> = {
  github: "github.com",
  gitlab: "gitlab.com",
  bitbucket: "bitbucket.org",
  sourcehut: "git.sr.ht",
};

const READERS: Record<string, (text: string) => Found> = {
  "package.json"(text) {
    const [short, long, home] = jsonValues(text, "repository", "repository.url", "homepage");
    const expanded = String(long ?? short ?? "").replace(
      /^(?:(github|gitlab|bitbucket|sourcehut):|(?=[\w-][\w.-]*\/[\w.-]+$))/,
      (_, name = "github") => `https://${NPM_HOSTS[name]}/`,
    );
    return { stated: [expanded], possible: [home] };
  },
  "Cargo.toml"(text) {
    const { value } = parseToml(text);
    const both = (key: string): unknown[] =>
      ["package", "workspace.package"].map((table) => valueAt(value, `${table}.${key}`));
    return { stated: both("repository"), possible: both("homepage") };
  },
  "pyproject.toml"(text) {
    const { value } = parseToml(text);
    const urls = ["project.urls", "tool.poetry", "tool.poetry.urls"]
      .map((path) => valueAt(value, path)).filter(isTable).flatMap(Object.entries);
    const labelled = (label: RegExp): unknown[] =>
      urls.filter(([key]) => label.test(key.toLowerCase().replace(/[^a-z]/g, ""))).map(([, url]) =>
        url
      );
    return { stated: labelled(SOURCE_LABEL), possible: labelled(/^home(?:page)?$/) };
  },
  "pom.xml": (text) => ({
    stated: xmlValues(text, /^\/project\/scm\/(?:url|connection)$/).map((address) =>
      address.replace(/^scm:(?:git:(?!\/\/))?/, "")
    ),
    possible: xmlValues(text, /^\/project\/url$/),
  }),
  "Directory.Build.props": (text) => ({ stated: xmlValues(text, /\/RepositoryUrl$/) }),
  "composer.json": (text) => ({
    stated: jsonValues(text, "support.source"),
    possible: jsonValues(text, "homepage"),
  }),
  "META.json": (text) => ({
    stated: jsonValues(text, "resources.repository.web", "resources.repository.url"),
  }),
  // What follows the owner and the name is a folder or a major version.
  "go.mod"(text) {
    const path = /^module[ \t]+"?([\w.-]+\/[\w.~-]+\/[\w.-]+)/m.exec(text)?.[1];
    return { possible: [path && `https://${path}`] };
  },
};

/** The manifests that can give an address, in the order that they are asked. */
export const ADDRESS_FILES: readonly string[] = Object.keys(READERS);

/** The addresses in one of {@linkcode ADDRESS_FILES}, cut down to the repository's own page. */
export function addressesIn(name: string, text: string): Addresses {
  const { stated = [], possible = [] } = READERS[name](text);
  // One with a variable in it is known only to the build tool.
  const usable = (values: unknown[]): string[] =>
    values.filter((value) => typeof value === "string").filter((value) => /^[^\s${}]+$/.test(value))
      .map((address) => address.replace(INNER_PAGE, "$1"));
  return { stated: usable(stated), possible: usable(possible) };
}

function jsonValues(text: string, ...paths: string[]): unknown[] {
  const root = treeOf(text);
  return paths.map((path) => nodeAt(root, path.split("."))?.value);
}

function xmlValues(text: string, path: RegExp): string[] {
  return elementsOf(text).filter((element) => path.test(element.path))
    .map((element) => contentOf("", text, element).text);
}
