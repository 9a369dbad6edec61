import assert from "node:assert/strict";
import * as fc from "fast-check";
import { plainChange } from "../../src/model.ts";
import { renderAppStream } from "../../src/render/packages/appstream.ts";
import { renderAtom } from "../../src/render/web/atom.ts";
import { commitUrl, compareUrl, referenceUrl } from "../../src/render/forge/forge.ts";
import { forgeAt } from "../../src/render/forge/address.ts";
import { renderHtml } from "../../src/render/web/html.ts";
import { inlineMarkdown } from "../../src/render/markdown/inline.ts";
import { renderSlack } from "../../src/render/web/slack.ts";
import { escapeRegExp } from "../../src/text/glob.ts";
import { ROOT, run } from "../../tools/run.ts";
import { hostileText, seeded } from "../support/hostile.ts";
import { findPython, needs } from "../support/judges.ts";
import { IMPERSONAL } from "../support/machine.ts";
import { changelogOf, releaseOf } from "../support/model.ts";
import { TestRepo } from "../support/repo.ts";

const forge = forgeAt("https://github.com/example/myapp")!;
const texts = await fc.sample(fc.tuple(hostileText, hostileText, hostileText), seeded(150));
const hostile = changelogOf(
  texts.map(([summary, notes, text], index) =>
    releaseOf(`1.${150 - index}.0${index % 7 ? "" : "-rc.1"}`, {
      summary,
      notes: `${notes} <!channel> https://example.org/a`,
      changes: [{
        ...plainChange("fixed", text),
        scope: summary,
        authors: [`${text} <a@example.org>`],
      }],
    })
  ),
  { forge, showAuthors: true, groupByScope: true },
);

async function project() {
  const repo = await TestRepo.create();
  await repo.release("v1.0.0", "summary: First\nchanges: { added: [Everything] }\n");
  await repo.release(
    "v1.1.0-rc.1",
    "summary: Candidate\nchanges: { added: [Only here, Twice], fixed: [{ text: Raw, commits: [abcd] }] }\n",
  );
  await repo.release(
    "v1.1.0",
    `summary: Second
notes: "Steps:\\n- one\\n  - nested"
changes:
  added: [Twice]
  fixed:
    - { text: Reworded, scope: ui, commits: [abcd], authors: ["UI Team <ui@example.org>", "@builder"] }
    - Unscoped
`,
  );
  return repo;
}

Deno.test("each forge is known by its remote, and has its own links", () => {
  const links = (address: string, type?: "gitea") => {
    const forge = forgeAt(address, type)!;
    const all = [
      commitUrl(forge, "c"),
      compareUrl(forge, "a", "b"),
      ...["#1", "!2", "%3", "@u", "o/r#4"].map((ref) => referenceUrl(forge, ref)),
    ];
    return `${forge.url} ${
      all.map((url) => url?.replace(forge.url, "").replace(/^https?:..[^/]+/, "^") ?? "-").join(" ")
    }`;
  };
  assert.equal(
    links("git@github.com:a/b.git"),
    "https://github.com/a/b /commit/c /compare/a...b /issues/1 /pull/2 /milestone/3 ^/u ^/o/r/issues/4",
  );
  assert.equal(
    links("ssh://git@gitlab.example.org:2222/a/sub/b.git"),
    "https://gitlab.example.org/a/sub/b /-/commit/c /-/compare/a...b /-/issues/1 /-/merge_requests/2 /-/milestones/3 ^/u ^/o/r/-/issues/4",
  );
  assert.equal(
    links("https://me:p@ss@bitbucket.org/a/b/"),
    "https://bitbucket.org/a/b /commits/c /branches/compare/b%0Da /issues/1 /pull-requests/2 - ^/u ^/o/r/issues/4",
  );
  assert.match(
    links("https://codeberg.org/a/b?token=secret"),
    /^https:\/\/codeberg\.org\/a\/b \/commit\/c .* \/pulls\/2/,
  );
  assert.match(
    links("http://git.example.org:3000/a/b.git", "gitea"),
    /^http:\/\/git\.example\.org:3000\/a\/b /,
  );
  for (const address of ["/srv/git/github/a.git", "https://git.example.org/a/b", "C:/github/a"]) {
    assert.equal(forgeAt(address), undefined);
  }
});

