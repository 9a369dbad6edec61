import { badUsage } from "../../errors.ts";
import type { Notes, Release } from "../../model.ts";
import { listReleases } from "../../release/select.ts";
import { type Changelog, jsonEntriesOf } from "../../render/changelog.ts";
import { renderDebian } from "../../render/packages/debian.ts";
import { loadTemplates } from "../../render/template/lazy.ts";
import { renderMarkdown, renderMarkdownNotes } from "../../render/markdown/markdown.ts";
import { renderRpm } from "../../render/packages/rpm.ts";
import { renderText, renderTextNotes } from "../../render/plain/text.ts";
import { toJson } from "../../text/printable.ts";
import { Version } from "../../version/version.ts";
import type { ChangelogOptions } from "../changelog/changelog.ts";
import { ownReferencesIn } from "../changelog/own_references.ts";
import { debianOptionsOf, rpmOptionsOf } from "../changelog/package_changelog.ts";
import type { Source } from "../source.ts";
import { openTemplate } from "../changelog/template_files.ts";

type Renderer = (changelog: Changelog, source: Source) => Promise<string> | string;

// The rarer formats are loaded on demand: those that hold HTML bring a Markdown parser with them.
const CHANGELOGS = {
  markdown: renderMarkdown,
  debian: async (changelog, source) => renderDebian(changelog, await debianOptionsOf(source)),
  rpm: (changelog, source) => renderRpm(changelog, rpmOptionsOf(source.config)),
  json: (changelog) => toJson(jsonEntriesOf(changelog)),
  text: renderText,
  slack: async (changelog) => (await import("../../render/web/slack.ts")).renderSlack(changelog),
  appstream: async (changelog) =>
    (await import("../../render/packages/appstream.ts")).renderAppStream(changelog),
  atom: async (changelog) => (await import("../../render/web/atom.ts")).renderAtom(changelog),
  html: async (changelog) => (await import("../../render/web/html.ts")).renderHtml(changelog),
} satisfies Record<string, Renderer>;

/** A format of `changelog`, `notes` and `draft`. */
export type Format = keyof typeof CHANGELOGS;

/** Every {@linkcode Format}. */
export const FORMATS = Object.keys(CHANGELOGS) as readonly Format[];

/** A format, or the path of a template. */
export type Output = Format | { template: string };

/** The whole changelog of `source`. */
export async function renderChangelog(
  source: Source,
  output: Output,
  options: ChangelogOptions = {},
): Promise<string> {
  const withBuild = output === "debian" || output === "rpm";
  const withoutAuthors = typeof output === "string" && output !== "json" &&
    !source.config.settings["changelog.authors"];
  const isReversed = source.config.settings["changelog.reverse"];
  if (withBuild && isReversed && source.config.originOf("changelog.reverse").kind === "flag") {
    throw badUsage(`a ${output} changelog must have its newest entry first; leave --reverse out`);
  }
  return render(
    await source.changelog({ ...options, withBuild, withoutAuthors, withFeed: output === "atom" }),
    output,
    source,
  );
}

/** The notes of a release, of several, of a deployment or of a draft. */
export interface Span {
  notes: Notes;
  /** The release that they stand under, in the formats that have no form for bare notes. */
  heading(): Promise<Release>;
  /** They end past the last release, so a package's changelog tells them as the build's. */
  isSnapshot?: boolean;
}

/** One span's notes. A format that has no form for bare notes gives a changelog of one entry. */
export async function renderNotes(source: Source, span: Span, output: Output): Promise<string> {
  const { notes } = span;
  if (output === "json") return toJson(notes);
  if (output === "markdown") {
    const references = ownReferencesIn([notes], source.config);
    return renderMarkdownNotes(notes, { ...await source.presentation(), references });
  }
  if (output === "text") return renderTextNotes(notes, await source.presentation());
  const only = { ...await span.heading(), ...notes };
  const isPackage = output === "debian" || output === "rpm";
  const changelog = await source.changelog({
    only,
    withBuild: isPackage && span.isSnapshot,
    withFeed: output === "atom",
  });
  if (!isPackage) return render(changelog, output, source);
  const earlier = await releasesBelow(source, only);
  const entry = changelog.build ? { releases: [], unreleased: only } : {};
  return render({ ...changelog, ...entry, earlier }, output, source);
}

/** None in a shallow clone, which can still tell the notes of its own release. */
async function releasesBelow(source: Source, { version }: Release): Promise<Release[]> {
  if (source.project?.repository.shallow) return [];
  const { scheme } = source.config;
  const own = Version.tryParse(version, scheme);
  const releases =
    await (source.project ? listReleases(source.project.quietly()) : source.releases());
  return releases.filter((each) => !own || Version.parse(each.version, scheme).compare(own) < 0);
}

async function render(changelog: Changelog, output: Output, source: Source): Promise<string> {
  if (typeof output === "string") return CHANGELOGS[output](changelog, source);
  const { renderTemplate } = await loadTemplates();
  return renderTemplate(changelog, {
    ...openTemplate(output.template),
    variables: source.config.settings.variables,
  }, source.config.budget);
}
