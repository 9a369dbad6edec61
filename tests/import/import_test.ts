import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseAnnotation } from "../../src/annotation/parse.ts";
import { writeAnnotation } from "../../src/annotation/write.ts";
import { importedAnnotation } from "../../src/import/match.ts";
import { readChangelogFile } from "../../src/import/read.ts";
import { renderDebian, renderMarkdown, renderRpm } from "../../src/mod.ts";
import { DEFAULT_CATEGORIES, plainChange, type Release } from "../../src/model.ts";
import { forgeAt } from "../../src/render/forge/address.ts";
import { latin1, utf16 } from "../support/files.ts";
import { seeded } from "../support/hostile.ts";
import { tagged, throughImport } from "../support/imports.ts";
import { needs } from "../support/judges.ts";
import { changelogOf, releaseOf } from "../support/model.ts";
import { ANNOTAG, TestRepo } from "../support/repo.ts";

const CHANGELOG = `Our changelog
=============

All notable changes, café.

## [Unreleased]
- Soon

## [1.2.0] - 2023-05-06 [YANKED]
Some prose
on two lines.

### 🐛 BUG FIXES
* **io:** Crash, see [the docs][docs]
    - nested
  \`\`\`sh
  ## 9.9.9
  - not a bullet
  \`\`\`
+ Second

### Thanks
- Everyone

v1.1.0 (2 Jan 2023) - The big one
---------------------------------
- Uncategorised

# [1.0.0](https://example.org/c) (03/04/2022)
### Features
- First

## 0.9.0 - 2021-01-01
- Before tags

[docs]: https://example.org/docs
[Unreleased]: https://example.org/u
`;

Deno.test("import shows, then writes, loses no text, and adds nothing the second time", async () => {
  await using repo = await tagged(["v1.0.0", "v1.1.0", "v1.2.0"]);
  repo.write("NEWS", CHANGELOG);
  const refs = await repo.git("show-ref");
  assert.equal(
    await repo.out("import NEWS"),
    `unreleased  no tag          not released yet, so left out
1.2.0       amend/v1.2.0/1
1.1.0       amend/v1.1.0/1
1.0.0       amend/v1.0.0/1  the date 03/04/2022 is ambiguous, so the tag's own date stands
0.9.0       no tag`,
  );
  assert.equal(await repo.git("show-ref"), refs);
  await repo.out("import NEWS --write --legacy OLD.md");
  assert.equal((await repo.git("show-ref")).replace(/.*amend.*\n/g, ""), refs);
  repo.write(".annotag.yaml", "changelog: { legacy: OLD.md }\n");
  assert.equal(
    await repo.out("changelog"),
    `# Changelog

## [1.2.0] - 2023-05-06 [YANKED]

**Yanked:** Withdrawn

Some prose
on two lines.

[docs]: https://example.org/docs

### Fixed

- **io:** Crash, see [the docs][docs]
    - nested
  \`\`\`sh
  ## 9.9.9
  - not a bullet
  \`\`\`
- Second

### Other

- **Thanks**
  - Everyone

## [1.1.0] - 2023-01-02

The big one

- Uncategorised

## [1.0.0] - 2001-09-09

[1.0.0]: https://example.org/c

### Added

- First

## 0.9.0 - 2021-01-01
- Before tags`,
  );
  await repo.out("amend 1.1.0 --set notes=Edited");
  const written = await repo.git("show-ref");
  assert.match(
    await repo.out("import NEWS --write"),
    /1\.2\.0 +skipped +already imported\n1\.1\.0 +skipped +it has notes of its own/,
  );
  assert.equal(await repo.git("show-ref"), written);
});

