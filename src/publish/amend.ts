import type { Annotation } from "../annotation/annotation.ts";
import { parseAnnotation } from "../annotation/parse.ts";
import { parseTagObject, TAG_OBJECT_LIMIT } from "../annotation/tag_object.ts";
import { parseOptionsOf } from "../config/config.ts";
import { refused } from "../errors.ts";
import { describeObjects, readObjectsWithin } from "../git/objects.ts";
import { isAnnotated, type TagRef } from "../git/refs.ts";
import type { NewTag } from "../git/tags.ts";
import { plainNotes } from "../model.ts";
import { draftOfTagged } from "../plan/draft.ts";
import { counts, type ReleaseTag } from "../release/catalog.ts";
import { amendmentsAmong, companionName } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { findRelease } from "../release/select.ts";
import { verifyTags } from "../release/verify.ts";
import { decode } from "../text/decode.ts";
import { withFinalNewline } from "./edit.ts";
import { composeMessage, type MessageRequest } from "./message.ts";
import { ignoreAdvice, skipsVersions } from "./mistakes.ts";
import { speaksOfYank, withYank } from "./yank_mark.ts";

/** The name of a release's next amendment. It is above every one there is, even one that does not count. */
export function nextAmendmentName(project: Project, { name }: ReleaseTag): string {
  const number = (project.once(amendmentsBySubject).get(name)?.at(-1)?.number ?? 0) + 1;
  return companionName({ kind: "amendment", subject: name, number });
}

/** `release` with the amendment that a new one replaces, even if this project reads without them. */
export function withLastAmendment(project: Project, release: ReleaseTag): ReleaseTag {
  const amendments = project.once(amendmentsBySubject).get(release.name);
  return { ...release, amendment: amendments?.findLast(({ tag }) => counts(tag, release))?.tag };
}

function amendmentsBySubject({ tags }: Project): Map<string, { tag: TagRef; number: number }[]> {
  return Map.groupBy(amendmentsAmong(tags), ({ subject }) => subject);
}

/** A release's next amendment, and the text that it has now, if that is a valid structured one. */
export interface Amendment {
  tag: NewTag;
  unchanged: string | undefined;
  /** Gives the final text, which keeps a yank that it does not speak of. */
  finish(message: string): string;
}

/** Starts an amendment from the release's current text, or if it has none, from a draft. */
export async function planAmendment(
  project: Project,
  wanted: string,
  request: MessageRequest,
): Promise<Amendment> {
  const { config } = project;
  const { release, text, annotation } = await currentText(project, wanted);
  // Signing an unverified text would vouch for it. A whole new text is the way to replace one.
  if (request.text === undefined) await verifyTags(project, [release]);
  const hasText = isAnnotated(withLastAmendment(project, release).amendment ?? release);
  const message = await composeMessage(
    config,
    () => hasText ? Promise.resolve(annotation) : draftOfTagged(project, release),
    { ...request, text: request.text ?? text, version: release.version.text },
  );
  const { yanked } = annotation;
  const yankOf = (text: string): string | null =>
    parseAnnotation(text, parseOptionsOf(config)).annotation.yanked;
  // Setting a field writes the text afresh, which drops a `yanked: false`.
  const isLifted = request.text !== undefined && speaksOfYank(config, request.text) &&
    yankOf(request.text) === null;
  return {
    tag: { name: nextAmendmentName(project, release), commit: release.commit, message },
    unchanged: text,
    finish(final): string {
      if (yanked === null || yankOf(final) !== null) return final;
      if (isLifted || speaksOfYank(config, final)) {
        project.warn(`this lifts the yank of ${release.name}`);
        return final;
      }
      const marked = withYank(config, final, yanked);
      project.warn(`${release.name} stays yanked; annotag yank --undo lifts that`);
      return marked;
    },
  };
}

/** The amendment that withdraws a release for `reason`, or with null takes that back. */
export async function planYank(
  project: Project,
  wanted: string,
  reason: string | null,
): Promise<NewTag> {
  const { release, annotation } = await currentText(project, wanted);
  await verifyTags(project, [release]);
  if (annotation.yanked === reason) {
    throw refused(
      `${release.name} is ${reason === null ? "not yanked" : "already yanked for that reason"}`,
    );
  }
  if (reason !== null) warnIfTooHigh(project, release);
  const syntax = annotation.syntax === "plain" ? undefined : annotation.syntax;
  const message = await composeMessage(
    project.config,
    () => Promise.resolve({ ...annotation, yanked: reason }),
    { syntax },
  );
  return { name: nextAmendmentName(project, release), commit: release.commit, message };
}

/** A yank does not undo a mistyped 20.0.0, since its number stays used. */
function warnIfTooHigh(project: Project, { name, version }: ReleaseTag): void {
  const [highest, below] = project.catalog.releases;
  if (highest?.name !== name || !below || !skipsVersions(project, below.version, version)) return;
  project.warn(
    `later releases still count on from ${version}; if that is too high, ${ignoreAdvice(name)}`,
  );
}

async function currentText(
  project: Project,
  wanted: string,
): Promise<{ release: ReleaseTag; text?: string; annotation: Annotation }> {
  const release = await findRelease(project, wanted, { orLightweight: true });
  const source = withLastAmendment(project, release).amendment ?? release;
  const objects = await readObjectsWithin(
    project.git,
    await describeObjects(project.git, isAnnotated(source) ? [source.object] : []),
    TAG_OBJECT_LIMIT,
  );
  const message = objects.has(source.object)
    ? parseTagObject(objects.get(source.object)!).message
    : undefined;
  const annotation = message
    ? parseAnnotation(message, parseOptionsOf(project.config)).annotation
    : plainNotes("");
  // A structured text is kept as it is, with its comments. A plain one is written afresh.
  const text = annotation.syntax === "plain" ? undefined : withFinalNewline(decode(message!).text);
  return {
    release,
    text,
    annotation: { ...annotation, summary: annotation.summary || release.version.text },
  };
}
