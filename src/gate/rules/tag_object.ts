import { tooLarge } from "../../annotation/plain.ts";
import { AnnotagError, attempt } from "../../errors.ts";
import { shortCommit } from "../../model.ts";
import type { TagNaming } from "../../release/naming.ts";
import { isoDate } from "../../text/dates.ts";
import { quoted } from "../../text/printable.ts";
import { spell } from "../../version/spell/styles.ts";
import { Version } from "../../version/version.ts";
import { FAR_AHEAD, isFarAhead } from "../future.ts";
import type { GatedTag } from "../gated_tags.ts";
import type { Proposal } from "../proposal.ts";
import type { Finding } from "../verdict.ts";

/** The rules on what a tag points at, and on its size. Nothing exempts a tag from these. */
export function targetFindings({ gated, info, object, commit }: Proposal): Finding[] {
  if (info.type === "tag" && !object) {
    return [{ ...tooLarge().problems[0], remedy: "edit" }];
  }
  const type = object?.targetType ?? info.type;
  const isCompanion = gated.kind === "amendment" || gated.kind === "deployment";
  const named = isCompanion ? object?.footer?.commit : undefined;
  if (named && named !== commit) {
    const message = `it was made for commit ${
      shortCommit(named)
    }, but is on another commit, with different files`;
    return [{ message, remedy: "none" }];
  }
  if (named || type === "commit") return [];
  return type === "tag"
    ? [{ message: "it points at another tag, not straight at a commit", remedy: "edit" }]
    : [{ message: `it points at a ${type}, not at a commit`, remedy: "retarget" }];
}

/** The finding on a lightweight tag. */
export const LIGHTWEIGHT = "it is a lightweight tag; a release needs an annotation";

/** The rules on the tag object, apart from its message. */
export function objectFindings({ name, info, object }: Omit<Proposal, "gated">): Finding[] {
  const messages: string[] = [];
  if (info.type !== "tag") messages.push(LIGHTWEIGHT);
  if (object && object.name !== name) {
    messages.push(`the tag object was made under another name, ${quoted(object.name)}`);
  }
  if (object && !object.tagger) messages.push("it has no tagger, so it has no author or date");
  if (object?.tagger && !object.tagger.moment) messages.push("its tagger's date is not a real one");
  if (object?.tagger?.moment && isFarAhead(object.tagger.moment)) {
    messages.push(
      `its tagger's date, ${isoDate(object.tagger.moment)}, is ${FAR_AHEAD}; check the clock`,
    );
  }
  if (object?.signature?.trailingText) {
    messages.push("there is text after the signature, which the signature does not cover");
  }
  if (object?.signature && !object.signature.closed) {
    messages.push(
      "a line starts a signature that never ends, hiding the text below it; indent the line",
    );
  }
  return messages.map((message) => ({ message, remedy: "edit", hasNoAnnotation: !object }));
}

/** The refusal of a name such as `v1.2`, which looks like a release but would be ignored. */
export function nameFindings(gated: GatedTag): Finding[] {
  if (gated.kind === "malformed") return [malformedNameFinding(gated.naming, gated.versionText)];
  if (gated.kind !== "misnumbered") return [];
  return [{
    message: "the name must end in /N, counting from 1 with no leading zero",
    remedy: "rename",
  }];
}

/** One version that Debian or RPM cannot spell would stop that changelog for good. Nothing exempts a tag from this. */
export function packageFormatFindings(version: Version): Finding[] {
  const { name, fields } = version.scheme;
  // These schemes are chosen for what only they can say.
  if (name === "deb" || name === "rpm" || fields) return [];
  try {
    for (const style of ["deb", "rpm"] as const) spell(version, style);
    return [];
  } catch (error) {
    if (!(error instanceof AnnotagError)) throw error;
    return [{ message: `${error.message} (tags.ignore can hide it)`, remedy: "rename" }];
  }
}

function malformedNameFinding(naming: TagNaming, versionText: string): Finding {
  let reason = `it does not fit the pattern ${naming.pattern}`;
  try {
    Version.parse(versionText, naming.scheme);
  } catch (error) {
    if (!(error instanceof AnnotagError)) throw error;
    reason = error.message;
  }
  const [, numbers, rest] = /^(\d+(?:\.\d+)*)[-._]?(.*)$/s.exec(versionText)!;
  const [major, minor = "0", patch = "0"] = numbers.split(".").map((digits) =>
    digits.replace(/^0+(?=\d)/, "")
  );
  const tidied = attempt(() =>
    Version.parse(`${major}.${minor}.${patch}${rest && `-${rest}`}`, naming.scheme)
  );
  return {
    message: `the name looks like a release, but is not one: ${reason} (gate.ignore can exempt it)`,
    remedy: "rename",
    suggestedName: tidied && numbers.split(".").length <= 3 ? naming.nameFor(tidied) : undefined,
  };
}
