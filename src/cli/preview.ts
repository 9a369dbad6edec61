import { parseAnnotation } from "../annotation/parse.ts";
import { parseOptionsOf } from "../config/config.ts";
import type { NewTag } from "../git/tags.ts";
import { shortCommit } from "../model.ts";
import type { Planned } from "../plan/gather.ts";
import type { PublishOptions } from "../publish/publish.ts";
import type { Project } from "../release/project.ts";
import { summaryOf } from "../render/changelog.ts";
import { draftToRender } from "../source/answers/draft.ts";
import { render } from "../source/answers/render.ts";
import { oneLine } from "../text/printable.ts";
import { isSuccessor } from "../version/successor.ts";
import { reportStyled, type StyledLine } from "./terminal.ts";

/** Shows what `tags` will say and where they will go. One that is none of `releases` is made again. */
export async function showPreview(
  project: Project,
  releases: readonly Planned[],
  tags: readonly NewTag[],
  { branch, planned }: PublishOptions,
): Promise<void> {
  const lines: StyledLine[] = [""];
  for (const { name, message } of tags) {
    const release = releases.find(({ tag }) => tag === name);
    const heading = release ? headingOf(release) : [{ bold: name }, "replaces the unpushed tag"];
    lines.push(...heading, "", ...await notesOf(project, message, release), "");
  }
  const field = (name: string, values: readonly string[]): string[] =>
    values.map((value, index) => (index ? "" : name).padEnd(8) + value);
  const names = tags.map(({ name }) => name);
  const commits = tags.slice(0, 1).map(({ commit }) => shortCommit(commit));
  const sent = planned
    ? [
      `to ${planned.plan.remote}`,
      ...planned.plan.branch ? [`branch ${planned.plan.branch}`] : [],
      ...planned.earlier.map((name) => `tag ${name}, made earlier`),
      ...names.map((name) => `tag ${name}`),
    ]
    : ["nothing, without --push"];
  reportStyled([
    ...lines,
    ...field("Branch", commits.map((commit) => `${branch ?? "none"}, at ${commit}`)),
    ...planned ? [] : field("Tag", names),
    ...field("Push", sent),
    "",
  ]);
}

/** The old and the new version, as in `core 1.2.0 -> 1.3.0`, and why. */
function headingOf(
  { name, version, reason, decidedBy, unreleased, project }: Planned,
): StyledLine[] {
  const base = unreleased.base?.version;
  const taken = project.catalog.releases.map((tag) => tag.version);
  const isJump = base && version.compare(base) > 0 && !isSuccessor(base, version, taken);
  return [
    { bold: `${name ? `${name} ` : ""}${base ?? "no release"} -> ${version}` },
    `because ${reason}${decidedBy ? `: ${oneLine(decidedBy.change.text)}` : ""}`,
    ...isJump ? [{ bold: `This skips versions, and later releases will count on from it.` }] : [],
  ];
}

async function notesOf(whole: Project, message: string, release?: Planned): Promise<string[]> {
  const project = release?.project ?? whole;
  const { annotation } = parseAnnotation(message, parseOptionsOf(project.config));
  const summary = summaryOf(
    release ? { ...annotation, version: release.version.text, tag: release.tag } : annotation,
  );
  const text = await render(await draftToRender(project, { ...annotation, summary }, "text"));
  return text.trimEnd().split("\n").map((line) => line && `    ${line}`);
}
