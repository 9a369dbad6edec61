import type { Annotation } from "../../annotation/annotation.ts";
import type { Project } from "../../release/project.ts";
import type { Version } from "../../version/version.ts";
import { draftToRender } from "./draft.ts";
import type { Gathered, Output } from "./render.ts";

/** @deprecated Use `draftToRender`. */
export function draftSpan(
  project: Project,
  notes: Annotation,
  planned?: { version: Version; tag: string },
): (output: Output) => Promise<Gathered> {
  return (output) => draftToRender(project, notes, output, planned);
}
