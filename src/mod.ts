/**
 * annotag as a library. Importing it starts nothing and reads nothing. `docs/reference/library.md` has
 * examples, which run as tests.
 *
 * @module
 */

export { AnnotagError } from "./errors.ts";
export type { Category, Change, DebianFields, Notes, Person, Release, RpmFields } from "./model.ts";

export {
  convertVersion,
  parseVersion,
  satisfies,
  tryParseVersion,
  versionFromFields,
  versionFromJson,
} from "./library/versions.ts";
export type { FieldDefinition } from "./version/schemes/declared.ts";
export {
  bump as bumpVersion,
  fieldsOf as versionFields,
  reset as resetVersion,
  set as setVersion,
} from "./version/spell/fields.ts";
export { format as formatVersion } from "./version/spell/format.ts";
export { registerScheme, type SchemeDefinition } from "./version/schemes/schemes.ts";
export type { Version, VersionJson } from "./version/version.ts";

export type { Annotation } from "./annotation/annotation.ts";
export { parseAnnotation } from "./annotation/parse.ts";
export type { ParsedAnnotation } from "./annotation/parsed.ts";
export { writeAnnotation } from "./annotation/write.ts";
export type { Problem } from "./document/problem.ts";

export type { TagVerdict } from "./gate/verdict.ts";
export {
  checkAnnotation,
  checkTags,
  currentVersion,
  readChangelog,
  readReleases,
  type RepositoryOptions,
} from "./library/releases.ts";
export type { VersionInfo } from "./source/answers/version_info.ts";

export type { Changelog, Presentation } from "./render/changelog.ts";
export { renderAppStream } from "./render/packages/appstream.ts";
export { renderAtom } from "./render/web/atom.ts";
export { renderHtml } from "./render/web/html.ts";
export { type DebianOptions, renderDebian } from "./render/packages/debian.ts";
export { renderMarkdown, renderMarkdownNotes } from "./render/markdown/markdown.ts";
export { renderRpm } from "./render/packages/rpm.ts";
export { renderSlack } from "./render/web/slack.ts";
export { renderText, renderTextNotes } from "./render/plain/text.ts";
