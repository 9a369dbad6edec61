import assert from "node:assert/strict";
import * as fc from "fast-check";
import { plainChange, type Release } from "../../src/model.ts";
import { updateMarkdown } from "../../src/update/update.ts";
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
