import assert from "node:assert/strict";
import { utf16 } from "../support/files.ts";
import { needs } from "../support/judges.ts";
import { sshKey } from "../support/keys.ts";
import { ANNOTAG, TestRepo } from "../support/repo.ts";

async function project(config = "") {
  const repo = await TestRepo.create();
  await repo.addServer("pre-receive");
  await repo.commit("chore: start", {
    ".annotag.yaml": `name: myapp\n${config}\n`,
    "cli/a": "1",
    "lib/a": "1",
  });
  await repo.pushAccepted("main");
  return repo;
}

/** Checks that a fresh clone of the server tells the same story in every format. */
async function assertSameInFreshClone(repo: TestRepo, flags: string, expected: RegExp) {
  const clone = await repo.beside("server.git").clone(`clone-${crypto.randomUUID()}`);
  const commands = [
    "notes",
    "notes --format text",
    ...["markdown", "debian", "rpm", "json"].map((format) => `changelog --format ${format}`),
  ];
  for (const command of commands) {
    const [ours, theirs] = await Promise.all([
      repo.out(command + flags),
      clone.out(command + flags),
    ]);
    assert.equal(theirs, ours);
    assert.match(theirs, expected);
  }
}

/** An editor that runs one shell command on the file each time that it is opened. */
function editor(repo: TestRepo, ...commands: string[]) {
  const cases = commands.map((command, index) => `${index + 1}) ${command} ;;`).join("\n");
  repo.write("../opened", "");
  repo.write(
    "../edit.sh",
    `#!/bin/sh\necho >>~/opened\ncp "$1" ~/last-shown\ncase $(wc -l <~/opened) in\n${cases}\nesac\n`,
    0o755,
  );
  return { env: { GIT_EDITOR: `${repo.home}/edit.sh` } };
}

const keptIn = (error: string) => Deno.readTextFileSync(/--file (\/\S+)/.exec(error)![1]);

