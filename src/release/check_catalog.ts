import { cannotAnswer } from "../errors.ts";
import { abridged, counted } from "../text/printable.ts";
import type { Catalog } from "./catalog.ts";
import { groupByPattern } from "./other_patterns.ts";
import type { Project } from "./project.ts";

/** The catalog, with its warnings reported once. It fails if the releases seem to be named by another pattern. */
export function checkedCatalog(project: Project): Catalog {
  refuseOtherPatterns(project);
  project.once(reportCatalog);
  return project.catalog;
}

function reportCatalog({ catalog, warn }: Project): void {
  for (const warning of catalog.warnings) warn(warning);
}

/** Fails if no tag has the default name but others hold versions, since 0.0.0 would be a believable wrong answer. */
export function refuseOtherPatterns({ catalog, config, naming }: Project): void {
  const { explicit, packageName, pattern, scheme } = naming;
  if (catalog.releases.length || catalog.lightweight.length || explicit) return;
  if (packageName !== undefined && packageName in config.settings.packages) return;
  const groups = groupByPattern(catalog.others, scheme);
  if (groups.length === 0) return;
  throw cannotAnswer(
    `no tag is named ${pattern} with a ${scheme.name} version, but there are other version tags`,
    ...packageName === undefined && Object.keys(config.settings.packages).length
      ? ["The config lists packages. If you mean one of them, name it with --package."]
      : [],
    "Say which tags are releases, with one of these flags or the same setting in .annotag.yaml:",
    ...abridged(
      groups.map(({ flags, tags }) =>
        `${flags}: ${counted(tags.length, "tag")}, such as ${tags.at(-1)!.name}`
      ),
      20,
    ),
    "If none of them are, set a pattern for new tags: --tag-pattern 'v{version}'",
  );
}
