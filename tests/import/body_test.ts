import assert from "node:assert/strict";
import type { Markup } from "../../src/changelog/section.ts";
import { readBody } from "../../src/import/body.ts";
import { readPackageBody } from "../../src/import/package_body.ts";
import { DEFAULT_CATEGORIES } from "../../src/model.ts";

/** The summary after `=`, the notes, and each change after its category. */
function read(text: string, markup: Markup, title?: string): string {
  const { summary, notes, changes } = readBody(text, markup, DEFAULT_CATEGORIES, { title });
  return [
    summary && `= ${summary}`,
    notes,
    ...changes.map((each) => `${each.category}> ${each.text}`),
  ]
    .filter(Boolean).join("\n");
}

function check(markup: Markup, cases: [string, string][]): void {
  for (const [text, expected] of cases) assert.equal(read(text, markup), expected, text);
}

Deno.test("plain text keeps its lists and paragraphs, and indentation alone makes no code", () => {
  check("plain", [
    ["\t- One that\n\t  goes on\n\t    + Inner\n\t- Two", "- One that goes on\n  - Inner\n- Two"],
    ["  o One\n  o Two, with\n    o as a word", "- One\n- Two, with o as a word"],
    ["    -\u00a0One\n    •\u00a0Two", "- One\n- Two"],
    ["    Fixed the pump\n    Oiled the valve", "- Fixed the pump\n- Oiled the valve"],
    ["  fix: the pump\n  perf: the valve", "fixed> the pump\nperformance> the valve"],
    ["* One\n\n      More about it here.", "- One\n\n  More about it here."],
    ["* Try it so:\n\n\tpump --dry", "- Try it so:\n\n  ```\n  pump --dry\n  ```"],
    ["- All\u00a0of\u00a0them\n- Only 5\u00a0kB", "- All of them\n- Only 5\u00a0kB"],
    ["1) One\n2) Two", "1) One\n2) Two"],
    ["- Call `pump' in __init__ on a*b and c*d", "- Call `pump` in `__init__` on `a*b` and `c*d`"],
    [
      "** Bug fixes\n\n  pump no longer leaks.\n\n  valve shuts.\n\n** Portability\n\n  It builds anywhere.",
      "### Portability\n\nIt builds anywhere.\nfixed> pump no longer leaks.\nfixed> valve shuts.",
    ],
    ["    [BUG FIXES]\n    - One\n\n    [Tests]\n    - Two", "### Tests\n\n- Two\nfixed> One"],
    [
      "        Bug fixes:\n            #817  Stop the\n                    leak\n       #828 #836  Shut it\n" +
      "                  Oil it\n  #1 #2 ..\n              #3  Dry it",
      "fixed> Stop the leak (#817)\nfixed> Shut it (#828, #836)\nfixed> Oil it\nfixed> Dry it (#1, #2, #3)",
    ],
  ]);
});

Deno.test("reStructuredText's sections, literals, roles and links become Markdown", () => {
  check("rst", [
    ["Bugfixes\n~~~~~~~~\n\n- ``a`` :issue:`1, 2` by :user:`team`", "fixed> `a` #1, #2 by @team"],
    ["- A blank ` ` span", "- A blank ` ` span"],
    ["- :meth:`~pump.run`, :pep:`8`, :ref:`the guide <g>`", "- `pump.run`, PEP 8, the guide"],
    ["- See `the\n  guide <https://example.org/g>`__", "- See [the guide](https://example.org/g)"],
    [
      "- See `guide`_\n\n.. _guide: https://example.org/g",
      "- See [guide]\n\n[guide]: https://example.org/g",
    ],
    ["- Use::\n\n    - x\n\n- Two", "- Use:\n\n  ```\n  - x\n  ```\n\n- Two"],
    [".. code-block:: python\n\n   run()", "```python\nrun()\n```"],
    [".. warning::\n\n   It is hot.\n\n- One", "**Warning:**\n\nIt is hot.\n\n- One"],
  ]);
});

Deno.test("RDoc's sections, code and links become Markdown", () => {
  check("rdoc", [
    ["==== Bug fixes\n\n* +run+ and <tt>a b</tt>", "fixed> `run` and `a b`"],
    ["* See {the guide}[https://example.org/g]", "- See [the guide](https://example.org/g)"],
    ["* 2 minor enhancements:\n\n  * One\n  * Two", "changed> One\nchanged> Two"],
  ]);
});

Deno.test("titles, lead-ins and labels in Markdown become categories", () => {
  check("markdown", [
    [
      "### Major Changes\n- A\n### Minor Changes\n- B\n### Patch Changes\n- C",
      "breaking> A\nadded> B\nfixed> C",
    ],
    ["### Major changes\n- A", "changed> A"],
    ["**Bugfixes**\n- A\n\n**Dependencies**\n- B", "### Dependencies\n- B\nfixed> A"],
    ["Bug fixes:\n\n* A", "fixed> A"],
    ["* [BUGFIX] A\n* [pump] B\n* **added:** C", "* [pump] B\nfixed> A\nadded> C"],
    ["### Fixed\n-\u00a0A {issue}`7`\n• B", "fixed> A #7\nfixed> B"],
    ["### Fixed\n\n    - A\n    - B", "fixed> A\nfixed> B"],
    ["### Fixed\n- [A]\n\n[A]: a.html", "[A]: a.html\nfixed> [A]"],
  ]);
  const parts = "### Client\n#### Fixed\n- A\n### Server\n#### Fixed\n- B";
  assert.equal(read(parts, "markdown"), parts);
});

Deno.test("a summary is a short line, and what is not stays in the notes", () => {
  const long = "It is a long story, ".repeat(5).trim();
  assert.equal(read("Faster pumps\n\n- A", "markdown"), "= Faster pumps\n- A");
  for (
    const first of [long, "[ Release Team ]", "_2024-01-02_", "**Dependencies**", "Note this:"]
  ) {
    assert.equal(read(`${first}\n\n- A`, "markdown"), `${first}\n\n- A`);
  }
  assert.equal(read("- A", "plain", "The big one"), "= The big one\n- A");
  for (const title of [long, "(TRIAL)"]) {
    assert.equal(read("- A", "plain", title), `${title}\n\n- A`);
  }
  for (const first of ["[ Release Team ]", `* ${long}`]) {
    assert.equal(readPackageBody(`  ${first}\n  * A`, DEFAULT_CATEGORIES).summary, "");
  }
});

Deno.test("text that is lined up far in a package's entry is not code", () => {
  const body = "  * control:\n      - Bump it\n  * [abc] Oil the\n          valve";
  assert.equal(
    readPackageBody(body, DEFAULT_CATEGORIES).notes,
    "- control:\n  - Bump it\n- [abc] Oil the valve",
  );
});