Deno.test("nothing is linked or escaped inside code spans or links", () => {
  assert.equal(
    inlineMarkdown("`#1 <b>` [see #2](x) https://a.test/#3 me@a.test &#4; #5 @u <b>", { forge })
      .replaceAll(forge.url, ""),
    "`#1 <b>` [see #2](x) https://a.test/#3 me@a.test &#4; [#5](/issues/5) [@u](https://github.com/u) &lt;b>",
  );
});

Deno.test("options shape the changelog", async () => {
  await using repo = await project();
  const versions = async (flags: string) =>
    (await repo.json(`changelog ${flags}`)).map(({ version }: never) => version).join(" ");
  assert.equal(await versions("--limit 2 --reverse"), "1.1.0-rc.1 1.1.0");
  await repo.release("v1.2.0-beta.1");
  assert.equal(await versions("--no-prereleases"), "1.1.0 1.0.0");
  assert.match(
    await repo.out("changelog --no-prereleases --format debian"),
    /^myapp \(1\.2\.0~beta\.1-1\)/,
  );
  await repo.commit("fix: soon");
  const flags =
    "--no-prereleases --limit 1 --heading-level 1 --group-by-scope --authors --indent 4 --unreleased --unreleased-label Next";
  assert.equal(
    (await repo.out(`changelog ${flags}`)).replace(/\(\w{8}\)/, "(H)"),
    `# [Next]

## Fixed

- soon (H) by [Release Team](mailto:team@example.org)

# [1.1.0] - 2024-01-02

Second

Steps:

- one
    - nested

## Added

- Only here
- Twice

## Fixed

- Unscoped
- **ui**
    - Reworded (abcd) by [UI Team](mailto:ui@example.org), @builder`,
  );
  assert.match(await repo.fails(2, "changelog --format rpm --reverse"), /newest entry first/);
});

Deno.test("--update puts in only the missing releases, and leaves every other byte alone", async () => {
  await using repo = await project();
  await repo.git("remote", "add", "origin", "git@github.com:a/b");
  const [top, middle, old, links] = [
    "\uFEFFOur news\r\n========\r\n\r\n### Unreleased\r\n\r\n```\r\n### 1.1.0\r\n```\r\n\r\n",
    "### v1.1.0-rc.1 (hand-written)  \r\n* é\r\n",
    "\r\n",
    "[1.1.0-rc.1]: elsewhere",
  ];
  repo.write("NEWS.md", top + middle + old + links);
  await repo.out("changelog --update NEWS.md");
  const updated = repo.read("NEWS.md");
  const pattern = [
    top,
    "### [1.1.0] - ",
    middle,
    "\r\n### [1.0.0] - ",
    "[1.1.0]: https",
    links,
    "\r\n[1.0.0]: https",
  ].map(escapeRegExp).join("[^]*?");
  assert.match(updated, new RegExp(`^${pattern}`));
  assert.doesNotMatch(updated, /(?<!\r)\n|Candidate/);
  assert.match((await repo.annotag("changelog --update NEWS.md")).stderr, /added 0 releases/);
  assert.equal(repo.read("NEWS.md"), updated);

  await repo.out("changelog --update new.md --range 1.0.0");
  await repo.out("changelog --update new.md");
  assert.equal(repo.read("new.md"), `${await repo.out("changelog")}\n`);
});

Deno.test("Slack gets no mention and no link that annotag did not make", () => {
  assert.deepEqual(renderSlack(hostile).match(/<(?!https?:\/\/|mailto:)[^]{0,20}/g), null);
  const release = releaseOf("1.0.0", {
    summary: "**Big** [news](https://a.test) & #1 `#2`",
    changes: [plainChange("added", "x")],
  });
  assert.equal(
    renderSlack(changelogOf([release], { forge })).replaceAll(forge.url, ""),
    "*</releases/tag/v1.0.0|myapp 1.0.0>* (2024-01-02)\n\n*Big* <https://a.test|news> &amp; </issues/1|#1> `#2`\n\n*Added*\n• x\n",
  );
});

