import assert from "node:assert/strict";
import * as fc from "fast-check";
import { DEFAULT_CATEGORIES, plainChange, type Release } from "../../src/model.ts";
import { gainedIn } from "../../src/notes/gained.ts";
import { updateMarkdown } from "../../src/update/update.ts";
import { latin1 } from "../support/files.ts";
import { seeded } from "../support/hostile.ts";
import { changelogOf, releaseOf } from "../support/model.ts";
import { TestRepo } from "../support/repo.ts";

const OLD = "## [1.0.0] - 2023-01-01\n\n- First\n";
const NEW = "## [1.1.0] - 2024-01-02\n";
const fileWith = (body: string) => `## Unreleased\n\n${body}\n\n${OLD}`;

/** Updates `now` for 1.1.0, at which the file was `then`. A second run must change nothing. */
function updated(now: string, { then = now, base = "", notes = {} as Partial<Release> } = {}) {
  const changelog = changelogOf(
    [releaseOf("1.1.0", { summary: "", ...notes }), releaseOf("1.0.0")],
    {
      previousTags: new Map([["v1.1.0", "v1.0.0"]]),
    },
  );
  const history = { texts: new Map([["v1.1.0", then], ["v1.0.0", base]]), messages: new Map() };
  const { text } = updateMarkdown(now, changelog, { history });
  assert.equal(updateMarkdown(text, changelog, { history }).text, text);
  return text;
}

Deno.test("a release takes the notes that were unreleased at it, and no others", () => {
  for (
    const [base, then, now, staying, moved] of [
      [
        "",
        "### Added\n\n- A",
        "### Added\n\n- Later\n- A",
        "### Added\n\n- Later",
        "### Added\n\n- A",
      ],
      ["", "- A\n  - B", "- A\n  - B\n  - Later", "- A\n  - Later", "- A\n  - B"],
      [
        "",
        "- Mend teh leak in the hull",
        "- Mend the leak in the hull\n- B",
        "- B",
        "- Mend the leak in the hull",
      ],
      ["- Held back", "- Held back\n- A", "- Held back\n- A", "- Held back", "- A"],
      ["- First", "- First\n- A", "- First\n- A\n- B", "- B", "- First\n- A"],
      [
        "",
        "### Added\n\n### Fixed\n\n- A",
        "### Added\n\n### Fixed\n\n- A",
        "### Added",
        "### Fixed\n\n- A",
      ],
      [
        "",
        "Fixes:\n\n* A",
        "Nothing yet.\n\nFixes:\n\n* A\n\n<!-- end -->",
        "Nothing yet.\n\n<!-- end -->",
        "Fixes:\n\n* A",
      ],
      [
        "",
        "- A\n\n  ```\n  ## 9.0.0\n  ```",
        "- B\n- A\n\n  ```\n  ## 9.0.0\n  ```",
        "- B",
        "- A\n\n  ```\n  ## 9.0.0\n  ```",
      ],
    ]
  ) {
    assert.equal(
      updated(fileWith(now), { then: fileWith(then), base: fileWith(base) }),
      `## Unreleased\n\n${staying}\n\n${NEW}\n${moved}\n\n${OLD}`,
    );
  }
});

Deno.test("what the tag says too is told once, in the file's words", () => {
  const changes = [
    plainChange("fixed", "Mend `a` (#7)"),
    plainChange("fixed", "B"),
    plainChange("added", "C"),
    { ...plainChange("other", "Rework the parser"), refs: ["#8"], commits: ["abcd"] },
  ];
  const kept =
    "Read <b>this</b>.\n\n### Bug fixes\n\n* Mend `a`\n  ([#7](https://example.org/7))\n* No more crash (#8)";
  assert.equal(
    updated(fileWith(kept), { notes: { notes: "Read <b>this</b>.", changes } }),
    `## Unreleased\n\n${NEW}\n${kept}\n* B\n\n### Added\n\n* C\n\n${OLD}`,
  );
});

Deno.test("links are mended, anchors stay with their headings, and a waiting section is dated", () => {
  const site = "https://example.org/a/compare";
  assert.equal(
    updated(
      `## [Unreleased]\n- A\n\n<a name="v1.0.0"></a>\n${OLD}\n[unreleased]: ${site}/v1.0.0...main`,
    ),
    `## [Unreleased]\n\n<a name="v1.1.0"></a>\n${NEW}\n- A\n\n<a name="v1.0.0"></a>\n${OLD}\n` +
      `[unreleased]: ${site}/v1.1.0...main\n[1.1.0]: ${site}/v1.0.0...v1.1.0\n`,
  );
  assert.equal(updated(`## [1.1.0] - Unreleased\n\n- A\n\n${OLD}`), `${NEW}\n- A\n\n${OLD}`);
  assert.equal(updated(`${OLD}\n## Unreleased\n\n- A`), `${OLD}\n${NEW}\n- A\n\n## Unreleased\n`);
});

