import { parseAnnotation } from "../../src/annotation/parse.ts";
import { parseTagObject } from "../../src/annotation/tag_object.ts";
import { collectEntries } from "../../src/commits/classify/collect.ts";
import { splitMessage } from "../../src/commits/message/commit.ts";
import { type ConventionName, CONVENTIONS } from "../../src/commits/classify/conventions.ts";
import { doubtsAbout } from "../../src/commits/advice/doubts.ts";
import { lintMessage } from "../../src/commits/advice/lint.ts";
import { fileLayer } from "../../src/config/file.ts";
import { combine } from "../../src/config/layer.ts";
import { DocumentError } from "../../src/document/document.ts";
import { describeProblems } from "../../src/document/problem.ts";
import { attempt } from "../../src/errors.ts";
import { readBody } from "../../src/import/body.ts";
import { readChangelogFile } from "../../src/import/read.ts";
import { ECOSYSTEMS } from "../../src/manifest/ecosystems.ts";
import { ADDRESS_FILES, addressesIn } from "../../src/manifest/repository_address.ts";
import * as annotag from "../../src/mod.ts";
import { DEFAULT_CATEGORIES as categories, plainChange, plainNotes } from "../../src/model.ts";
import { gainedIn } from "../../src/notes/gained.ts";
import { notePlacesIn, plainPlace } from "../../src/notes/places.ts";
import { readNoteFile } from "../../src/notes/read_file.ts";
import { commitOptionsOf } from "../../src/plan/commits/options.ts";
import { isMarker, splitVersionTag } from "../../src/release/other_patterns.ts";
import { TagPattern } from "../../src/release/tag_pattern.ts";
import { forgeAt } from "../../src/render/forge/address.ts";
import { updateMarkdown } from "../../src/update/update.ts";
import { findMisdecoded } from "../../src/text/code_pages.ts";
import { loose } from "../../src/version/schemes/loose.ts";
import { Modules } from "../../src/workspace/modules.ts";
import { decode } from "../../src/text/decode.ts";
import { changelogOf, releaseOf } from "../../tests/support/model.ts";
import { treeWith } from "../../tests/support/modules.ts";
import type { Kind } from "./samples.ts";
import { WORKSPACE } from "./workspace.ts";

const metaSchema = { additionalProperties: { type: "number", items: { $ref: "#" } } };
const person = { name: "A", email: "a@example.org" };
const { settings } = combine([]);
const commitOptions = (Object.keys(CONVENTIONS) as ConventionName[]).map((name) => ({
  ...commitOptionsOf(settings, name),
  expandSquashed: true,
  scope: "a",
}));

function changelogWith(notes: annotag.Notes): annotag.Changelog {
  return changelogOf([releaseOf("1.0.0", notes)], {
    forge: { type: "github", url: "https://example.org/o/r" },
    indent: 4,
    showAuthors: true,
  });
}

/** The first line, and the rest. */
function split(bytes: Uint8Array): [string, string] {
  const [first, ...rest] = decode(bytes).text.split("\n");
  return [first, rest.join("\n")];
}

