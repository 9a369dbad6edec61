import assert from "node:assert/strict";
import * as fc from "fast-check";
import { findDate } from "../../src/changelog/dates.ts";
import { changelogFormatOf } from "../../src/changelog/packages.ts";
import { matcher } from "../../src/import/match.ts";
import { readChangelogFile } from "../../src/import/read.ts";
import { parseVersion } from "../../src/mod.ts";
import { DEFAULT_CATEGORIES } from "../../src/model.ts";
import { seeded } from "../support/hostile.ts";

const read = (text, known = [], name = undefined) =>
  readChangelogFile(text, DEFAULT_CATEGORIES, { known, name });
const versionsIn = (text, known = []) => read(text, known).entries.map(({ version }) => version);

Deno.test("a heading gives its version, day and title in any layout, with or without a tag", () => {
  for (
    const [heading, version, day, title = ""] of [
      ["Changes in 1.3 (18 Aug 2023)", "1.3", "2023-08-18"],
      ["CHANGES FROM 3.1 TO 3.2a", "3.2a"],
      ["Release 2.6.1 Thu February 29 2024", "2.6.1", "2024-02-29"],
      ["* Noteworthy changes in release 9.1 (2022-04-15)", "9.1", "2022-04-15"],
      ["* Mon Jan 15 2024 Version 1.2.0", "1.2.0", "2024-01-15"],
      ["0.48      2018-04-22 09:01:08+02:00 Europe/Oslo", "0.48", "2018-04-22"],
      ["0.08  Sat Jan 26 00:34:11 NZDT 2008", "0.08", "2008-01-26"],
      ["=== 1.2.0 / 2024-03-01", "1.2.0", "2024-03-01"],
      ["=item 2.05  (21 Feb 2013)", "2.05", "2013-02-21"],
      ["======== Changes in widget-6.03 ========", "6.03"],
      ["1.2.0\n~~~~~", "1.2.0"],
      ["*****\n1.2.0\n*****\n\nReleased on 1 March 2024", "1.2.0", "2024-03-01"],
      ["What's new in Widget 3.11.0 beta 5?", "3.11.0 beta 5"],
      ["CHANGES WITH 252:", "252"],
      ["## Changes in 1.2.0", "1.2.0"],
      ["## 1.1.0 to 1.2.0", "1.2.0"],
      ["## [1.5.0/0.30.0] - 2024-03-01", "1.5.0", "2024-03-01"],
      ["2013.03.28, Version 0.10.2", "0.10.2", "2013-03-28"],
      ["## 2013.03.28", "2013.03.28"],
      ["## 2024.1.2 - 2024-01-03", "2024.1.2", "2024-01-03"],
      ["## 1.3 beta2", "1.3 beta2"],
      ["## 1.3.0 (released 2024-03-01)", "1.3.0", "2024-03-01"],
      ["## 1.2.10 - Python 3.12 support", "1.2.10", undefined, "Python 3.12 support"],
      ["##\u00a0v1.1.0 (2 Jan 2023) - The big one", "1.1.0", "2023-01-02", "The big one"],
      ["## @scope/widget@1.2.0-rc.1", "1.2.0-rc.1"],
    ]
  ) {
    for (const known of [[], [version]]) {
      const { entries } = read(`${heading}\n\n  - One\n  - Two\n`, known);
      assert.deepEqual(
        entries.map((entry) => [entry.version, entry.day, entry.annotation.summary]),
        [[version, day, title]],
        heading,
      );
    }
  }
});

