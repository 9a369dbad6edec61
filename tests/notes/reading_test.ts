import assert from "node:assert/strict";
import { DEFAULT_CATEGORIES as categories } from "../../src/model.ts";
import { gainedIn } from "../../src/notes/gained.ts";
import type { NoteFile } from "../../src/notes/note_file.ts";
import { plainPlace } from "../../src/notes/places.ts";
import { readNoteFile, whyNoNote } from "../../src/notes/read_file.ts";
import { mentionsBreak } from "../../src/notes/section.ts";
import { encode } from "../../src/text/decode.ts";

const read = (name: string, text: string | Uint8Array = "Text") =>
  readNoteFile(
    { path: `notes/${name}`, bytes: typeof text === "string" ? encode(text) : text },
    plainPlace("notes"),
    {
      categories,
      types: { api: "added" },
    },
  );

Deno.test("a fragment's name gives its category and its issue", () => {
  for (
    const [name, category, ...refs] of [
      ["412.fixed.md", "fixed", "#412"],
      ["412.bugfix.2.rst", "fixed", "#412"],
      ["007.feature", "added", "#7"],
      ["+doc.removal.txt", "removed"],
      ["python-3.14.change.md", "changed"],
      ["PROJ-12.Security.md", "security", "PROJ-12"],
      ["3.api.md", "added", "#3"],
    ]
  ) assert.deepEqual(read(name), { text: "Text", refs, category }, name);
});

Deno.test("a note's text becomes Markdown, however it was saved", () => {
  const utf16 = new Uint8Array([0xff, 0xfe, 0xe9, 0, 13, 0, 10, 0]);
  for (
    const [name, given, text] of [
      ["1.fix.rst", "Fix ``a`` in\n:func:`b`.\n", "Fix `a` in `b`."],
      ["1.fix.md", "- One\n  two\n", "One\ntwo"],
      ["1.fix.md", utf16, "é"],
      ["a.md", "\uFEFF---\r\na: patch\r\n--- \r\n\r\nOne\r\n\r\n---\r\n", "One\n\n---"],
    ] as const
  ) assert.equal((read(name, given) as { text: string }).text, text);
});

Deno.test("a file of scriv is known by its name, and keeps its changes and links", () => {
  const said = (ending: string, given: string) => {
    const { text, changes } = read(`20240102_030405_a${ending}`, given) as NoteFile;
    return [text, ...changes!.map((change) => `${change.category}: ${change.text}`)];
  };
  assert.deepEqual(said(".md", "<!--\n### Removed\n\n- A bullet\n-->\n"), [""]);
  assert.deepEqual(said(".md", "###\u00a0Added\r\n\r\n-\u00a0A\r\n- B\r\n\r\n-->\r\n"), [
    "",
    "added: A",
    "added: B",
  ]);
  assert.deepEqual(
    said(".rst", "Fixed\n-----\n\n- `A <pull 1_>`_\n\n.. _pull 1: https://a.test\n"),
    [
      "[pull 1]: https://a.test",
      "fixed: [A][pull 1]",
    ],
  );
});

Deno.test("a file that is no note says why", () => {
  for (
    const [name, text, problem] of [
      ["1.braking.md", "a", /unknown type "braking"; did you mean "breaking"/],
      ["1.zzzzzz.md", "a", /commits\.types/],
      ["idea.md", "a", /neither a type/],
      ["a.md", "---\na: minor\nText", /no end/],
      ["a.md", "---\na: minr\n---\nText", /did you mean "minor"/],
      ["a.md", "---\n@a/b: minor\n---\nText", /^line 2: /],
      ["a.md", "---\nminor\n---\nText", /names no package/],
    ] as const
  ) assert.match((read(name, text) as { problem: string }).problem, problem);
});

Deno.test("instructions, templates and settings are not notes", () => {
  const isNoteName = (name: string) =>
    !whyNoNote(`notes/${name}`, plainPlace("notes")) && !("isGuide" in read(name));
  const others = ["README.md", ".gitkeep", "_template.rst", "a_template.md.jinja", "config.json"];
  assert.deepEqual(others.filter(isNoteName), []);
  const notes = [
    "fix-template.md",
    "readme-links.md",
    "+template.doc.md",
    "template.fix",
    "_a.fix.md",
  ];
  assert.deepEqual(notes.filter(isNoteName), notes);
});

function gained(now: string, then = "", name = "CHANGELOG.md") {
  const states = { name, now, then, categories, released: ["1.0.0", "0.9.0"], base: "1.0.0" };
  const { changes, prose, version } = gainedIn(states);
  return { prose, version, changes: changes.map((c) => [c.category, c.scope, c.text].join("|")) };
}

const OLD = "## [1.0.0] - 2024-01-02\n\n### Added\n\n- Old\n";

