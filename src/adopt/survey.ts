import { trackedFiles } from "../git/edits.ts";
import type { Conflict } from "../plan/conflicts.ts";
import type { Project } from "../release/project.ts";
import { filesOnDisk } from "../source/dirty/work_tree.ts";
import { basename } from "../text/paths.ts";
import { counted } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import { semver } from "../version/schemes/semver.ts";
import { Version } from "../version/version.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import { packageFolders } from "../workspace/packages.ts";
import { readWorkspace } from "../workspace/workspace.ts";
import type { Advice } from "./advice.ts";
import { Changelogs } from "./changelogs.ts";
import { chooseLines, type Lines, type Root } from "./choose_lines.ts";
import { assignUnprefixedTags, traceFamilies } from "./family_owners.ts";
import { commitAdvice } from "./commit_advice.ts";
import { folderOf, PackageLayout } from "./layout.ts";
import { noteAdvice } from "./note_advice.ts";
import { readTagDates } from "./dated_tags.ts";
import { learnVersionFiles, packageLists, stampAdvice, stampOffers } from "./stamp_advice.ts";
import { tagAdvice } from "./tag_advice.ts";
import { type DatedTag, familiesOf, isNewer, patternOf } from "./tag_families.ts";

/** What `init` found. */
export interface Survey {
  advice: Advice[];
  /** What the user may want too. */
  offers: Advice[];
  /** What the advice leaves out. */
  remarks: string[];
  conflicts: Conflict[];
  tags: readonly DatedTag[];
  layout: PackageLayout;
  changelogs: Changelogs;
}

/** The evidence for every setting other than the tags' own. */
interface Findings {
  project: Project;
  lines: Lines;
  layout: PackageLayout;
  changelogs: Changelogs;
  /** The packages' folders. */
  folders: string[];
}

/** Each gives the settings that its own evidence calls for. */
const ADVISERS: ((findings: Findings) => Advice[] | Promise<Advice[]>)[] = [
  commitAdvice,
  firstReleaseAdvice,
  dependentsAdvice,
  groupsAdvice,
  branchesAdvice,
  noteAdvice,
];
const MOST_NAMED = 8;

/** Looks at the tags, the history and the files, with a fixed number of git processes. */
export async function survey(project: Project, top: string): Promise<Survey> {
  const [tags, tracked] = await Promise.all([readTagDates(project), trackedFiles(project.git)]);
  const layout = new PackageLayout(await filesOnDisk(project), tracked);
  const traced = await traceFamilies(project.git, familiesOf(tags), layout);
  const published = traced.flatMap(({ home }) =>
    home?.isPublished && !home.inherits ? home.folder : []
  );
  const known = new Set(traced.flatMap(({ tags }) => tags.map(({ text }) => text)));
  const changelogs = new Changelogs(layout.tree, published, [...known]);
  const root: Root = {
    ...layout.homeAt(""),
    names: [basename(top), ...layout.rootNames].map((name) => name.toLowerCase()),
    logs: (version) => changelogs.in("")?.has(version) ?? false,
  };
  const members = layout.members
    .filter(({ version }) =>
      traced.some(({ stem, last }) => !stem && isSameVersion(version, last.text))
    )
    .map(({ manifest }) => layout.homeAt(folderOf(manifest)));
  const lines = chooseLines(assignUnprefixedTags(traced, members, root), root);
  const untagged = traced.length ? [] : packageFolders(layout.tree, layout.modules);
  const folders = untagged.length > 1 ? untagged : lines.packages.map(({ home }) => home.folder);
  const versionFiles = await learnVersionFiles(project, lines, layout);
  const { advice, remarks } = tagAdvice(lines, packageLists(versionFiles));
  advice.push(...stampAdvice(versionFiles));
  if (untagged.length > 1) {
    advice.push({
      key: "packages",
      value: Object.fromEntries(folders.map((folder) => [basename(folder), { paths: [folder] }])),
      why: "Each of these gets its own tags and version.",
    });
  }
  const findings = { project, lines, layout, changelogs, folders };
  for (const adviser of ADVISERS) advice.push(...await adviser(findings));
  return {
    // Of two pieces of advice on one setting, the later stands.
    advice: [...new Map(advice.map((each) => [each.key, each])).values()],
    offers: stampOffers(versionFiles),
    remarks: [...remarks, ...leftOutOf(findings)],
    conflicts: [...rivalries(lines), ...unreadTags(tags, lines)],
    tags,
    layout,
    changelogs,
  };
}

