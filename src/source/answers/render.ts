import type { Notes } from "../../model.ts";
import { type Changelog, jsonEntriesOf, type Presentation } from "../../render/changelog.ts";
import { renderMarkdown, renderMarkdownNotes } from "../../render/markdown/markdown.ts";
import { type DebianOptions, renderDebian } from "../../render/packages/debian.ts";
import { renderRpm } from "../../render/packages/rpm.ts";
import { renderText, renderTextNotes } from "../../render/plain/text.ts";
import { loadTemplates } from "../../render/template/lazy.ts";
import type { Template } from "../../render/template/template.ts";
import type { Budget } from "../../system/budget.ts";
import { toJson } from "../../text/printable.ts";

/** The fields that flags and the config give to a package's changelog. */
interface PackageFields {
  debian?: DebianOptions;
  rpm?: Parameters<typeof renderRpm>[1];
}

// The rarer formats are loaded on demand: those that hold HTML bring a Markdown parser with them.
const CHANGELOGS = {
  markdown: renderMarkdown,
  debian: (changelog, { debian }) => renderDebian(changelog, debian),
  rpm: (changelog, { rpm }) => renderRpm(changelog, rpm),
  json: (changelog) => toJson(jsonEntriesOf(changelog)),
  text: renderText,
  slack: async (changelog) => (await import("../../render/web/slack.ts")).renderSlack(changelog),
  appstream: async (changelog) =>
    (await import("../../render/packages/appstream.ts")).renderAppStream(changelog),
  atom: async (changelog) => (await import("../../render/web/atom.ts")).renderAtom(changelog),
  html: async (changelog) => (await import("../../render/web/html.ts")).renderHtml(changelog),
} satisfies Record<string, (changelog: Changelog, fields: PackageFields) => unknown>;

/** A format of `changelog`, `notes` and `draft`. */
export type Format = keyof typeof CHANGELOGS;

export const FORMATS = Object.keys(CHANGELOGS) as readonly Format[];

/** A format, or the path of a template. */
export type Output = Format | { template: string };

/** All that one output is made from. */
export type Gathered =
  | { format: Format; changelog: Changelog } & PackageFields
  | { template: Template; budget: Budget; changelog: Changelog }
  | { format: "markdown" | "text"; notes: Notes; presentation: Presentation }
  | { format: "json"; notes: Notes };

/** The text of what was gathered. Nothing here can ask a source for more. */
export async function render(gathered: Gathered): Promise<string> {
  if ("template" in gathered) {
    const { renderTemplate } = await loadTemplates();
    return renderTemplate(gathered.changelog, gathered.template, gathered.budget);
  }
  if ("changelog" in gathered) return CHANGELOGS[gathered.format](gathered.changelog, gathered);
  if (gathered.format === "json") return toJson(gathered.notes);
  const renderer = gathered.format === "text" ? renderTextNotes : renderMarkdownNotes;
  return renderer(gathered.notes, gathered.presentation);
}
