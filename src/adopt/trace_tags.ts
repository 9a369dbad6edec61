import { attempt } from "../errors.ts";
import type { Git } from "../git/git.ts";
import { readObjects } from "../git/objects.ts";
import type { Module } from "../manifest/model/module.ts";
import { decode } from "../text/decode.ts";
import { isPlaceholder, isSameVersion } from "../workspace/held_version.ts";
import type { Home, Root, TracedTagSet } from "./choose_owners.ts";
import type { PackageLayout } from "./layout.ts";
import type { TagSet } from "./tag_sets.ts";

const MANIFESTS = ["go.mod", "package.json", "Cargo.toml", "pyproject.toml", "pom.xml"];
const LEAD_LENGTH = 12;

/** Finds each tag set's home, and reads its manifest at the tag set's last tags, in one git process. */
export async function traceTagSets(
  git: Git,
  tagSets: readonly TagSet[],
  layout: PackageLayout,
): Promise<TracedTagSet[]> {
  const asked = tagSets.map((tagSet) => {
    const home = layout.homeOf(tagSet.name);
    const module = layout.moduleIn(home?.folder ?? "");
    const paths = module
      ? [module.places[0]?.path ?? module.manifest]
      : MANIFESTS.flatMap((name) => home ? `${home.folder}/${name}` : []);
    const names = paths.map((path) => `${tagSet.last.commit}:${path}`);
    const prior = tagSet.tags[tagSet.tags.indexOf(tagSet.last) + 1];
    const earlier = !home && module && prior
      ? [{ name: `${prior.commit}:${paths[0]}`, version: prior.text }]
      : [];
    return { tagSet, home, module, names, earlier };
  });
  const names = [
    ...new Set(
      asked.flatMap(({ names, earlier }) => [...names, ...earlier.map(({ name }) => name)]),
    ),
  ];
  const objects = await readObjects(git, names);
  const texts = new Map(objects.map((each, at) => [names[at], each && decode(each.bytes).text]));
  return asked.map(({ tagSet, home, module, names, earlier }) => {
    const old = names.map((name) => texts.get(name)).find((text) => text !== undefined);
    if (old === undefined) return { ...tagSet, home };
    if (!module) return { ...tagSet, home, wasRemoved: true };
    const held = versionsLike(module, old, layout).filter((text) => !isPlaceholder(text));
    const oldName = /^[\s{]{0,80}"?name"?\s{0,9}[:=]\s{0,9}["']([^"'\n]+)/m.exec(old)?.[1];
    return {
      ...tagSet,
      home,
      wasHeld: held.length ? held.some((text) => isSameVersion(text, tagSet.last.text)) : undefined,
      wasHeldBefore: earlier.some(({ name, version }) =>
        versionsLike(module, texts.get(name) ?? "", layout).some((text) =>
          isSameVersion(text, version)
        )
      ),
      wasRenamed: !!home?.name && oldName === tagSet.name && home.name !== oldName,
    };
  });
}

/**
 * Gives tags such as `v1.2.3` to the only member that has their version, if the other members have
 * tags of their own and the root has no version. A member named after the project counts as the root.
 */
export function assignUnprefixedTags(
  traced: readonly TracedTagSet[],
  members: readonly Home[],
  root: Root,
): TracedTagSet[] {
  const tagged = new Set(traced.flatMap(({ home }) => home?.folder ?? []));
  return traced.map((tagSet) => {
    if (tagSet.stem || root.version || root.isPublished || tagged.size < 2) return tagSet;
    const [home, ...others] = members.filter(({ version }) =>
      isSameVersion(version, tagSet.last.text)
    );
    const isOwner = home?.name && home.isPublished && others.length === 0 &&
      !tagged.has(home.folder) && !root.names.includes(home.name.toLowerCase());
    return isOwner ? { ...tagSet, home } : tagSet;
  });
}

/** The versions in an older `text` of a manifest, found by the words that precede its version now. */
function versionsLike(
  { places: [place] }: Module,
  text: string,
  { tree }: PackageLayout,
): string[] {
  const before = place && attempt(() => tree.read(place.path))?.slice(0, place.start);
  if (before === undefined) return [];
  const lead = before.slice(-LEAD_LENGTH).split("\n").at(-1)!.trimStart();
  return (lead ? text.split(lead).slice(1) : text.split("\n"))
    .flatMap((rest) => /^v?\d[\w.+~-]*/.exec(rest)?.[0] ?? []);
}