Deno.test("Slack gets its own emphasis, strikes and links", () => {
  for (
    const [notes, expected] of [
      ["*a* _b_ **c** __d__ ***e*** ~~f~~ `*g*`", "_a_ _b_ *c* *d* _*e*_ ~f~ `*g*`"],
      ["2*3*4, snake_case_name, a * b, \\#1", "2*3*4, snake_case_name, a * b, #1"],
      ["<https://a.test/x?a&b>", "<https://a.test/x?a&amp;b>"],
      ["<me@a.test>", "<mailto:me@a.test|me@a.test>"],
      ['**[a `b`](https://a.test/c_(d) "title")**', "*<https://a.test/c_(d)|a b>*"],
      ["![shot](https://a.test/s.png) [doc](a.md)", "<https://a.test/s.png|shot> doc (a.md)"],
      ["**https://a.test/__init__.py**", "*https://a.test/__init__.py*"],
      ["# A **bold** title", "*A bold title*"],
      ["[x](!channel) &lt;!here&gt;", "x (!channel) &lt;!here&gt;"],
    ]
  ) {
    const text = renderSlack(changelogOf([releaseOf("1.0.0", { summary: "", notes })]));
    assert.equal(text.split("\n")[2], expected);
  }
});

Deno.test(
  "appstreamcli accepts the releases, whatever their notes hold",
  needs("appstreamcli"),
  async () => {
    await using folder = await TestRepo.folder();
    folder.write(
      "org.example.myapp.metainfo.xml",
      `<?xml version="1.0" encoding="UTF-8"?>
<component type="generic">
<id>org.example.myapp</id><name>Sample</name><summary>A sample component</summary><metadata_license>MIT</metadata_license>
${renderAppStream(hostile)}</component>\n`,
    );
    const { code, stdout } = await folder.tryRun([
      "appstreamcli",
      "validate",
      "--no-net",
      "org.example.myapp.metainfo.xml",
    ]);
    assert.equal(code, 0, stdout.slice(0, 2000));
  },
);

