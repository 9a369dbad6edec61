import { footerLine } from "../annotation/footer.ts";
import type { Gate } from "../gate/gate.ts";
import { isAnnotated } from "../git/refs.ts";
import { currentTagger, type NewTag, type PlacedTag } from "../git/tags.ts";
import { readTagObjectsIfAny, treesOf } from "../git/tree_tags.ts";
import { companionName, parseCompanion } from "../release/companions.ts";
import { hasDatedKeys } from "../release/verify.ts";

/**
 * Places amendments and deployments where `git describe` never names them. Of two annotated tags on
 * a commit it takes the later, so a companion is dated just before its release. It prefers any
 * annotated tag to a lightweight one, so there a companion goes on the commit's tree.
 */
export async function placeTags(
  gate: Gate,
  tags: readonly NewTag[],
  { sign, deployed }: { sign: boolean; deployed?: string },
): Promise<readonly PlacedTag[]> {
  if (!tags.some(({ name }) => parseCompanion(name))) return tags;
  const [{ identity }, trees, dates] = await Promise.all([
    currentTagger(gate.git),
    treesOf(gate.git, tags.map(({ commit }) => commit)),
    sign && await hasDatedKeys(gate.git, gate.config) ? [] : datesToPrecede(gate, tags, deployed),
  ]);
  const made = identity.moment!;
  return tags.map((tag, index): PlacedTag => {
    if (!parseCompanion(tag.name)) return tag;
    const footer = footerLine(tag.name, { made, commit: tag.commit });
    const date = dates[index];
    return date
      ? { ...tag, footer, seconds: Math.min(date - 1, made.seconds) }
      : { ...tag, footer, tree: trees.get(tag.commit) };
  });
}

/**
 * For each tag, the tagger date of its release. A lightweight release has none, but a first amendment
 * on its commit serves as well, and older versions of annotag see only tags on commits.
 */
async function datesToPrecede(
  { git, tags: existing }: Gate,
  tags: readonly NewTag[],
  deployed = "",
): Promise<(number | undefined)[]> {
  const annotated = new Map(existing.filter(isAnnotated).map(({ name, object }) => [name, object]));
  const ids = tags.map(({ name }) => {
    const companion = parseCompanion(name);
    const subject = companion?.kind === "amendment" ? companion.subject : deployed;
    return annotated.get(subject) ??
      annotated.get(companionName({ kind: "amendment", subject, number: 1 }));
  });
  return (await readTagObjectsIfAny(git, ids)).map((object, index) =>
    object?.target === tags[index].commit && !object.footer
      ? object.tagger?.moment?.seconds
      : undefined
  );
}
