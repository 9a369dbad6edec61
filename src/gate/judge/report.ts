import type { Config } from "../../config/config.ts";
import { describeProblems } from "../../document/problem.ts";
import { TAGS } from "../../git/refs.ts";
import { parseCompanion } from "../../release/companions.ts";
import { counted } from "../../text/printable.ts";
import { shellCommand } from "../../text/shell.ts";
import { demandsSignatures } from "../rules/signer.ts";
import type { Remedy, Verdict } from "../verdict.ts";

/** Who is reading a refusal. */
export interface Audience {
  /** The tag was being pushed, so it is known not to be published. */
  pushing: boolean;
  remote?: string;
  /** The branch that is refused along with the tag, and so must be pushed again too. */
  branch?: string;
}

/** What the gate answers. */
export interface Outcome {
  accepted: boolean;
  /** Every problem, and the commands that redo each tag. */
  lines: string[];
}

/** Sums verdicts up. With `gate.mode: warn`, problems are reported and let through. */
export function outcomeOf(
  verdicts: readonly Verdict[],
  config: Config,
  audience: Audience,
): Outcome {
  const refusals = verdicts.filter(({ findings }) => findings.length > 0);
  const onlyWarn = config.settings["gate.mode"] === "warn";
  const lines = refusals.flatMap((verdict) => [
    `annotag: ${headlineOf(verdict, onlyWarn)}`,
    ...describeProblems(verdict.findings),
    ...onlyWarn
      ? ["It is let through, because gate.mode is warn."]
      : remedyFor(verdict, audience, demandsSignatures(config)),
  ]);
  const warnings = verdicts.flatMap(({ warning }) => warning ? `annotag: warning: ${warning}` : []);
  return { accepted: onlyWarn || refusals.length === 0, lines: [...lines, ...warnings] };
}

/** The first line of a refusal. */
export function headlineOf({ tag, findings }: Verdict, onlyWarn = false): string {
  return `${tag} ${onlyWarn ? "would be " : ""}refused, ${counted(findings.length, "problem")}`;
}

function remedyFor(
  { tag, findings }: Verdict,
  { pushing, remote = "origin", branch }: Audience,
  sign: boolean,
): string[] {
  const needs = (remedy: Remedy): boolean => findings.some((finding) => finding.remedy === remedy);
  const git = (...words: string[]): string => `  ${shellCommand("git", ...words)}`;
  const annotate = (name: string, target: string, ...flags: string[]): string =>
    git(
      "tag",
      ...flags,
      sign ? "--sign" : "--annotate",
      "--cleanup=verbatim",
      ...afterOptions(name),
      target,
    );
  // git would read a leading `-` as an option, and `+` as "force".
  const along = branch && /^\w/.test(branch) ? [branch] : [];
  const redo = (what: string, name: string, ...commands: string[]): string[] =>
    pushing
      ? [`${what} and push it again:`, ...commands, git("push", remote, ...along, asRef(name))]
      : [`${what}, unless it is already published:`, ...commands];
  const commit = `${asRef(tag)}^{}`;

  if (needs("keep")) {
    return [
      "Make a new release instead. To get the published tag back:",
      git("fetch", "--force", remote, `${TAGS}${tag}:${TAGS}${tag}`),
    ];
  }
  // If git tag remade an amendment or a deployment, git describe would print its name.
  if (pushing && parseCompanion(tag) && findings.some(({ remedy }) => remedy !== "none")) {
    return [
      "Print its text, delete it, and make it again with annotag:",
      git("cat-file", "-p", tag),
      git("tag", "--delete", tag),
    ];
  }
  if (needs("rename")) {
    const name = findings.find((finding) => finding.suggestedName)?.suggestedName ?? "NEW-TAG";
    const target = needs("retarget") ? "COMMIT" : commit;
    // git puts a tag's old text in the editor only when it replaces that tag, so it is copied first.
    const copy = git("tag", "--no-sign", ...afterOptions(name), asRef(tag));
    return redo(
      "Give the tag another name",
      name,
      `${copy} && ${annotate(name, target, "--force").trim()}`,
      git("tag", "--delete", ...afterOptions(tag)),
    );
  }
  if (needs("retarget")) {
    return redo("Put the tag on the right commit", tag, annotate(tag, "COMMIT", "--force"));
  }
  const again = annotate(tag, commit, "--force");
  if (!needs("edit")) return needs("sign") ? redo("Sign the tag", tag, again) : [];
  // Whoever wrote no annotation is better served by a draft than by an empty editor.
  const remove = shellCommand("git", "tag", "--delete", ...afterOptions(tag));
  const isUnwritten = pushing && findings.some(({ hasNoAnnotation }) => hasNoAnnotation);
  return [
    ...isUnwritten
      ? [`To have its message written for you: ${remove} && annotag release --push`]
      : [],
    ...redo(isUnwritten ? "Or write its YAML yourself" : "Edit the tag", tag, again),
  ];
}

// git would take a leading `-` for an option, and in a refspec a leading `+` for "force".
function asRef(name: string): string {
  return /^[-+]/.test(name) ? TAGS + name : name;
}

function afterOptions(name: string): string[] {
  return name.startsWith("-") ? ["--", name] : [name];
}