function firstReleaseAdvice({ project, lines, layout: { tree, modules } }: Findings): Advice[] {
  if (lines.all.length) return [];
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

function dependentsAdvice({ lines, layout, folders }: Findings): Advice[] {
  const homes = lines.root ? [...folders, ""] : folders;
  const modules = homes.flatMap((folder) => layout.moduleIn(folder) ?? []);
  const manifests = new Set(modules.map(({ manifest }) => manifest));
  const areLinked = modules.some(({ dependencies }) =>
    dependencies.some(({ on, isDevelopment }) => !isDevelopment && manifests.has(on))
  );
  const why = "Also release a package when a dependency's new version is outside its range.";
  return areLinked ? [{ key: "release.dependents", value: "out-of-range", why }] : [];
}

function groupsAdvice({ lines }: Findings): Advice[] {
  const names = lines.packages.filter(({ home }) => home.inherits).map(({ name }) => name!).sort();
  const why = "These take their version from one place.";
  return names.length > 1 ? [{ key: "release.groups", value: [names], why }] : [];
}

function branchesAdvice({ lines, changelogs }: Findings): Advice[] {
  for (const { home, families } of lines.all) {
    const aside = families.flatMap(({ tags }) => tags).filter(({ depth }) => depth === undefined);
    const changelog = aside.length > 1 ? changelogs.in(home.folder) : undefined;
    const logged = aside.filter(({ text }) => changelog?.has(text));
    if (logged.length < 2) continue;
    const why = `${changelog!.path} covers releases of other branches, such as ${logged[0].text}.`;
    return [{ key: "changelog.allBranches", value: true, why }];
  }
  return [];
}

function leftOutOf({ lines, layout, folders }: Findings): string[] {
  const listed = (names: string[], what: string): string[] => {
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
    return names.length ? [`${what}: ${names.slice(0, MOST_NAMED).join(", ")}${more}`] : [];
  };
  const untagged = layout.members.filter(({ isPrivate }) => !isPrivate && lines.packages.length)
    .map(({ manifest }) => folderOf(manifest)).filter((folder) => !folders.includes(folder));
  return [
    ...listed(
      lines.leftOut.map(({ tags: [newest] }) => newest.name),
      "tags named in other ways, the newest of each",
    ),
    ...listed([...new Set(untagged)], "packages with no tags of their own"),
  ];
}

function rivalries({ root, rivals }: Lines): Conflict[] {
  return rivals.slice(0, MOST_NAMED).map((rival) => ({
    about: `${rival.last.name} is newer than ${
      root!.families[0].last.name
    }, and follows another tag pattern.`,
    choices: [
      `If that is how releases are named now, put ${
        shellCommand(patternOf(rival))
      } first in tags.pattern.`,
      "If it is a package's tag, list the package under packages.",
      "If it is not a release, nothing needs to change.",
    ],
  }));
}

/** Tags such as `release-1-2-3` may be the releases, though no pattern reads them. */
function unreadTags(tags: readonly DatedTag[], { all, leftOut }: Lines): Conflict[] {
  const chosen = all.flatMap(({ families }) => families);
  const known = chosen.length ? [...chosen, ...leftOut] : [];
  const read = new Set(
    known.flatMap((
      each,
    ) => [...each.tags.map(({ name }) => name), ...each.markers, ...each.rebuilds]),
  );
  const unread = tags.filter((tag) =>
    tag.depth !== undefined && /\d\D\d/.test(tag.name) && !read.has(tag.name) &&
    !tag.name.includes("/") && chosen.every(({ last }) => isNewer(tag, last))
  );
  if (unread.length < (chosen.length ? 3 : 1)) return [];
  const example = unread.at(-1)!.name;
  return [{
    about: `No version was read from ${counted(unread.length, "recent tag")}, such as ${example}.`,
    choices: [
      "If they are releases, describe them with tags.pattern and schemes.",
      "Or name the version of the next release: annotag release VERSION",
    ],
  }];
}