Deno.test("no hand-written line is lost or doubled", () => {
  const openings = [
    "- ",
    "* ",
    "1. ",
    "",
    "\n",
    "\n- ",
    "\n### ",
    "\n#### ",
    "> ",
    "\n    ",
    "\n[x]: ",
  ];
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...openings), fc.boolean())), (parts) => {
      const lines = parts.map(([opening], index) => `${opening}note${index}.`);
      const then = fileWith(lines.filter((_, index) => parts[index][1]).join("\n"));
      const text = updated(fileWith(lines.join("\n")), { then });
      lines.forEach((line, index) => {
        const count = text.split(`note${index}.`).length - 1;
        // A heading, or a bullet with more under it, may be needed on both sides.
        const mayBeParent = line.includes("#") ||
          lines.slice(index).some((each) => each.includes("    "));
        assert.ok(count === 1 || count === 2 && mayBeParent, text);
      });
    }),
    seeded(300),
  );
});

Deno.test("a change is left out only for the same words, commit or pull request", () => {
  const commits = ["abcd1234".repeat(5)];
  for (
    const [line, change, isLeftOut] of [
      ["Add support for Node 22", { text: "drop support for Node 22" }, false],
      ["Bump dependencies (#12)", { text: "Bump dependencies", refs: ["#13"], commits }, false],
      ["Bump *dependencies* (#12).", { text: "bump dependencies" }, true],
      ["Cafe\u0301\u00a0opens", { text: "Café opens" }, true],
      ["[BUGFIX] Stop the leak", { text: "Stop the leak" }, true],
      ["Stop the leak (0123abcd)", { text: "Stop the leak", commits }, true],
      ["In other words (abcd1234)", { text: "Stop the leak", commits }, true],
    ] as const
  ) {
    const changes = [{ ...plainChange("fixed", ""), ...structuredClone(change) }];
    assert.equal(
      !updated(fileWith(`- ${line}`), { notes: { changes } }).includes("### Fixed"),
      isLeftOut,
      line,
    );
  }
});

Deno.test("a template keeps its headings, and 1.0 is the entry of 1.0.0", () => {
  const [style, parser] = ["### Style\n\n<!-- style -->", "### Parser\n\n<!-- parser -->"];
  const old = "## 1.0\n\n- First\n";
  assert.equal(
    updated(`## Unreleased\n\n${style}\n\n- A\n\n${parser}\n\n${old}`),
    `## Unreleased\n\n${style}\n\n${parser}\n\n${NEW}\n### Style\n\n- A\n\n${old}`,
  );
});

Deno.test("a version's heading is dated only where it waits for a date", () => {
  assert.equal(updated(`## 1.1.0 (pending)\n\n${OLD}`), `## 1.1.0 (2024-01-02)\n\n${OLD}`);
  const titled = `## 1.1.0 - Drop unreleased code\n\n${OLD}`;
  assert.equal(updated(titled), titled);
});

Deno.test("a layout that is not Markdown is refused, unless it lacks nothing", () => {
  for (
    const [name, text] of [
      ["Changes", "1.0.0  2020-01-01\n  - First.\n"],
      ["CHANGES.rst", "1.0.0\n-----\n\n- First.\n"],
      ["changelog", "myapp (1.0.0) unstable; urgency=low\n\n  * First.\n"],
    ]
  ) {
    const update = (...versions: string[]) =>
      updateMarkdown(text, changelogOf(versions.map((each) => releaseOf(each))), { name }).text;
    assert.throws(() => update("1.1.0", "1.0.0"), /is not laid out as Markdown/);
    assert.equal(update("1.0.0"), text);
  }
});