Deno.test("a single project goes from commit to a fresh clone in one command", async () => {
  await using repo = await project("gate: { branches: [main], successor: true }");
  await repo.commit("feat(api): add the #1 thing");
  await repo.tag("private", "Not for the server\n");
  await repo.git("config", "push.followTags", "true");
  assert.equal(await repo.out("release --push"), "v0.1.0");
  await assertSameInFreshClone(repo, "", /add the #1 thing/);
  assert.equal(await repo.beside("server.git").git("tag"), "v0.1.0");
  await repo.fails(4, "release --push");
  assert.equal(await repo.out("release --push minor"), "v0.2.0");
});

Deno.test("a monorepo's packages have their own versions, dirt and notes", async () => {
  await using repo = await project("packages: { cli: { paths: [cli] }, lib: { paths: [lib] } }");
  assert.equal(await repo.out("release --all --push"), "cli/v0.1.0\nlib/v0.1.0");
  const own = await repo.commit("feat: for the cli", { "cli/a": "2" });
  await repo.commit("feat!: elsewhere", { "other": "1" });
  repo.write("lib/a", "dirty");
  assert.equal(
    await repo.out("version --package cli", { cwd: "lib" }),
    `0.1.1-0.1.g${own.slice(0, 8)}`,
  );
  assert.match(await repo.out("version --package lib"), /^0\.1\.1-0\.0\.g\w+\.dirty$/);
  await repo.git("checkout", "lib");
  assert.match(
    await repo.out("status"),
    /\ncli +0\.1\.1-0\.1\.g\w+ +0\.2\.0 +1 added\nlib +0\.1\.0 +- +-$/,
  );
  assert.equal(await repo.out("release --all --push"), "cli/v0.2.0");
  await assertSameInFreshClone(repo, " --package cli", /for the cli/);
  await repo.fails(4, "release --all");

  await repo.commit("fix: by footer\n\nTag: lib");
  await repo.commit("fix(cli): by scope");
  const statuses = await repo.json("status");
  assert.deepEqual(statuses.map(({ next, changes }: never) => [next, changes[0]["text"]]), [[
    "0.2.1",
    "by scope",
  ], ["0.1.1", "by footer"]]);
  repo.write(".git/refs/tags/lib/v0.1.1.lock", "");
  assert.match(
    await repo.fails(1, "release --all"),
    /could not make lib\/v0\.1\.1, so no tag was made/,
  );
  assert.equal(await repo.git("tag", "--list", "*.1"), "");
  assert.match(await repo.fails(2, "version --package clj"), /did you mean "cli"/);
  assert.match(await repo.fails(3, "version"), /--package cli/);
});

Deno.test("a package's version does not stand still when its paths match nothing", async () => {
  await using repo = await project(
    "packages: { cli: { paths: [cli] }, lib: { paths: ['l*', '!lib/a'] } }",
  );
  await repo.tag("cli/v1.0.0");
  assert.match(
    await repo.fails(2, "version --package lib"),
    /packages\.lib\.paths matches no file/,
  );
  await repo.commit("feat: more", { "lib/b": "1", "cli/a": "2" });
  assert.match(await repo.out("version --package lib"), /^0\.0\.1-0\.1\./);
  for (const mode of ["LITERAL", "GLOB", "NOGLOB", "ICASE"]) {
    const env = { [`GIT_${mode}_PATHSPECS`]: "1" };
    assert.equal(await repo.out("status", { env }), await repo.out("status"), mode);
  }
  await repo.git("mv", "cli", "tool");
  await repo.commit("chore: move it");
  for (
    const command of [
      "version --package cli",
      "version --from-date --package cli",
      "changelog --from-commits --package cli",
      "next --package cli",
      "release --all",
    ]
  ) {
    assert.match(await repo.fails(2, command), /list the old path and the new one/);
  }
});

Deno.test("release --push does not count from a base that the remote has passed", async () => {
  await using repo = await project();
  await repo.out("release 1.0.0 --push");
  await repo.onBranch("next", async () => {
    await repo.commit("feat!: elsewhere");
    await repo.out("release --push");
  });
  await repo.commit("fix: a");
  await repo.pushAccepted("main");
  const clone = await repo.beside("server.git").clone("clone", "--no-tags");
  assert.match(
    await clone.fails(3, "release --push"),
    /the remote has v1\.0\.0 in this history[^]*git fetch --tags -- origin/,
  );
  assert.equal(await clone.git("tag"), "");
  // v2.0.0 is on another branch, so its absence changes nothing.
  await clone.git("fetch", "origin", "tag", "v1.0.0");
  assert.equal(await clone.out("release --push"), "v1.0.1");

  await repo.beside("server.git").git("tag", "v1.5.0", "main");
  assert.match(await clone.fails(3, "release minor --push"), /the remote has v1\.5\.0/);
});

Deno.test("a tag name that git does not allow is refused, even in a dry run", async () => {
  await using repo = await project("packages: { my cli: { paths: [cli] } }");
  assert.match(await repo.fails(2, "release --all -n"), /a tag named "my cli\/v0\.1\.0"/);
  assert.match(await repo.fails(2, "release --tag-pattern v{version}.lock"), /check-ref-format/);
});

Deno.test("calendar versions count from 0 in each period", async () => {
  await using repo = await project("scheme: calver\ngate: { successor: true }");
  const release = (date: string) =>
    repo.commit("Any work").then(() => repo.out(`release --push --date ${date}`));
  assert.equal(await release("2024-03-09"), "v2024.03.09.0");
  assert.equal(await release("2024-03-10T01:00+02:00"), "v2024.03.09.1");
  assert.equal(await release("2024-11-20"), "v2024.11.20.0");
  await assertSameInFreshClone(repo, "", /Any work/);
  await repo.fails(4, "next");
  await repo.commit();
  assert.match(await repo.out("version"), /^2024\.11\.20\.0\+1\.g\w{8}$/);
  assert.equal(await repo.out("next --pre rc --date 2025-01-02"), "2025.01.02.0-rc.1");
  assert.match(await repo.fails(1, "next --date 2023-01-01"), /is before 2024\.11\.20\.0/);
  assert.match(await repo.fails(1, "release --date 2999-01-01"), /in the future/);
  assert.match(await repo.fails(2, "next minor"), /calendar versions have no minor/);
  for (
    const [format, expected] of [["YY.MM.N", "24.12.0"], ["YYYY.0W", "2025.01"], [
      "YYYY0M0D.N",
      "20241230.0",
    ]]
  ) {
    assert.equal(
      await repo.out("next --date 2024-12-30 --tag-pattern x{version}", {
        env: { ANNOTAG_CALVER_FORMAT: format },
      }),
      expected,
    );
  }
});

Deno.test("version --from-date counts the commits of the latest UTC day", async () => {
  await using repo = await TestRepo.create();
  repo.setClock("2024-01-01T23:30:00Z");
  const versions = [];
  for (let count = 0; count < 3; count++) {
    versions.push(
      await repo.commit().then(() =>
        repo.out("version --from-date", { env: { TZ: "Asia/Tokyo" } })
      ),
    );
  }
  assert.deepEqual(versions, ["0.20240101.0", "0.20240102.0", "0.20240102.1"]);
});

Deno.test("release refuses a dirty tree, a wrong branch, a used version and a missing field", async () => {
  await using repo = await project(
    "release: { branches: [main] }\nannotation: { require: [meta.ticket], meta: { properties: { risk: { type: integer } } } }",
  );
  await repo.tag("1.0.0");
  await repo.onBranch("1.x", async () => {
    await repo.release("1.0.1");
    assert.match(
      await repo.fails(1, "release minor"),
      /releases are made from main, and this is 1\.x/,
    );
  });
  await repo.commit("fix: a");
  assert.match(await repo.fails(1, "release"), /1\.0\.1 is already used/);
  assert.match(await repo.fails(1, "release 0.9.0 --set meta.ticket=1"), /not above 1\.0\.0/);
  assert.match(await repo.fails(1, "release minor"), /meta\.ticket is required[^]*--set/);
  assert.match(await repo.fails(2, "release minor --push=orign"), /did you mean "origin"/);
  repo.write("cli/a", "dirty");
  assert.match(await repo.fails(1, "release minor"), /cli\/a\n.*--allow-dirty/);
  const args = [
    "release",
    "minor",
    "--allow-dirty",
    "-m",
    "Fix #1: now",
    "--set",
    "meta.ticket=REL-42",
    "--set",
    "meta.risk=2",
  ];
  assert.match(await repo.out([...args, "--dry-run", "--push"]), /^summary: "Fix #1: now"\n/);
  assert.equal(await repo.git("tag"), "1.0.0\n1.0.1");
  assert.equal(await repo.out(args), "1.1.0");
  const { summary, meta } = await repo.json("show");
  assert.deepEqual([summary, meta], ["Fix #1: now", { ticket: "REL-42", risk: 2 }]);
});

Deno.test("a file's text is tagged verbatim, as UTF-8 with a final newline", async () => {
  await using repo = await project();
  const text = `# kept\nsummary = "é"\nnotes = """\n## Heading  \n\n\nx"""`;
  repo.write(
    "../notes",
    utf16(text.replaceAll("\n", "\r\n")),
  );
  await repo.out("release 1.0.0 -F ../notes");
  assert.ok(
    (await repo.tryRun(["git", "cat-file", "tag", "v1.0.0"])).stdout.endsWith(`\n\n${text}\n`),
  );
  assert.equal(
    keptIn(await repo.fails(1, "release stage -F -", { input: "summary: Typed once\n" })),
    "summary: Typed once\n",
  );
});

Deno.test("an invalid text reopens with its problems, and typed text is never lost", async () => {
  await using repo = await project();
  const slip = `echo 'note: typed' >>"$1"`;
  assert.match(
    keptIn(await repo.fails(1, "release --edit", editor(repo, `${slip}; exit 1`))),
    /note: typed\n$/,
  );
  assert.match(
    keptIn(await repo.fails(1, "release --edit", editor(repo, slip, `: >"$1"`))),
    /note: typed\n$/,
  );
  assert.match(await repo.fails(1, "release --edit", editor(repo, slip)), /left with problems/);
  assert.match(
    await repo.fails(2, "release --edit", { env: { GIT_EDITOR: "vim" } }),
    /no terminal/,
  );
  assert.equal(await repo.git("tag"), "");
  await repo.out("release --edit", editor(repo, slip, `sed -i s/^note:/notes:/ "$1"`));
  assert.match(repo.read("../last-shown"), /unknown key "note"; did you mean "notes"/);
  assert.equal(await repo.out("show --get notes"), "typed");
  assert.doesNotMatch(await repo.git("cat-file", "tag", "v0.1.0"), /annotag/);
});

Deno.test("on a terminal, the editor gets the keyboard", needs("script"), async () => {
  await using repo = await project();
  const { env } = editor(repo, `read -r line </dev/tty; echo "notes: $line" >>"$1"`);
  await repo.run(["script", "-qec", `${ANNOTAG} release --edit`, "/dev/null"], {
    env,
    input: "from the keyboard\n",
  });
  assert.equal(await repo.out("show --get notes"), "from the keyboard");
});

Deno.test("after a refused push, nothing has landed, and the way on is given", async () => {
  await using repo = await project();
  const server = repo.beside("server.git");
  server.write("annotag.yaml", "annotation: { require: [notes] }\n");
  await repo.commit("feat: a");
  const error = await repo.fails(1, "release --push -m Typed");
  assert.match(
    error,
    /remote: +notes is required[^]*v0\.1\.0 exists only here, and the remote is unchanged/,
  );
  assert.match(keptIn(error), /^summary: Typed/);
  assert.notEqual(await server.git("rev-parse", "main"), await repo.git("rev-parse", "main"));
  server.write("annotag.yaml", "");
  assert.match(error, /run the command again/);
  await repo.out("release --push -m Typed");
  assert.equal(await server.out("version --exact"), "0.1.0");
});

Deno.test(
  "tags are signed on request, and one that the gate would refuse is taken back",
  needs("ssh-keygen"),
  async () => {
    await using repo = await project("gate: { signed: true, allowedSigners: signers }");
    const [known, unknown] = [await sshKey(repo, "known"), await sshKey(repo, "unknown")];
    await repo.commit("feat: a", { "signers": known.allowed });
    await repo.pushAccepted("main");
    assert.match(await repo.fails(1, "release"), /Pass --sign/);
    await repo.git("config", "gpg.format", "ssh");
    await repo.git("config", "user.signingKey", unknown.path);
    assert.match(await repo.fails(1, "release --sign"), /unknown key/);
    await repo.git("config", "user.signingKey", known.path);
    await repo.git("config", "tag.gpgSign", "true");
    await repo.out("release --push");
    assert.equal((await repo.json("show")).signed, true);
  },
);

Deno.test("the user's own file shapes new tags, and nothing else", async () => {
  await using repo = await project();
  repo.write("../.config/annotag/config.yaml", "release: { syntax: toml }\n");
  assert.match(await repo.out("draft"), /^summary = /);
  repo.write("../.config/annotag/config.yaml", "tags: { lightweight: true }\n");
  assert.match(
    await repo.fails(2, "draft"),
    /config\.yaml:1: tags\.lightweight belongs in the repository's config/,
  );
  await repo.out("version");
});

Deno.test("deployments carry the notes since the last one there, and a rollback says what it takes back", async () => {
  await using repo = await project("annotation: { require: [changes] }");
  const release = (message: string) => repo.commit(message).then(() => repo.out("release --push"));
  await release("feat: one");
  assert.equal(await repo.out("deploy production --push"), "deployed/production/1");
  await release("feat: two");
  await release("fix: three");
  await repo.out("deploy staging v0.2.0 --push");
  assert.equal(await repo.out("deploy production --push"), "deployed/production/2");
  const second = await repo.git("cat-file", "tag", "deployed/production/2");
  assert.match(
    second,
    /Deploy v0\.2\.1 to production[^]*text: two[^]*text: three[^]*previous: v0\.1\.0/,
  );
  assert.doesNotMatch(second, /text: one/);
  assert.match(
    await repo.out("deploy production 0.2.0 --dry-run"),
    /back from v0\.2\.1 to v0\.2\.0[^]*This takes back:[^]*- fixed: three/,
  );
  const clone = await repo.beside("server.git").clone("clone");
  assert.match(await clone.out("deploy --list"), /^production +v0\.2\.1 .*\nstaging +v0\.2\.0 /);
  assert.equal((await clone.json("list")).length, 3);
  assert.match(
    await clone.out("notes --since 0.1.0"),
    /^Changes from v0\.1\.0 to v0\.2\.1\n[^]*### Added\n\n- two.*\n\n### Fixed\n\n- three/,
  );
});
