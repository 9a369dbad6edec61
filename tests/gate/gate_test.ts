import assert from "node:assert/strict";
import { ROOT } from "../../tools/run.ts";
import { latin1, utf16 } from "../support/files.ts";
import { ANNOTAG, TestRepo } from "../support/repo.ts";

Deno.test("the update hook holds the rules that always apply", async (t) => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer("update");
  await repo.commit("Start", { "file": "x" });
  await repo.tag("v1.0.0");
  await repo.release("v1.1.0", `summary = "In TOML"\n`);
  await repo.commit();
  await repo.pushAccepted("main", "v1.0.0", "v1.1.0");
  const tagger = "tagger A <a@example.org> 1700000000 +0000";
  const signature = "-----BEGIN SSH SIGNATURE-----\nx\n-----END SSH SIGNATURE-----\n";

  const refusals: [RegExp, string, () => Promise<unknown>][] = [
    [/lightweight tag/, "v2.0.0", () => repo.git("tag", "v2.0.0")],
    [/points at a blob/, "v2.0.0", () => repo.tag("v2.0.0", "summary: x\n", "HEAD:file")],
    [/points at another tag/, "v2.0.0", () => repo.tag("v2.0.0", "summary: x\n", "v1.1.0")],
    [
      /under another name, "v1.1.0"/,
      "v2.0.0",
      () => repo.git("update-ref", "refs/tags/v2.0.0", "v1.1.0"),
    ],
    [/no tagger/, "v2.0.0", () => repo.forgeTag("v2.0.0", "\nsummary: x\n")],
    [
      /date is not a real one/,
      "v2.0.0",
      () => repo.forgeTag("v2.0.0", "tagger A <a@b> 99999999999999 +9999\n\nsummary: x\n"),
    ],
    [
      /text after the signature/,
      "v2.0.0",
      () => repo.forgeTag("v2.0.0", `${tagger}\n\nsummary: x\n${signature}notes: y\n`),
    ],
    [
      /signature that never ends/,
      "v2.0.0",
      () => repo.tag("v2.0.0", "summary: x\n-----BEGIN PGP SIGNATURE-----\nnotes: y\n"),
    ],
    [/plain text/, "v2.0.0", () => repo.tag("v2.0.0", "Release 2\n")],
    [/not valid YAML/, "v2.0.0", () => repo.tag("v2.0.0", "summary: [x\n")],
    [
      /is in Windows-1252/,
      "v2.0.0",
      () => repo.tag("v2.0.0", latin1("summary: caf\xe9\n")),
    ],
    [/already tagged as v1\.1\.0/, "1.1.0", () => repo.tag("1.1.0")],
    [/already tagged as v1\.1\.0/, "v1.1.0+again", () => repo.tag("v1.1.0+again")],
    [/1\.0\.5 is not above v1\.1\.0/, "v1.0.5", () => repo.tag("v1.0.5")],
    [/patch is missing[^]*git push origin v1\.2\.0/, "v1.2", () => repo.tag("v1.2")],
    [/major has a leading zero/, "v01.2.3", () => repo.tag("v01.2.3")],
    [/looks like a release/, "V1.2.3", () => repo.tag("V1.2.3")],
  ];
  for (const [reason, name, make] of refusals) {
    await t.step(`refused: ${name}, ${reason.source}`, async () => {
      await make();
      await repo.pushRefused(reason, name);
      assert.match(
        await repo.fails(1, ["check", name]),
        reason.source.includes("push") ? /patch is missing/ : reason,
      );
      await repo.git("tag", "-d", name);
    });
  }

  await t.step("refused: moving and deleting", async () => {
    await repo.tag("v1.1.0");
    const refusal = await repo.pushRefused(/never moved/, "--force", "v1.1.0");
    await repo.pushRefused(/never deleted/, ":refs/tags/v1.0.0");
    await repo.run(["sh", "-c", /git fetch.*/.exec(refusal)![0]]);
    assert.equal(await repo.git("rev-parse", "v1.1.0"), await server.git("rev-parse", "v1.1.0"));
  });
  assert.equal(await server.git("tag"), "v1.0.0\nv1.1.0");

  await t.step(
    "accepted: a backport, a final before its candidate, other tags and branches",
    async () => {
      await repo.onBranch("1.0.x", () => repo.release("v1.0.1"), "v1.0.0");
      await repo.release("v1.2.0");
      await repo.tag("v1.2.0-rc.1");
      for (const name of ["nightly", "20240102", "debian/1.0.0-1"]) await repo.git("tag", name);
      for (
        const ref of [
          "1.0.x",
          "v1.0.1",
          "v1.2.0",
          "v1.2.0-rc.1",
          "--tags",
          ":nightly",
          ":1.0.x",
          ":refs/tags/v7.0.0",
        ]
      ) {
        await repo.pushAccepted(ref);
      }
      assert.match((await repo.annotag("check --all")).stderr, /5 tags checked, 0 refused/);
    },
  );
});