Deno.test("a file is cut at its releases, and nowhere else", () => {
  for (
    const [text, versions, known] of [
      ["## Foo 1.1.1\n- a\n## Foo 1.1\n- b", "1.1.1,1.1"],
      ["## 1.2.0\n- a\n### 1.1.1\n- b\n# 1.1.0\n- c\n## 1.0.0\n- d", "1.2.0,1.1.1,1.1.0,1.0.0"],
      ["1.2.0\n~~~~~\n* a\n1.1.0\n~~~~~\n* b\n1.0.0\n~~~~~\n* c", "1.2.0,1.1.0,1.0.0"],
      ["1.2.0\n~~~\n* [a](https://a.test)\n1.1.0\n~~~\n* b\n1.0.0\n---\n* c", "1.2.0,1.1.0,1.0.0"],
      ["## 2.0.0\n### Upgrading from 1.5\nx\n### Python 1.8\ny\n## 1.0.0\n- b", "2.0.0,1.0.0"],
      ["## 2.0.0\n```\n## 1.5.0\n```\n<!--\n## 1.4.0\n-->\n## 1.0.0\n- b", "2.0.0,1.0.0"],
      ["## 2.0.0\n```\n## 1.5.0\n```\n## 1.0.0\n- b", "2.0.0,1.0.0", ["1.5.0"]],
      ["## 2.0.0\n```\nopen\n\n## 1.0.0\n```sh\nb\n```", "2.0.0,1.0.0", ["1.0.0"]],
      ["## 2.0.0\n```\nopen\n\n## 1.0.0\n- b", "2.0.0,1.0.0", ["1.0.0"]],
      ["- [2.0.0](#200)\n- [1.0.0](#100)\n\n## 2.0.0\n- a\n## 1.0.0\n- b", "2.0.0,1.0.0"],
      ["Version 2.0\n\nIt needs\n1.5 or later.\n\nVersion 1.0\n\nFirst", "2.0,1.0", ["1.5"]],
      ["1.2  2020-01-01\n  - a\n\n1.1  Unknown\n  - b\n\n1.0  2019-01-01\n  - c", "1.2,1.1,1.0"],
      ["## a@2.0.0\n- a\n## b@1.5.0\n- b\n## a@1.0.0\n- c", "2.0.0,b 1.5.0,1.0.0", [
        "1.5.0",
        "2.0.0",
        "1.0.0",
      ]],
      ["## [1.5.0/0.3.0]\n- a\n## [1.4.0/0.2.0]\n- b", "0.3.0,0.2.0", ["0.3.0", "0.2.0"]],
      ["Release 2.0\n\n* a\n\n(2.0rc1: 2 Apr 2022)\n\nRelease 1.0\n\n* b", "2.0,1.0"],
      ["## 2024-03-01\n- a\n## 2024-01-01\n- b", "2024-03-01,2024-01-01", ["2024.3.1", "2024.1.1"]],
      ["Changes since 1.1\n  * a\n\nChanges since 1.0\n  * b", "1.1"],
      ["Changes since 1.1\n  * a\n\nChanges since 1.0\n  * b", "1.2,1.1", ["1.1", "1.2", "1.3"]],
      ["Version 1.1\n\nChanges since 1.0:\n\n* a\n\nVersion 1.0\n\n* b", "1.1,1.0"],
      ["2024-01-02  Release Team  <team@example.org>\n\n\t* a.c: Need zlib 1.2.\n", ""],
    ]
  ) assert.equal(versionsIn(text, known).join(), versions, text);
});

Deno.test("a heading's version finds its tag however it is spelt", () => {
  const tags = ["1.3.0", "1.3.0-beta.2", "1.10.0"].map((text) => ({ version: parseVersion(text) }));
  const match = matcher("markdown", tags[0].version.scheme, tags);
  assert.deepEqual(
    ["1.3", "1.3 beta2", "1.3b2", "1.3.0-stable", "1.3 beta3", "1.1", "other 1.3.0"]
      .map((version) => match({ version })?.version.text),
    ["1.3.0", "1.3.0-beta.2", "1.3.0-beta.2", "1.3.0", undefined, undefined, undefined],
  );
  assert.deepEqual(versionsIn("## [1.5.0/0.30.0] - 2024-03-01\n- a"), ["1.5.0"]);
});

Deno.test("a sentence is not taken for the start of a Debian entry", () => {
  assert.equal(changelogFormatOf("Case (a) was needed; see below.\n\n## 1.0\n"), "markdown");
  assert.equal(changelogFormatOf("Case (1) was needed; see below.\n\nVersion 1.0\n"), "markdown");
  assert.equal(changelogFormatOf("myapp (1.0-1) unstable; urgency=low\n"), "debian");
});

Deno.test("an ambiguous date is read as the file's other dates are, or not at all", () => {
  const days = (other) => read(`## 1.1 (03/04/2022)\n- a\n## 1.0 (${other})\n- b`).entries[0].day;
  assert.deepEqual(["25/01/2022", "01/25/2022", "01/02/2022"].map(days), [
    "2022-04-03",
    "2022-03-04",
    undefined,
  ]);
  assert.deepEqual(
    ["15 Feb 05", "2020 June 3", "16.Aug.2017", "20160119", "Market 2020"].map((text) =>
      findDate(text)?.day
    ),
    ["2005-02-15", "2020-06-03", "2017-08-16", "2016-01-19", undefined],
  );
});

