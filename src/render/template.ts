// @ts-types="npm:liquidjs@10.31.0"
import { Liquid } from "liquidjs";
import { badUsage, messageOf } from "../errors.ts";
import { oneLine, printable } from "../text/printable.ts";
import { shellQuote } from "../text/shell.ts";
import { type Changelog, entriesOf, sectionsOf } from "./changelog.ts";
import { commitUrl, compareUrl, referenceUrl } from "./forge.ts";
import { markdownToHtml } from "./markdown_html.ts";
import { proseMarkdown } from "./markdown_prose.ts";
import { escapeSlack } from "./slack.ts";
import { wrap } from "./wrap.ts";

/** A Liquid template, and what it may use. */
export interface Template {
  name: string;
  text: string;
  /** The text of an included file. It throws for one that may not be included. */
  include(name: string): string;
  variables: Record<string, unknown>;
}

const SECONDS = 5;
const MOST_OUTPUT = 32 * 1024 * 1024;

/** Renders a template over the releases' JSON model. */
export function renderTemplate(
  changelog: Changelog,
  { name, text, include, variables }: Template,
): string {
  const engine = new Liquid({
    strictFilters: true,
    ownPropertyOnly: true,
    cache: true,
    relativeReference: false,
    // Neither the machine's zone nor its locale may reach the output.
    timezoneOffset: 0,
    locale: "en-US",
    renderLimit: SECONDS * 1000,
    memoryLimit: 4 * MOST_OUTPUT,
    fs: {
      resolve: (_folder, file) => file,
      existsSync: () => true,
      readFileSync: include,
      exists: () => Promise.resolve(true),
      readFile: (file) => Promise.try(include, file),
    },
  });
  for (const [filter, apply] of Object.entries(filtersFor(changelog))) {
    engine.registerFilter(
      filter,
      (value: unknown, ...rest: number[]) => apply(String(value ?? ""), ...rest),
    );
  }
  const limits = `A template may run for ${SECONDS} s, and write 32 MiB.`;
  let output: string;
  try {
    output = engine.parseAndRenderSync(text, { ...modelOf(changelog), variables });
  } catch (error) {
    const reason = messageOf(error).slice(0, 300);
    throw badUsage(`${name}: ${reason}`, .../limit|string length/.test(reason) ? [limits] : []);
  }
  if (output.length > MOST_OUTPUT) throw badUsage(`${name}: its output is over the limit`, limits);
  return printable(output);
}

function modelOf(changelog: Changelog): object {
  const { name, forge, previousTags } = changelog;
  const releases = entriesOf(changelog).map(({ tag, release }) => ({
    version: null,
    tag: null,
    ...release,
    previous: tag && previousTags?.get(tag) || null,
    url: forge && tag ? compareUrl(forge, previousTags?.get(tag), tag) : null,
    sections: sectionsOf(release, changelog).map(({ category, changes }) => ({
      category: category.name,
      title: category.title,
      changes,
    })),
  }));
  return { name, url: forge?.url ?? null, releases, release: releases[0] };
}

// Liquid itself has group_by, where, sort, escape, xml_escape, url_encode and json.
function filtersFor(
  { forge, headingLevel = 2 }: Changelog,
): Record<string, (text: string, ...numbers: number[]) => string> {
  const markdown = (text: string): string =>
    proseMarkdown(text, { topLevel: headingLevel + 1, forge });
  return {
    markdown,
    markdown_to_html: (text) => markdownToHtml(markdown(text)),
    markdown_escape: (text) => text.replace(/[\\`*_[\]<>#|~&!]/g, "\\$&"),
    shell_escape: shellQuote,
    slack_escape: escapeSlack,
    rpm_escape: (text) => text.replaceAll("%", "%%"),
    one_line: oneLine,
    wrap: (text, width = 79, indent = 0) =>
      wrap(oneLine(text), { lead: " ".repeat(indent), width: Math.max(width, indent + 10) }).join(
        "\n",
      ).trimStart(),
    commit_url: (id) => forge ? commitUrl(forge, id) : "",
    ref_url: (reference) => forge && referenceUrl(forge, reference) || "",
  };
}