Deno.test("the Atom feed is well-formed, and its content has only harmless HTML", {
  ignore: !findPython(),
}, async () => {
  const script = `import sys, xml.etree.ElementTree as tree
for content in tree.parse(sys.stdin.buffer).iterfind("{*}entry/{*}content"): print("entry", content.text.encode())`;
  const contents = await run([findPython()!, "-c", script], {
    ...IMPERSONAL,
    input: renderAtom(hostile),
  });
  assert.equal(contents.match(/^entry /gm)!.length, 150);
  assert.doesNotMatch(contents, /<(?:script|img|!--)|href="javascript/);
});

Deno.test(
  "in a browser the page searches and filters, fits a phone, and runs no note",
  needs("chromium"),
  async () => {
    await using folder = await TestRepo.folder();
    const releases = [
      releaseOf("3.0.0", {
        changes: [
          plainChange("added", "Red apples"),
          plainChange("fixed", "Green apples"),
          plainChange("fixed", "Pears"),
        ],
      }),
      releaseOf("2.0.0", { summary: "About plums" }),
      ...hostile.releases.slice(0, 40),
    ];
    const page = renderHtml(
      changelogOf(releases, { forge, previousTags: new Map([["v2.0.0", "v1.0.0"]]) }),
    );
    assert.doesNotMatch(page, /<(?:link|img)|<[^>]* src=|url\(|@import/);
    folder.write("page.html", page);
    folder.write(
      "driver.html",
      `<iframe src="page.html" width="360"></iframe><iframe src="page.html" sandbox="allow-same-origin"></iframe><iframe src="page.html" width="900"></iframe><script>onload = () => {
    const [page, scriptless] = [frames[0].document, frames[1].document];
    const shown = (within, selector) => [...within.querySelectorAll(selector)].filter((node) => node.offsetParent).map((node) => node.textContent);
    const search = (text) => { page.forms[0].search.value = text; page.forms[0].dispatchEvent(new Event("input")); return shown(page, "h2, li, [role=status]"); };
    const overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
    const results = [overflow, page.scripts.length, search("APPLES"), search("plums"), search("nothing-at-all")];
    page.querySelector("button[value=fixed]").click();
    results.push(search("apples"), shown(scriptless, "h2").length, shown(scriptless, "form").length, !!page.getElementById("v2.0.0"));
    const short = frames[2].document.getElementById("v2.0.0");
    results.push(short.nextElementSibling.getBoundingClientRect().top - short.querySelector("header > a").getBoundingClientRect().bottom >= 24);
    document.body.textContent = JSON.stringify(results);
  };</script>`,
    );
    const dom = await folder.run([
      "chromium",
      "--headless",
      "--disable-gpu",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--allow-file-access-from-files",
      `--user-data-dir=${folder.home}/browser`,
      ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
      "--dump-dom",
      `file://${folder.path}/driver.html`,
    ]);
    assert.deepEqual(JSON.parse(/<body>(.*)<\/body>/s.exec(dom)![1]), [
      0,
      1,
      ["3.0.0", "Red apples", "Green apples"],
      ["2.0.0"],
      ["No release matches."],
      ["3.0.0", "Green apples"],
      42,
      0,
      true,
      true,
    ]);
  },
);

Deno.test("the manual's two templates give what it says", async () => {
  await using repo = await project();
  repo.write(".annotag.yaml", "variables: { downloads: https://example.org/get }\n");
  assert.equal(
    await repo.out(`notes 1.1.0 --template ${ROOT}/docs/templates/email.liquid`),
    "Subject: myapp 1.1.0: Second\n\nSteps:\n- one\n  - nested\n\nAdded:\n* Twice\n\nFixed:\n* Reworded\n* Unscoped\n\nDownload it from https://example.org/get.",
  );
  assert.equal(
    await repo.out(`changelog --limit 1 --template ${ROOT}/docs/templates/by_scope.liquid`),
    "# 1.1.0\n\n## ui\n\n- Fixed: Reworded\n\n## General\n\n- Added: Twice\n- Fixed: Unscoped",
  );
});

Deno.test("a template reads only its own folder, and is stopped at its limits", async () => {
  await using repo = await project();
  await repo.release("v2.0.0", `summary: "{{ name }}"\n`);
  repo.write("secret", "x");
  const render = (
    text: string,
  ) => (repo.write("templates/t.liquid", text), "changelog --template templates/t.liquid");
  assert.equal(
    await repo.out(
      render(`{{ release.summary }} {{ release.date | date: "%A %H" }}{{ release.constructor }}`),
      { env: { TZ: "Asia/Tokyo", LC_ALL: "de_DE.UTF-8" } },
    ),
    "{{ name }} Tuesday 17",
  );
  await Deno.symlink("../secret", `${repo.path}/templates/link`);
  for (const name of ["../secret", `${repo.path}/secret`, "link"]) {
    assert.match(
      await repo.fails(2, render(`{% include "${name}" %}`)),
      /not a file in the template's folder/,
    );
  }
  assert.match(
    await repo.fails(2, render("\n{{ name | nope }}")),
    /t\.liquid: undefined filter: nope, line:2/,
  );
  await repo.fails(2, render(`{% include "t" %}`));
  for (
    const text of [
      "{% for a in (1..9999999999) %}{% endfor %}",
      `{% for a in (1..9000) %}${"x".repeat(5000)}{% endfor %}`,
      "{% for a in (1..9000) %}{% for b in (1..9000) %}{% endfor %}{% endfor %}",
    ]
  ) {
    assert.match(await repo.fails(2, render(text)), /limit/);
  }
});