Deno.test("what is left out has its line numbers, page breaks or not", () => {
  const text =
    "# News\n\f\n## 3.0.0 (unreleased)\n- a\n\n## [2.0.0]\n- b\n### Dropping 1.5.0\n- c\n\n" +
    "# 1.x\n\n## 1.0.0\n- d\n\n[2.0.0]: https://a.test/2\n[old]: https://a.test/old\n";
  const { entries, leftOut, passedOver } = read(text, ["2.0.0", "1.5.0", "1.0.0"]);
  assert.deepEqual(entries.map(({ lines, link }) => [lines.first, lines.last, link]), [
    [6, 10, "https://a.test/2"],
    [13, 14, undefined],
  ]);
  assert.deepEqual(leftOut.map(({ kind, first, last }) => `${kind} ${first}-${last}`), [
    "preamble 1-1",
    "unreleased 3-4",
    "outside 11-11",
    "outside 17-17",
  ]);
  assert.deepEqual(passedOver, [{ line: 8, version: "1.5.0", text: "Dropping 1.5.0" }]);
});

Deno.test("every line is accounted for, and no tag's heading is swallowed in silence", () => {
  const heading = fc.constantFrom(
    ...["# V", "## V", "### V", "## [V] - 2024-01-02", "## Widget V", "#### Notes on V and more"],
    ...[
      "V\n=====",
      "V\n-----",
      "V\n~~~~~~~",
      "=== V",
      "Version V",
      "V  2024-01-02",
      "Changes in V:",
    ],
    "* Noteworthy changes in release V",
  );
  const text = fc.constantFrom(
    ...[
      "- WORD",
      "  * WORD needs zlib 9.1",
      "WORD in prose.",
      "### Thanks\nWORD",
      "```\nWORD\n```",
    ],
    ...["```\nWORD", "<!--\nWORD", "## Unreleased\n- WORD", "    WORD", "WORD\n\n---"],
  );
  const section = fc.record({
    heading,
    isTagged: fc.boolean(),
    texts: fc.array(text, { maxLength: 3 }),
  });
  const sections = fc.uniqueArray(fc.tuple(fc.nat(30), section), {
    selector: ([minor]) => minor,
    maxLength: 8,
  });
  fc.assert(
    fc.property(
      sections,
      fc.boolean(),
      fc.constantFrom("NEWS", "NEWS.md"),
      (list, isSorted, name) => {
        if (isSorted) list = list.toSorted(([a], [b]) => b - a);
        let count = 0;
        const file = list.flatMap(([minor, { heading, texts }]) => [
          heading.replace(/\bV\b/, `1.${minor}.0`),
          ...texts.map((text) => text.replace("WORD", `word${count++}x`)),
        ]).join("\n\n");
        const known = list.filter(([, { isTagged }]) => isTagged).map(([minor]) => `1.${minor}.0`);
        const { entries, leftOut, passedOver } = read(file, known, name);
        const parts = [
          ...entries.map(({ lines, annotation }) => ({
            ...lines,
            text: JSON.stringify(annotation),
          })),
          ...leftOut,
        ];
        for (const [index, line] of file.split("\n").entries()) {
          if (!line) continue;
          const owners = parts.filter(({ first, last }) => first <= index + 1 && index + 1 <= last);
          assert.equal(owners.length, 1, `line ${index + 1} of\n${file}`);
          assert.ok(
            owners[0].text.includes(/word\d+x/.exec(line)?.[0] ?? ""),
            `${line} of\n${file}`,
          );
        }
        for (const version of known) {
          assert.ok(
            [...entries, ...passedOver].some((each) => each.version.endsWith(version)),
            `${version} of\n${file}`,
          );
        }
      },
    ),
    seeded(500),
  );
});

Deno.test("a spec's entry may have its version on the next line, and its release in the tag", () => {
  const { format, entries } = read(
    "* Tue Jan 02 2024 Packagers <p@example.org>\n1.2.0-1\n- Final\n",
  );
  const tags = [{ version: parseVersion("1.2.0-1") }];
  assert.equal(entries[0].annotation.summary, "Final");
  assert.equal(matcher(format, tags[0].version.scheme, tags)(entries[0]), tags[0]);
});