Deno.test("the draft and --update agree on what is unreleased, and every change and line is kept", () => {
  const note = fc.tuple(
    fc.constantFrom("Add", "Drop"),
    fc.constantFrom("Node", "Deno"),
    fc.constantFrom("20", "22"),
  ).map(([verb, what, number]) => `${verb} the support for ${what} ${number}`);
  const heading = fc.constantFrom(
    ...["[Unreleased]", "vNext", "main", "Soon", "About", "Next steps"],
    ...["1.4.0 (pending)", "1.4.0 - Soon", "[1.4.0] - 2024-xx-xx", "1.4.0\n\nUnreleased"],
  );
  const aside = fc.constantFrom("", "- Nothing yet\n", "<!-- Notes go here -->\n", "### Fixed\n\n");
  const sections = fc.uniqueArray(
    fc.tuple(heading, aside, fc.uniqueArray(note, { maxLength: 3 })),
    {
      maxLength: 2,
      selector: ([title]) => title.includes("1.4.0"),
    },
  );
  fc.assert(
    fc.property(sections, fc.uniqueArray(note), fc.boolean(), (parts, tagged, isAscending) => {
      const upcoming = parts.map(([title, extra, notes], index) =>
        `## ${title}\n\n${extra}${notes.map((each) => `- ${each}${"!".repeat(index)}\n`).join("")}`
      );
      const inOrder = [...upcoming, OLD, "## [0.9.0] - 2022-01-01\n\n- Trial\n"];
      const now = (isAscending ? inOrder.reverse() : inOrder).join("\n");
      const clues = { categories: DEFAULT_CATEGORIES, unreleasedLabel: "Soon" };
      const states = {
        name: "NEWS.md",
        now,
        then: "",
        released: ["1.0.0", "0.9.0"],
        base: "1.0.0",
      };
      const drafted = gainedIn({ ...states, ...clues }).changes.map(({ text }) => text);
      const update = (text: string, texts: string[]) => {
        const changes = texts.map((each) => plainChange("added", each));
        const releases = [releaseOf("1.1.0", { changes }), releaseOf("1.0.0"), releaseOf("0.9.0")];
        const history = { texts: new Map([["v1.1.0", now]]), messages: new Map() };
        return updateMarkdown(text, changelogOf(releases, clues), { history }).text;
      };
      const notesOfNew = (text: string) =>
        text.split(NEW)[1].split(/^## /m)[0].match(/(?<=^- ).*/gm) ?? [];

      assert.deepEqual(notesOfNew(update(now, [])).toSorted(), drafted.toSorted(), now);
      const text = update(now, tagged);
      for (const change of tagged) {
        assert.ok(notesOfNew(text).some((each) => each.startsWith(change)), text);
      }
      for (const line of now.split("\n")) assert.ok(text.split("\n").includes(line), text);
      assert.equal(update(text, tagged), text);
    }),
    seeded(300),
  );
});

Deno.test("--update keeps a file's code page, and refuses what that lacks", async () => {
  await using repo = await TestRepo.create();
  const path = `${repo.path}/NEWS.md`;
  const saved = () => String.fromCharCode(...Deno.readFileSync(path));
  repo.write("NEWS.md", latin1(`${OLD}- Jürgen\n`));
  await repo.release("v1.1.0", "summary: Don’t");
  await repo.out("changelog --update NEWS.md");
  const before = saved();
  assert.match(before, /Don\x92t[^]*J\xfcrgen/);
  await repo.release("v1.2.0", "summary: A → B");
  assert.match(await repo.fails(1, "changelog --update NEWS.md"), /"→" cannot be written/);
  assert.equal(saved(), before);
});

Deno.test("--update follows a changelog from unreleased work through a release", async () => {
  await using repo = await TestRepo.create();
  const update = async (flags = "") => {
    await repo.out(`changelog --update NEWS.md${flags}`);
    return repo.read("NEWS.md").replace(/ \([0-9a-f]{8}\)| - \d{4}-\d\d-\d\d/g, "");
  };
  await repo.release("v1.0.0");
  await repo.commit("feat: Sails", { "NEWS.md": fileWith("### Added\n\n- By hand") });
  await repo.commit("fix: Oars");
  const both = "### Added\n\n- By hand\n- Sails";
  const old = "## [1.0.0]\n\n- First\n";
  assert.equal(
    await update(" --unreleased"),
    `## Unreleased\n\n${both}\n\n### Fixed\n\n- Oars\n\n${old}`,
  );
  await repo.git("reset", "--soft", "HEAD~");
  assert.equal(await update(" --unreleased"), `## Unreleased\n\n${both}\n\n${old}`);
  await repo.out("release --allow-dirty -m 1.1.0");
  repo.write("NEWS.md", repo.read("NEWS.md").replace("- By hand", "- Later\n- By hand"));
  assert.equal(
    await update(),
    `## Unreleased\n\n### Added\n\n- Later\n\n## [1.1.0]\n\n${both}\n\n${old}`,
  );
  assert.match(
    await update(" --next 1.2.0"),
    /^## Unreleased\n\n## \[1\.2\.0\]\n[^]*- Later\n\n## \[1\.1/,
  );
});