/** What annotag does with each kind of input. They may refuse it, but only with an AnnotagError. */
export const READERS: Record<Kind, (bytes: Uint8Array) => void> = {
  tag(bytes) {
    const { annotation, problems } = parseAnnotation(parseTagObject(bytes).message, { metaSchema });
    describeProblems(problems);
    JSON.stringify(annotation);
    annotag.renderMarkdownNotes(annotation, { categories });
    annotag.renderTextNotes(annotation, { categories });
  },
  prose(bytes) {
    const { text } = decode(bytes);
    const changes = [{ ...plainChange("fixed", text), refs: ["#7", text], authors: [text] }];
    const notes = { ...plainNotes("Summary", text), changes };
    const { renderAppStream, renderDebian, renderHtml, renderMarkdown, renderRpm, renderSlack } =
      annotag;
    const renderers = [renderAppStream, renderDebian, renderHtml, renderMarkdown, renderRpm];
    for (const render of [...renderers, renderSlack]) render(changelogWith(notes));
    for (const syntax of ["yaml", "toml"] as const) annotag.writeAnnotation(notes, { syntax });
  },
  commit(bytes) {
    const message = splitMessage(decode(bytes).text);
    const commit = {
      id: "2",
      parents: [],
      author: person,
      authorTime: 0,
      commitTime: 0,
      ...message,
    };
    for (const options of commitOptions) {
      doubtsAbout([commit], collectEntries([commit], options), options);
      lintMessage(message, options);
    }
  },
  changelog(bytes) {
    const { text } = decode(bytes);
    findMisdecoded(bytes);
    for (const markup of ["markdown", "rst", "rdoc", "plain"] as const) {
      readBody(text, markup, categories);
    }
    const legacy = { markdown: text, debian: text, rpm: text };
    for (const render of [annotag.renderMarkdown, annotag.renderDebian, annotag.renderRpm]) {
      render({ ...changelogWith(plainNotes("Summary")), legacy });
    }
    readChangelogFile(text, categories, { known: ["1.0.0", "1.2.0"] });
    const changelog = changelogWith(plainNotes("Summary", text));
    const kept = `## Unreleased\n${text}`;
    const texts = new Map(changelog.releases.map(({ tag }) => [tag, kept]));
    attempt(() => updateMarkdown(text, changelogWith(plainNotes("Summary"))));
    const history = { texts, messages: new Map() };
    attempt(() => updateMarkdown(kept, changelog, { history, unreleased: true }));
  },
  note(bytes) {
    for (const path of ["1.fixed.md", "1.fixed.rst", "20240102_030405.md", "20240102_030405.rst"]) {
      readNoteFile({ path, bytes }, plainPlace("notes"), { categories, types: {} });
    }
    attempt(() => notePlacesIn(() => `[scriv]\n[tool.towncrier]\n${decode(bytes).text}`));
    const then = "## Unreleased\n\n- a\n";
    const now = `## Unreleased\n\n${decode(bytes).text}`;
    gainedIn({ name: "CHANGELOG.md", now, then, categories, released: [], base: undefined });
  },
  config(bytes) {
    attempt(() => fileLayer("config", bytes));
  },
  buildFile(bytes) {
    const [path, text] = split(bytes);
    try {
      if (ADDRESS_FILES.includes(path)) addressesIn(path, text).stated.map((each) => forgeAt(each));
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
    }
    const tree = {
      read: (wanted: string) => wanted === path ? text : '[package]\nname = "a"',
      find: () => [],
    };
    for (const { dependencies } of new Modules(tree).near(path)) {
      for (const { resolvesWith } of dependencies) resolvesWith("1.2.3");
    }
  },
  workspace(bytes) {
    const [path, text] = split(bytes);
    if (!Object.hasOwn(WORKSPACE, path)) return;
    const tree = treeWith({ ...WORKSPACE, [path]: text });
    const start = /\.py$/.test(path) ? "setup.py" : path;
    const ecosystem = ECOSYSTEMS.find(({ files }) => files.test(start));
    for (const { dependencies } of attempt(() => ecosystem?.modulesAround(start, tree)) ?? []) {
      for (const { places, resolvesWith } of dependencies) {
        resolvesWith("1.2.3");
        places.forEach(({ write }) => write?.("1.2.3"));
      }
    }
  },
  version(bytes) {
    const [range, text] = split(bytes);
    isMarker(text);
    new TagPattern(splitVersionTag(text)?.pattern ?? "{_version}").read(text, loose);
    for (const scheme of ["semver", "loose", "gem", "pep440", "deb", "rpm", "calver"]) {
      const version = attempt(() => annotag.parseVersion(text, scheme));
      if (!version) continue;
      attempt(() => annotag.satisfies(version, range));
      for (const field of ["minor", "pre", "build"]) {
        attempt(() => annotag.bumpVersion(version, field));
      }
      for (const style of ["semver", "deb"]) attempt(() => annotag.convertVersion(version, style));
    }
  },
};