Deno.test("a refusal lists every problem, and its commands mend the tag", async () => {
  await using repo = await TestRepo.create();
  await repo.addServer("update");
  await repo.release("v1.4.0", "summary: x\nchanges:\n  fixd:\n    - One\nrpm: { release: a-b }\n");
  const refusal = await repo.pushRefused(/2 problems/, "v1.4.0");
  assert.ok(
    refusal.startsWith(`annotag: v1.4.0 refused, 2 problems
  line 3, column 3: unknown category "fixd"; did you mean "fixed"?
    3 |   fixd:
  line 5, column 17: rpm.release must be letters, digits and . _ + ~ ^, such as 2
    5 | rpm: { release: a-b }
Edit the tag and push it again:
  git tag --force --annotate --cleanup=verbatim v1.4.0 'v1.4.0^{}'
  git push origin v1.4.0
`),
    refusal,
  );
  const commands = refusal.match(/^ {2}git .*/gm)!.join("\n");
  await repo.run(["sh", "-ec", commands], {
    env: { GIT_EDITOR: "sed -i -e s/fixd/fixed/ -e s/a-b/2/" },
  });
  assert.equal((await repo.beside("server.git").json("show 1.4.0")).rpm.release, "2");
});

Deno.test("gate.ignore lets floating tags be made and moved", async () => {
  await using repo = await TestRepo.create();
  await repo.addServer("update");
  await repo.commit();
  await repo.git("tag", "v1");
  await repo.pushRefused(/gate\.ignore/, "main", "v1");
  await repo.commit("Policy", { ".annotag.yaml": `gate: { ignore: ["v[0-9]"] }\n` });
  await repo.pushAccepted("main");
  await repo.pushAccepted("v1");
  await repo.git("tag", "-f", "v1");
  await repo.pushAccepted("--force", "v1");
});

Deno.test("check --file judges a message, also outside a repository", async () => {
  await using folder = await TestRepo.folder();
  await folder.out("check --file -", { input: "summary: Fine\n" });
  folder.write(
    "wide.yaml",
    utf16("summary: x\r\n"),
  );
  await folder.out("check --file wide.yaml");
  assert.match(await folder.fails(1, "check --file -", { input: "Plain\n" }), /plain text/);
  const { stdout } = await folder.annotag("check --json --file -", {
    input: "summary: x\nnote: y\n",
  });
  assert.deepEqual(JSON.parse(stdout), [{
    tag: "the message",
    accepted: false,
    problems: [{ message: `unknown key "note"; did you mean "notes"?`, line: 2, column: 1 }],
  }]);
  assert.match(await folder.fails(2, "check"), /say what to check/);
});

Deno.test("hook install can be repeated, and never overwrites someone else's hook", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer();
  await repo.out("hook install --git-dir ../server.git");
  await repo.out("hook install --git-dir ../server.git");
  const withoutCommand = (script: string) => script.replace(/^folders=.*|^start\(\) {[^}]*/gm, "");
  assert.equal(
    withoutCommand(server.read("hooks/update")),
    withoutCommand(Deno.readTextFileSync(`${ROOT}/hooks/update`)),
  );
  repo.write("docs/a", "");
  assert.match(await repo.fails(3, "hook install --git-dir docs"), /docs is not a git directory/);
  server.write("hooks/update", "#!/bin/sh\necho mine\n");
  assert.match(await repo.fails(1, "hook install --git-dir ../server.git"), /someone else's hook/);
  assert.equal(server.read("hooks/update"), "#!/bin/sh\necho mine\n");

  const advice = (await server.fails(1, "hook install")).trimEnd().split("\n").at(-1);
  server.write("hooks/update", `#!/bin/sh\n${advice}\necho mine\n`, 0o755);
  await server.out("hook install");
  await repo.release("v1.0.0", "Plain\n");
  await repo.pushRefused(/plain text/, "v1.0.0");
});

Deno.test("hooks/update works when copied by hand, and starts nothing for a branch", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer();
  server.write("hooks/update", Deno.readFileSync(`${ROOT}/hooks/update`), 0o755);
  repo.write(
    "../bin/annotag",
    `#!/bin/sh\necho "$4" >>"$HOME/started"\nexec "${ANNOTAG}" "$@"\n`,
    0o755,
  );
  repo.env.PATH = `${repo.home}/bin:${repo.env.PATH}`;
  await repo.release("v1.0.0", "Plain\n");
  await repo.pushRefused(/plain text/, "main", "v1.0.0");
  assert.equal(repo.read("../started"), "refs/tags/v1.0.0\n");
});
