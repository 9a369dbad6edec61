import assert from "node:assert/strict";
import * as fc from "fast-check";
import MarkdownIt from "markdown-it";
import { plainChange, type Release } from "../../src/model.ts";
import { renderDebian } from "../../src/render/packages/debian.ts";
import { renderDetails } from "../../src/render/plain/details.ts";
import { renderList } from "../../src/render/list.ts";
import { renderMarkdown, renderMarkdownNotes } from "../../src/render/markdown/markdown.ts";
import { renderRpm } from "../../src/render/packages/rpm.ts";
import { printable, toJson } from "../../src/text/printable.ts";
import { CONTROL_CHARACTER, HOSTILE, hostileText, seeded } from "../support/hostile.ts";
import { dpkgEntries, needs, rpmEntries } from "../support/judges.ts";
import { changelogOf, releaseOf } from "../support/model.ts";
import { TestRepo } from "../support/repo.ts";

const hostileFields = fc.record({
  summary: hostileText,
  notes: hostileText,
  tagger: fc.record({ name: hostileText, email: hostileText }),
  changes: fc.array(
    fc.tuple(hostileText, fc.option(hostileText), fc.array(hostileText, { maxLength: 1 }))
      .map(([text, scope, refs]) => ({ ...plainChange("fixed", text), scope, refs })),
    { maxLength: 2 },
  ),
});
const releases = (await fc.sample(hostileFields, seeded(400))).map((fields, index) =>
  releaseOf(`1.${400 - index}.0`, fields)
);

/** Checks that every letter of the notes is in `text`, in order. A fence's language is markup. */
function assertReadable(release: Release, text: string) {
  const prose = [release.notes, ...release.changes.map((change) => change.text)]
    .map((part) => printable(part).replace(/^\s*(?:```|~~~).*/gm, ""));
  const letters = (part: string) => printable(part).replace(/\P{L}/gu, "");
  const found = letters(text);
  let at = 0;
  for (const letter of [release.summary, ...prose].map(letters).join("")) {
    at = found.indexOf(letter, at) + 1;
    if (at === 0) assert.fail(`lost text in ${toJson(release)}\n${text}`);
  }
}

Deno.test(
  "dpkg reads hostile notes as text, and finds no bug to close",
  needs("dpkg-parsechangelog"),
  async () => {
    const output = renderDebian(changelogOf(releases));
    assert.doesNotMatch(output, CONTROL_CHARACTER);
    const entries = await dpkgEntries(output);
    assert.deepEqual(
      entries.map((entry) => entry.Version),
      releases.map(({ version }) => `${version}-1`),
    );
    assert.deepEqual(entries.filter((entry) => entry.Closes), []);
    entries.forEach((entry, index) => assertReadable(releases[index], entry.Changes));
  },
);

Deno.test("rpm reads hostile notes as text, and runs nothing", needs("rpmspec"), async () => {
  const output = renderRpm(changelogOf(releases));
  assert.doesNotMatch(output, CONTROL_CHARACTER);
  const entries = await rpmEntries(output);
  const written = output.replaceAll("%%", "%").trimEnd().split(/\n\n(?=\* )/).map((entry) =>
    entry.slice("* Tue Jan 02 2024 ".length)
  );
  assert.equal(entries.length, releases.length);
  entries.forEach(({ name, text }, index) => {
    assert.equal(`${name}\n${text}`, written[index]);
    assertReadable(releases[index], text);
  });
});

Deno.test("a Markdown parser that allows HTML finds none, and no forged release", async () => {
  const parser = new MarkdownIt({ html: true });
  parser.validateLink = () => true;
  const forge = { type: "github", url: "https://github.com/example/myapp" } as const;
  await fc.assert(
    fc.property(hostileFields, fc.boolean(), (fields, linked) => {
      const release = releaseOf("2.0.0", fields);
      const output = renderMarkdown(
        changelogOf([release, releaseOf("1.0.0")], linked ? { forge } : {}),
      );
      const tokens = parser.parse(`${output}\n[x]\n`, {}).flatMap((
        token,
      ) => [token, ...token.children ?? []]);
      assert.doesNotMatch(output, CONTROL_CHARACTER);
      assert.deepEqual(
        tokens.filter(({ type }) => type.startsWith("html")).map(({ content }) => content),
        [],
        output,
      );
      assert.ok(
        !tokens.some((token) => /^\s*javascript:/.test(String(token.attrGet("href")))),
        output,
      );
      const headings = tokens.filter(({ type, tag }) => type === "heading_open" && tag <= "h2");
      assert.deepEqual(headings.map(({ tag }) => tag), ["h1", "h2", "h2"], output);
      assertReadable(release, output);
    }),
    seeded(1500),
  );
});

Deno.test("ordinary Markdown passes through, and its headings move below the release's", () => {
  const notes =
    "A `|` and a [link](https://a.test).\nUse `Vec<T>` or <https://example.org>, see [docs](docs/a.md) and a < b.\n\n" +
    "- one\n  - two\n\n```html\n<b>#1</b>\n```\n\n    <indented>\n\n| a | b |\n|---|---|\n| 1 | 2 |";
  const render = (notes: string) =>
    renderMarkdownNotes(releaseOf("1.0.0", { summary: "", notes }), changelogOf([]));
  assert.equal(render(notes), `${notes}\n`);
  assert.equal(
    render("# Top\n\nUnder\n-----\n\na `code\nspan` <b>"),
    "### Top\n\n#### Under\n\na `code span` &lt;b>\n",
  );
});

Deno.test("text, lists and JSON carry nothing that steers a terminal", () => {
  for (const release of releases) {
    const details = renderDetails(release, changelogOf([]));
    assert.doesNotMatch(details + renderList([release]) + toJson(release), CONTROL_CHARACTER);
    assert.deepEqual(JSON.parse(toJson(release)).notes, release.notes);
    assertReadable(release, details);
  }
});

Deno.test("long lines are wrapped, with or without spaces", () => {
  const notes = ["x".repeat(5000), "word ".repeat(1000), "修复".repeat(2500)].join("\n\n");
  const changelog = changelogOf([releaseOf("1.0.0", { notes })]);
  for (const line of (renderDebian(changelog) + renderRpm(changelog)).split("\n")) {
    assert.ok(line.replace(/[修复]/g, "..").length < 80, line);
  }
});

Deno.test(
  "a hostile tag and tagger come through the program inert",
  needs("dpkg-parsechangelog", "rpmspec"),
  async () => {
    await using repo = await TestRepo.create();
    repo.env.GIT_COMMITTER_NAME = "%(touch ran) \x1b[31m修复 -- x";
    await repo.release(
      "v1.0.0",
      `${HOSTILE.filter((piece) => !piece.includes("BEGIN")).join("\n")}\n`,
    );
    assert.equal(
      (await dpkgEntries(`${await repo.out("changelog --format debian")}\n`))[0].Closes,
      undefined,
    );
    assert.match(
      (await rpmEntries(`${await repo.out("changelog --format rpm")}\n`))[0].name,
      /^%\(touch ran\) 修复/,
    );
    for (
      const command of [
        "list",
        "show",
        "show --get notes",
        "notes",
        "changelog",
        "changelog --json",
        "check v1.0.0",
      ]
    ) {
      const { stdout, stderr } = await repo.annotag(command);
      assert.doesNotMatch(stdout + stderr, CONTROL_CHARACTER);
    }
  },
);
