import { parseIfPlain } from "../../annotation/plain.ts";
import { loadConfig, parseOptionsOf } from "../../config/config.ts";
import { committedFolder, findConfigFile } from "../../config/folder.ts";
import { AnnotagError, Exit } from "../../errors.ts";
import { isAnnotated, type TagRef } from "../../git/refs.ts";
import { amendmentsAmong, isInCompanionFolder, parseCompanion } from "../../release/companions.ts";
import type { TagNaming } from "../../release/naming.ts";
import type { Gate } from "../gate.ts";
import { type GatedTag, GatedTags } from "../gated_tags.ts";
import { readTagsById } from "../proposal.ts";

/** Knows which published tags must never move or be deleted. */
export class PublishedTags {
  #byName: Map<string, TagRef> | undefined;
  #amended: Set<string> | undefined;
  #isPackage = new Map<TagNaming, boolean>();

  constructor(private readonly gate: Gate, private readonly gatedTags: GatedTags) {}

  /** The published tag of that name. */
  find(name: string): TagRef | undefined {
    return (this.#byName ??= new Map(this.gate.tags.map((tag) => [tag.name, tag]))).get(name);
  }

  /** Whether the published tag is a release or a companion, or was one under earlier settings. */
  async isImmutable(name: string): Promise<boolean> {
    const tag = this.find(name);
    this.#amended ??= new Set(amendmentsAmong(this.gate.tags).map(({ subject }) => subject));
    const gated = this.classify(name, !tag || isAnnotated(tag));
    if (gated?.kind === "release" || gated?.kind === "deployment") return true;
    const companion = parseCompanion(name);
    // An amendment without its release may go: it would only block tagging that release.
    if (companion) return /\d/.test(companion.subject) && !!this.find(companion.subject);
    if (!tag || isInCompanionFolder(name) || !/\d/.test(name)) return false;
    if (this.#amended.has(name)) return true;
    // Settings in the git directory leave no history, so the tag itself must tell.
    if (isAnnotated(tag) && (!gated && /\d\.\d/.test(name) || await this.#isStructured(tag))) {
      return true;
    }
    return await this.#countsInOwnCheckout(tag);
  }

  async #isStructured({ object: id }: TagRef): Promise<boolean> {
    const { git, config } = this.gate;
    const message = (await readTagsById(git, [id])).get(id)?.object?.message;
    return message !== undefined && !parseIfPlain(message, parseOptionsOf(config));
  }

  async #countsInOwnCheckout(tag: TagRef): Promise<boolean> {
    try {
      const config = await loadConfig(
        await findConfigFile(committedFolder(this.gate.git, tag.commit)),
      );
      return (isAnnotated(tag) || config.settings["tags.lightweight"]) &&
        new GatedTags(config).asRead(tag.name)?.kind === "release";
    } catch (error) {
      // Under a broken config, no tag is a release.
      if (error instanceof AnnotagError && error.status === Exit.usage) return false;
      throw error;
    }
  }

  /**
   * What a tag is to the gate, given the published ones. Other tools keep tags in folders too, so
   * a folder with no sign of being a package is guarded only if the tag would count as a release.
   */
  classify(name: string, annotated: boolean): GatedTag | undefined {
    const gated = this.gatedTags.asRead(name);
    if (!gated) {
      const release = parseCompanion(name)?.subject;
      return release && /\d/.test(release) && this.find(release)
        ? { kind: "amendment", release }
        : undefined;
    }
    if (gated.kind !== "release" && gated.kind !== "malformed") return gated;
    const { naming } = gated;
    if (!this.gatedTags.isGuessed(naming)) return gated;
    const isMeant = gated.kind === "release" &&
      (annotated || this.gate.config.settings["tags.lightweight"] || /\/v\d[^/]*$/.test(name));
    if (!isMeant && !this.#isPackage.has(naming)) {
      this.#isPackage.set(
        naming,
        this.gate.tags.some((tag) => isAnnotated(tag) && naming.versionOf(tag.name)),
      );
    }
    return isMeant || this.#isPackage.get(naming) ? gated : undefined;
  }
}
