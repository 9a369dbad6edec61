// @ts-types="npm:liquidjs@10.31.0"
import { Liquid } from "liquidjs";
import { badUsage, messageOf, Overrun } from "../../errors.ts";
import { oneLine, printable } from "../../text/printable.ts";
import { shellQuote } from "../../text/shell.ts";
import type { Limiter, Watch } from "../../text/watch.ts";
import { type Changelog, entriesOf, sectionsOf } from "../changelog.ts";
import { commitUrl, compareUrl } from "../forge/forge.ts";
import { urlOf } from "../forge/links.ts";
import { markdownToHtml } from "../markdown/to_html.ts";
import { proseMarkdown } from "../markdown/prose.ts";
import { escapeSlack } from "../web/slack_inline.ts";
import { limitedContext } from "./limits.ts";
import { wrap } from "../wrap.ts";

/** A Liquid template, and what it may use. */
export interface Template {
  name: string;
  text: string;
  /** The text of an included file. It throws for one that may not be included. */
  include(name: string): string;
  variables: Record<string, unknown>;
}

// Writing a change is several times the work of matching a commit.
const ITEMS_A_CHANGE = 10;
const LEAST_ITEMS = 3000;
const MOST_ITEMS = 50_000;

/** Renders a template over the releases' JSON model. */
export function renderTemplate(changelog: Changelog, template: Template, limiter: Limiter): string {
  const { name, text, variables } = template;
  const model = modelOf(changelog);
  const releases = entriesOf(changelog).map(({ release }) => release);
  const changes = releases.reduce((count, { changes }) => count + 1 + changes.length, 0);
  const characters = releases.reduce((count, release) => count + JSON.stringify(release).length, 0);
  const load = {
    name: `the template ${name}`,
    kind: "template" as const,
    items: Math.min(LEAST_ITEMS + changes * ITEMS_A_CHANGE, MOST_ITEMS),
  };
  const render = (watch: Watch): string => {
    const engine = engineFor(changelog, template);
    const context = limitedContext(engine, { ...model, variables }, { watch, characters });
    try {
      return engine.renderSync(engine.parse(text), context);
    } catch (error) {
      const cause = (error as { originalError?: unknown }).originalError ?? error;
      if (
        cause instanceof Overrun ||
        cause instanceof RangeError && /stack|length/.test(cause.message)
      ) throw cause;
      throw badUsage(`${name}: ${messageOf(error).slice(0, 300)}`);
    }
  };
  return printable(limiter.run(load, render));
}

function engineFor(changelog: Changelog, { include }: Template): Liquid {
  const engine = new Liquid({
    strictFilters: true,
    ownPropertyOnly: true,
    cache: true,
    relativeReference: false,
    // Neither the machine's zone nor its locale may reach the output.
    timezoneOffset: 0,
    locale: "en-US",
    fs: {
      resolve: (_folder, file) => file,
      existsSync: () => true,
      readFileSync: include,
      exists: () => Promise.resolve(true),
      readFile: (file) => Promise.try(include, file),
    },
  });
  for (const [filter, apply] of Object.entries(filtersFor(changelog))) {
    engine.registerFilter(filter, function (value: unknown, ...rest: number[]): string {
      const text = String(value ?? "");
      // The second number is an indent, which every line gets. HTML takes a tree to make.
      const indents = Math.max(0, Number(rest[1]) || 0) * (1 + text.length / 5);
      this.context.memoryLimit.use(text.length * (filter === "markdown_to_html" ? 4 : 1) + indents);
      return apply(text, ...rest);
    });
  }
  return engine;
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
  { forge, references, headingLevel = 2 }: Changelog,
): Record<string, (text: string, ...numbers: number[]) => string> {
  const markdown = (text: string): string =>
    proseMarkdown(text, { topLevel: headingLevel + 1, links: { forge, references } });
  return {
    markdown,
    markdown_to_html: (text) => markdownToHtml(markdown(text)),
    markdown_escape: (text) => text.replace(/[\\`*_[\]<>#|~&!]/g, "\\$&"),
    shell_escape: shellQuote,
    slack_escape: escapeSlack,
    rpm_escape: (text) => text.replaceAll("%", "%%"),
    one_line: oneLine,
    wrap(text, width = 79, indent = 0) {
      const margins = { lead: " ".repeat(indent), width: Math.max(width, indent + 10) };
      return wrap(oneLine(text), margins).join("\n").trimStart();
    },
    commit_url: (id) => forge ? commitUrl(forge, id) : "",
    ref_url: (reference) => urlOf(reference, { forge, references }) ?? "",
  };
}
