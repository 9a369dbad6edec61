import { trackedFiles } from "../git/edits.ts";
import type { Conflict } from "../plan/conflicts.ts";
import type { Project } from "../release/project.ts";
import { filesOnDisk } from "../source/dirty/work_tree.ts";
import { basename } from "../text/paths.ts";
import { counted } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import { isSameVersion } from "../workspace/held_version.ts";
import { packageFolders } from "../workspace/packages.ts";
import type { Advice } from "./advice.ts";
import { Changelogs } from "./changelogs.ts";
import { chooseOwners, type Root, type TagOwners } from "./choose_owners.ts";
import { assignUnprefixedTags, traceTagSets } from "./trace_tags.ts";
import { commitAdvice } from "./commit_advice.ts";
import type { Findings } from "./findings.ts";
import { folderOf, PackageLayout } from "./layout.ts";
import { noteAdvice } from "./note_advice.ts";
import {
  branchesAdvice,
  dependentsAdvice,
  firstReleaseAdvice,
  groupsAdvice,
  nameAdvice,
} from "./project_advice.ts";
import { readTagDates } from "./dated_tags.ts";
import { learnVersionFiles, packageLists, stampAdvice, stampOffers } from "./stamp_advice.ts";
import { tagAdvice } from "./tag_advice.ts";
import { type DatedTag, isNewer, patternOf, tagSetsOf } from "./tag_sets.ts";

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

/** Each gives the settings that its own evidence calls for. */
const ADVISERS: ((findings: Findings) => Advice[] | Promise<Advice[]>)[] = [
  nameAdvice,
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
  const traced = await traceTagSets(project.git, tagSetsOf(tags), layout);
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
  const owners = chooseOwners(assignUnprefixedTags(traced, members, root), root);
  const untagged = traced.length ? [] : packageFolders(layout.tree, layout.modules);
  const folders = untagged.length > 1 ? untagged : owners.packages.map(({ home }) => home.folder);
  const versionFiles = await learnVersionFiles(project, owners, layout);
  const { advice, remarks } = tagAdvice(owners, packageLists(versionFiles));
  advice.push(...stampAdvice(versionFiles));
  if (untagged.length > 1) {
    advice.push({
      key: "packages",
      value: Object.fromEntries(folders.map((folder) => [basename(folder), { paths: [folder] }])),
      why: "Each of these gets its own tags and version.",
    });
  }
  const findings = { project, owners, layout, changelogs, folders };
  for (const adviser of ADVISERS) advice.push(...await adviser(findings));
  return {
    // Later advice on a setting replaces earlier advice.
    advice: [...new Map(advice.map((each) => [each.key, each])).values()],
    offers: stampOffers(versionFiles),
    remarks: [...remarks, ...leftOutOf(findings)],
    conflicts: [...rivalries(owners), ...unreadTags(tags, owners)],
    tags,
    layout,
    changelogs,
  };
}

function leftOutOf({ owners, layout, folders }: Findings): string[] {
  const listed = (names: string[], what: string): string[] => {
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
    return names.length ? [`${what}: ${names.slice(0, MOST_NAMED).join(", ")}${more}`] : [];
  };
  const untagged = layout.members.filter(({ isPrivate }) => !isPrivate && owners.packages.length)
    .map(({ manifest }) => folderOf(manifest)).filter((folder) => !folders.includes(folder));
  return [
    ...listed(
      owners.leftOut.map(({ tags: [newest] }) => newest.name),
      "tags named in other ways, the newest of each",
    ),
    ...listed([...new Set(untagged)], "packages with no tags of their own"),
  ];
}

function rivalries({ root, rivals }: TagOwners): Conflict[] {
  return rivals.slice(0, MOST_NAMED).map((rival) => ({
    about: `${rival.last.name} is newer than ${
      root!.tagSets[0].last.name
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
function unreadTags(tags: readonly DatedTag[], { all, leftOut }: TagOwners): Conflict[] {
  const chosen = all.flatMap(({ tagSets }) => tagSets);
  const known = chosen.length ? [...chosen, ...leftOut] : [];
  const read = new Set([
    ...known.flatMap(({ tags }) => tags).map(({ name }) => name),
    ...known.flatMap(({ markers, withOtherEnding }) => [...markers, ...withOtherEnding]),
  ]);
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