Deno.test("only what the Unreleased section gained counts, with the links that it uses", () => {
  const now =
    "## [Unreleased]\n\nBy [@a].\n\n<!-- keep -->\n\n### Fixed\n\n- Was\n  there\n- New\n\n" +
    `### API changes\n\n- Odd\n- **Breaking:** Gone\n\n${OLD}\n[@a]: https://example.org/a\n`;
  assert.deepEqual(gained(now, `## [Unreleased]\n\n- Was there\n\n${OLD}`), {
    changes: ["fixed||New", "changed|API changes|Odd", "breaking|Breaking|Gone"],
    prose: "By [@a].\n\n[@a]: https://example.org/a",
    version: undefined,
  });
  assert.deepEqual(gained(`## Unreleased\n\n- Nothing yet\n\n${OLD}`).changes, []);
});

Deno.test("a bullet that was moved under its release may be written again", () => {
  const then = "## Unreleased\n\n### Added\n\n- Old\n\n## 0.9.0\n\n- First\n";
  assert.deepEqual(gained(`${then.replace("## 0.9.0", `${OLD}\n## 0.9.0`)}`, then).changes, [
    "added||Old",
  ]);
  assert.deepEqual(gained(then, then).changes, []);
});

Deno.test("a section that is headed with a new version is the next release", () => {
  const headed = `## 1.1.0 - 2024-02-03\n\n- New\n\n${OLD}`;
  assert.deepEqual(gained(`## Unreleased\n\n${headed}`, OLD), {
    changes: ["other||New"],
    prose: "",
    version: "1.1.0",
  });
  const rst = "Version 1.2.0\n-------------\n\nUnreleased\n\n-   Fix ``a``.\n\n" +
    "Version 1.0.0\n-------------\n\nReleased 2024-01-02\n\n-   Old.\n";
  assert.deepEqual(gained(rst, "", "CHANGES.rst"), {
    changes: ["other||Fix `a`."],
    prose: "",
    version: "1.2.0",
  });
});

Deno.test("the releases of another branch are not the next, even without their tags", () => {
  const now = `## Unreleased\n\n- New\n\n## 1.0.2\n\n- Two\n\n## 1.0.1\n\n- One\n\n${OLD}`;
  assert.deepEqual(gained(now, OLD), { changes: ["other||New"], prose: "", version: undefined });
});

Deno.test("a section that is named after a branch is unreleased", () => {
  const file = (bullet: string) =>
    `History\n=======\n\ndev\n---\n\n- Describe it\n${bullet}\n${OLD}`;
  assert.deepEqual(gained(file("- New\n"), file("")).changes, ["other||New"]);
});

Deno.test("a change counts under its category, with or without a bullet", () => {
  for (
    const [section, ...changes] of [
      ["### Breaking changes\n\nConfig is TOML.", "breaking||Config is TOML."],
      ["### Fixed\n\n1. One\n2. Two\n\n### Added\n\nNone.", "fixed||One", "fixed||Two"],
      ["### Fixed\n\nThese were old.\n\n- One", "fixed||One"],
      ["### Breaking changes\n\n#### Removed\n\n- One", "breaking|Removed|One"],
    ]
  ) assert.deepEqual(gained(`## Unreleased\n\n${section}\n\n${OLD}`).changes, changes);
});

Deno.test("a bullet with another verb is no correction", () => {
  const file = (verb: string) => `## Unreleased\n\n- ${verb} the cache for all users of the tool\n`;
  assert.equal(gained(file("Disable"), file("Enable")).changes.length, 1);
  assert.equal(gained(file("Enabled"), file("Enable")).changes.length, 0);
});

Deno.test("a new bullet that no draft lists is found", () => {
  const clues = { name: "NEWS.md", categories, released: ["1.1.0", "1.0.0"], base: "1.0.0" };
  const misplaced = (now: string, then: string) => gainedIn({ ...clues, now, then }).misplaced;
  assert.deepEqual(misplaced(`## Cooking\n\n- A\n- B\n\n${OLD}`, `## Cooking\n\n- A\n\n${OLD}`), [
    "B",
  ]);
  assert.deepEqual(misplaced(`${OLD}- Merged late\n`, OLD), ["Merged late"]);
  assert.deepEqual(misplaced(`${OLD}- Moved\n`, `## Unreleased\n\n- Moved\n\n${OLD}`), []);
  assert.deepEqual(misplaced(`- [1.0.0](#100)\n\n${OLD}`, OLD), []);
  // 1.1.0 is tagged on another branch.
  assert.deepEqual(misplaced(`## Version 1.1.0\n\nUnreleased\n\n- New\n\n${OLD}`, OLD), ["New"]);
  assert.deepEqual(misplaced(`## 1.1.0\n\n- New\n\n${OLD}`, OLD), ["New"]);
  assert.deepEqual(misplaced(`## 1.1.0 - 2024-02-03\n\n- Copied from there\n\n${OLD}`, OLD), []);
  assert.deepEqual(misplaced("## 1.0.0\n\n- Written after the tag\n", ""), []);
});

Deno.test("a mention of a break is told from its denial", () => {
  const mentions = ["⚠️ **Breaking Change:** a", "a (breaking)", "It is a breaking change."];
  const others = ["A non-breaking change", "No breaking changes", "Stop breaking lines"];
  assert.deepEqual([...mentions, ...others].filter(mentionsBreak), mentions);
});