Deno.test("a changelog imports the same however it was saved, and all or nothing", async () => {
  const text = CHANGELOG.replace("🐛 ", "").replace("Everyone", "Café");
  const saved = [
    text,
    `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    utf16(text),
    latin1(text),
  ];
  const results = await Promise.all(saved.map(async (input) => {
    await using repo = await tagged(["v1.0.0", "v1.1.0", "v1.2.0"]);
    repo.write(".git/refs/tags/amend/v1.0.0/1.lock", "");
    await repo.fails(1, "import - --write", { input });
    assert.equal(await repo.git("tag", "--list", "amend/*"), "");
    await Deno.remove(`${repo.path}/.git/refs/tags/amend/v1.0.0/1.lock`);
    await repo.out("import - --write", { input });
    return await repo.out("changelog");
  }));
  assert.match(results[0], /- Café/);
  assert.equal(new Set(results).size, 1);
});

Deno.test("a spec's entries keep their release, epoch and author, and revisions of one version are merged", async () => {
  await using repo = await tagged(["v1.0.0-rc.1", "v1.0.0"]);
  const input =
    `Name: myapp\n%changelog\n* Wed Jan 03 2024 Packagers <p@example.org> - 2:1.0.0-2\n- Rebuild at 100%%\n\n` +
    `* Tue Jan  2 2024 Packagers <p@example.org> 2:1.0.0-1\n- Final\n\n* Mon Jan 01 2024 Packagers <p@example.org> - 1.0.0~rc.1-1\n- Candidate\n`;
  await repo.out("import - --write", { input });
  assert.equal(
    await repo.out("changelog --format rpm"),
    "* Wed Jan 03 2024 Packagers <p@example.org> - 2:1.0.0-2\n- Rebuild at 100%%\n- 2:1.0.0-1: Final\n\n" +
      "* Mon Jan 01 2024 Packagers <p@example.org> - 1.0.0~rc.1-1\n- Candidate",
  );
});

const DEBIAN_SAMPLE = `myapp (1:2.0~rc1+dfsg-1~bpo12+1) bookworm-backports; urgency=HIGH

  [ Release Team ]
  * New upstream release (Closes: #1000001,
                                  #1000002)
    - debian/patches/*.patch: refresh, and drop those that upstream took in
      with \`git am\`.
      + 100% of <them> & more
  * d/control: Depends on libfoo (>= 1.2), not \${misc:Pre-Depends}.

  [ Équipe de traduction ]
  * Translations:
    o Français, closes: bug#1000003
    o 中文

 -- Équipe de traduction <equipe@example.org>  Tue,  2 Jan 2024 09:05:00 -0330

myapp (1.1-2+deb12u1) stable-security; urgency=medium

  * Check the length of a header before it is
    read.
    .
    A long one overran the buffer,
    and crashed the parser.
    .
    Nothing needs to be configured.
  .
  * Rebuild with:
        make clean
        .
  * The script no longer runs in the top folder, where it used to begin with cd
    .

 -- Release Team <team@example.org>  Mon, 01 Jan 2024 23:59:59 +1300

myapp (1.1-1) unstable experimental; urgency=low

  Text with no bullet,
  on two lines.
  .
  More of it. LP: #7
  .
  # Not a heading

 -- Release Team <team@example.org>  Sun, 31 Dec 2023 10:00:00 +0000

Local variables:
mode: debian-changelog
End:
`;

Deno.test(
  "a gzipped Debian changelog keeps each entry's fields and words",
  needs("dpkg-parsechangelog"),
  async () => {
    await using folder = await TestRepo.folder();
    folder.write("changelog", DEBIAN_SAMPLE);
    await folder.run(["gzip", "changelog"]);
    const { before, after } = await throughImport(`${folder.path}/changelog.gz`);
    assert.deepEqual(before.map(({ Closes }) => Closes), [
      "1000001 1000002 1000003",
      undefined,
      undefined,
    ]);
    assert.deepEqual(after, before);
  },
);

Deno.test("a lone full stop in a Debian entry parts paragraphs, unless it is code or a wrapped word", async () => {
  await using repo = await tagged(["v1.1.0"]);
  const entry = DEBIAN_SAMPLE.split(/^(?=myapp)/m)[1].replace("(1.1-", "(1.1.0-");
  await repo.out("import - --write", { input: entry });
  assert.equal(
    await repo.out("notes"),
    `- Check the length of a header before it is read.

  A long one overran the buffer, and crashed the parser.

  Nothing needs to be configured.

- Rebuild with:
  \`\`\`
    make clean
    .
  \`\`\`
- The script no longer runs in the top folder, where it used to begin with cd .`,
  );
  assert.match(
    await repo.out("changelog --format debian"),
    /is read\.\n {4}- A long one .* parser\.\n {4}- Nothing needs/,
  );
});

Deno.test("render, import, render is a fixed point for Markdown, Debian and RPM", async () => {
  const word = fc.constantFrom(
    ..."fix the parser 100% %if #12 @user * - 1. `a<b>` <b> closes: 7 é 修复 [x](https://a.test) \\ & _x_ **y** o"
      .split(" "),
    "long".repeat(22),
  );
  const line = fc.array(word, { minLength: 1, maxLength: 25 }).map((words) => words.join(" "));
  const block = fc.oneof(
    line.map((text) => `Some ${text}`),
    fc.tuple(line, line, line).map(([a, b, c]) => `- x ${a}\n  - x ${b}\n- x ${c}`),
    line.map((text) => `\`\`\`\n${text}\n  ${text}\n\`\`\``),
    line.map((text) => `#### About ${text}`),
  );
  const change = fc.record({
    category: fc.constantFrom("added", "fixed", "other"),
    text: fc.oneof(line, line.map((text) => `${text}\n- x ${text}`)),
    scope: fc.option(fc.constant("io")),
    refs: fc.subarray(["#7"]),
  });
  const fields = fc.record({
    summary: line,
    notes: fc.array(block, { maxLength: 3 }).map((blocks) => blocks.join("\n\n")),
    changes: fc.array(change.map((each) => ({ ...plainChange("", ""), ...each })), {
      maxLength: 4,
    }),
    yanked: fc.option(line, { freq: 2 }),
    debian: fc.constantFrom({}, { revision: "2", urgency: "high", closes: ["1034567"] }),
    rpm: fc.constantFrom({}, { release: "3" }),
  });
  const forge = forgeAt("https://github.com/example/myapp");
  await fc.assert(
    fc.property(
      fc.array(fields, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      (list, isLinked) => {
        const releases = list.map((each, index) =>
          releaseOf(`1.${9 - index}.0${index ? "-rc.1" : ""}`, {
            ...each,
            date: `2024-0${9 - index}-02T10:00:00+01:00`,
          })
        );
        for (const render of [renderMarkdown, renderDebian, renderRpm]) {
          const rendered = (releases: Release[]) =>
            render(changelogOf(releases, { forge: isLinked ? forge : undefined }));
          const { format, entries } = readChangelogFile(rendered(releases), DEFAULT_CATEGORIES);
          const again = entries.map((entry, index) => {
            const release = releaseOf(releases[index].version, {
              summary: "",
              date: "2000-01-01T00:00:00+00:00",
            });
            const stored = parseAnnotation(
              writeAnnotation(
                importedAnnotation({
                  format,
                  entries: [entry],
                  release,
                  forge: isLinked ? forge : undefined,
                  categories: DEFAULT_CATEGORIES,
                }),
              ),
            );
            assert.deepEqual(stored.problems, []);
            return {
              ...release,
              ...stored.annotation,
              tagger: stored.annotation.author ?? release.tagger,
            } as Release;
          });
          assert.equal(rendered(again), rendered(releases));
        }
      },
    ),
    seeded(400),
  );
});

Deno.test(
  "1,000 entries import with as many git processes as 3, and show progress on a terminal",
  needs("script"),
  async () => {
    const results = [];
    for (const count of [3, 1000]) {
      const versions = Array.from({ length: count }, (_, minor) => `1.${minor}.0`);
      await using repo = await tagged(versions);
      repo.write(
        "CHANGELOG.md",
        versions.toReversed().map((version) => `## ${version}\n### Added\n- In ${version}\n`).join(
          "\n",
        ),
      );
      const screen = await repo.run([
        "script",
        "-qec",
        `${ANNOTAG} import CHANGELOG.md --write`,
        "/dev/null",
      ], { env: { GIT_TRACE: `${repo.home}/trace` } });
      assert.match(screen, new RegExp(`writing tag 2 of ${count}[^]*made ${count} amendments`));
      results.push(repo.read("../trace").match(/built-in: git/g)!.length);
    }
    assert.equal(results[1], results[0]);
  },
);

Deno.test("a section with no date yet is stored only if its tag is on this branch", async () => {
  await using repo = await tagged(["1.0.0"]);
  await repo.onBranch("stable", () => repo.release("v1.1.0"));
  repo.write(
    "CHANGELOG.md",
    "## 1.1.0\n\nUnreleased\n\n- Draft\n\n## 1.0.0 (pending)\n\n- First\n",
  );
  await repo.out("import CHANGELOG.md --write");
  assert.doesNotMatch(await repo.out("notes v1.1.0"), /Draft|Unreleased/);
  assert.match(await repo.out("notes v1.0.0"), /^- First\n?$/);
});
