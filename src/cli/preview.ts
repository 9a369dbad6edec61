import { parseAnnotation } from "../annotation/parse.ts";
import { parseOptionsOf } from "../config/config.ts";
import type { NewTag } from "../git/tags.ts";
import { shortCommit } from "../model.ts";
import { skipsVersions } from "../publish/mistakes.ts";
import type { PublishOptions } from "../publish/publish.ts";
import type { Project } from "../release/project.ts";
import { summaryOf } from "../render/changelog.ts";
import { draftToRender } from "../source/answers/draft.ts";
import { render } from "../source/answers/render.ts";
import { oneLine } from "../text/printable.ts";
import type { Version } from "../version/version.ts";
import { reportStyled, type StyledLine } from "./terminal.ts";

/** What the preview says of a release besides its notes. */
export interface ShownRelease {
  project: Project;
  tag: string;
  base?: Version;
  version: Version;
  reason: string;
}

/** Shows what `tags` will say and where they will go. A tag without a release replaces an unpushed one. */
export async function showPreview(
  project: Project,
  releases: readonly ShownRelease[],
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
    ...branch
      ? field("Branch", commits.map((commit) => `${branch}, at ${commit}`))
      : field("Commit", commits),
    ...planned ? [] : field("Tag", names),
    ...field("Push", sent),
    "",
  ]);
}

/** The old and the new version, as in `core 1.2.0 -> 1.3.0`, and why. */
function headingOf({ project, base, version, reason }: ShownRelease): StyledLine[] {
  const { packageName } = project;
  return [
    { bold: `${packageName ? `${packageName} ` : ""}${base ?? "no release"} -> ${version}` },
    `because ${oneLine(reason)}`,
    ...base && skipsVersions(project, base, version)
      ? [{ bold: "This skips versions, and later releases will count on from it." }]
      : [],
  ];
}

async function notesOf(whole: Project, message: string, release?: ShownRelease): Promise<string[]> {
  const project = release?.project ?? whole;
  const { annotation } = parseAnnotation(message, parseOptionsOf(project.config));
  const summary = summaryOf(
    release ? { ...annotation, version: release.version.text, tag: release.tag } : annotation,
  );
  const text = await render(await draftToRender(project, { ...annotation, summary }, "text"));
  return text.trimEnd().split("\n").map((line) => line && `    ${line}`);
}
