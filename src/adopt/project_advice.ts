import { debianSource, nameFromPath } from "../source/changelog/project_name.ts";
import { semver } from "../version/schemes/semver.ts";
import { Version } from "../version/version.ts";
import { readWorkspace } from "../workspace/workspace.ts";
import type { Advice } from "./advice.ts";
import type { TagOwner } from "./choose_owners.ts";
import { chooseScheme } from "./choose_scheme.ts";
import type { Findings } from "./findings.ts";
import { shortName } from "./layout.ts";
import { CHANGESETS_CONFIG } from "./note_advice.ts";

const RELEASES_IN_STEP = 3;

export function firstReleaseAdvice(
  { project, owners, layout: { tree, modules } }: Findings,
): Advice[] {
  if (owners.all.length) return [];
  const workspace = readWorkspace(tree, project.config.settings, {
    modules,
    packages: [undefined],
  });
  const first = workspace.modulesOf(undefined).find(({ places, version = "" }) =>
    places.length && !/^0\.[01]\.0(?:-|$)/.test(version) && Version.tryParse(version, semver)
  );
  const why = `There is no tag yet, and ${first?.places[0].path} has this version.`;
  return first ? [{ key: "release.first", value: first.version!, why }] : [];
}

/** Without a setting, the project is named after the folder that it was cloned into. */
export async function nameAdvice({ project, layout }: Findings): Promise<Advice[]> {
  const module = layout.moduleIn("");
  if (!module?.name || module.isPrivate || await debianSource(project.files)) return [];
  const name = shortName(module.name).replace(/-parent$/, "");
  const value = nameFromPath(name);
  const isNeeded = /^\w[\w.+-]*$/.test(name) &&
    value !== nameFromPath(project.repository.gitDirectory);
  return isNeeded ? [{ key: "name", value, why: `The project's name in ${module.manifest}.` }] : [];
}

export function dependentsAdvice({ owners, layout, folders }: Findings): Advice[] {
  const homes = owners.root ? [...folders, ""] : folders;
  const modules = homes.flatMap((folder) => layout.moduleIn(folder) ?? []);
  const manifests = new Set(modules.map(({ manifest }) => manifest));
  const areLinked = modules.some(({ dependencies }) =>
    dependencies.some(({ on, isDevelopment }) => !isDevelopment && manifests.has(on))
  );
  const why = "Also release a package when a dependency's new version is outside its range.";
  return areLinked ? [{ key: "release.dependents", value: "out-of-range", why }] : [];
}

export function groupsAdvice({ owners: { root, packages }, layout }: Findings): Advice[] {
  const hasChangesets = layout.tree.find(CHANGESETS_CONFIG).length > 0;
  const withRoot = packages.filter((each) => root && !hasChangesets && isTaggedWith(root, each));
  const names = packages.filter((each) => each.home.inherits || withRoot.includes(each))
    .map(({ name }) => name!).sort();
  const group = withRoot.length ? [".", ...names] : names;
  const why = "These are released together, with one version.";
  return group.length > 1 ? [{ key: "release.groups", value: [group], why }] : [];
}

/** Whether `other` has each of the root's last releases too, on the same commit. */
function isTaggedWith(root: TagOwner, other: TagOwner): boolean {
  const shared = root.tagSets[0].tags.slice(0, RELEASES_IN_STEP).filter(({ commit, text }) =>
    other.tagSets[0].tags.some((tag) => tag.commit === commit && tag.text === text)
  );
  const schemeOf = ({ tagSets, home }: TagOwner): string =>
    chooseScheme(tagSets, home.ecosystem).scheme.name;
  return shared.length === RELEASES_IN_STEP && schemeOf(root) === schemeOf(other);
}

export function branchesAdvice({ owners, changelogs }: Findings): Advice[] {
  for (const { home, tagSets } of owners.all) {
    const aside = tagSets.flatMap(({ tags }) => tags).filter(({ depth }) => depth === undefined);
    const changelog = aside.length > 1 ? changelogs.in(home.folder) : undefined;
    const logged = aside.filter(({ text }) => changelog?.has(text));
    if (logged.length < 2) continue;
    const why = `${changelog!.path} covers releases of other branches, such as ${logged[0].text}.`;
    return [{ key: "changelog.allBranches", value: true, why }];
  }
  return [];
}
