import assert from "node:assert/strict";
import { semver } from "../../src/version/schemes/semver.ts";
import { isSuccessor } from "../../src/version/successor.ts";
import { Version } from "../../src/version/version.ts";
import { TestRepo } from "../support/repo.ts";

async function guarded(hook: string, policy: string) {
  const repo = await TestRepo.create();
  await repo.addServer(hook);
  await repo.commit("Policy", { ".annotag.yaml": policy });
  await repo.pushAccepted("main");
  return repo;
}

Deno.test("a direct successor raises one number by one", () => {
  const follows = (base: string, next: string, ...taken: string[]) =>
    isSuccessor(
      Version.parse(base, semver),
      Version.parse(next, semver),
      taken.map((text) => Version.parse(text, semver)),
    );
  for (const next of ["1.2.4", "1.3.0", "2.0.0", "1.3.0-rc.1", "2.0.0-beta.0"]) {
    assert.ok(follows("1.2.3", next), next);
  }
  for (const next of ["1.2.5", "1.3.1", "2.2.3", "20.0.0", "1.3.0-rc.5"]) {
    assert.ok(!follows("1.2.3", next), next);
  }
  for (const next of ["1.3.0-beta.3", "1.3.0-rc.1", "1.3.0", "2.0.0-beta.1"]) {
    assert.ok(follows("1.3.0-beta.2", next), next);
  }
  assert.ok(!follows("1.3.0-beta.2", "1.3.0-beta.30"));
  assert.ok(follows("1.2.3", "1.2.6", "1.2.4", "1.2.5"));
  assert.ok(!follows("1.2.3", "1.2.6", "1.2.5"));
});

Deno.test("pre-receive takes a branch and its tags together, and update says why it cannot", async () => {
  for (const hook of ["update", "pre-receive"]) {
    await using repo = await guarded(hook, "gate: { branches: [main], successor: true }\n");
    for (const name of ["v0.1.0", "v0.2.0", "v0.3.0"]) await repo.release(name);
    const push = ["--atomic", "v0.3.0", "v0.2.0", "v0.1.0", "main"];
    if (hook === "update") {
      await repo.pushRefused(
        /push the branch first, or have the server use the pre-receive hook/,
        ...push,
      );
    } else await repo.pushAccepted(...push);
  }
});

Deno.test("pre-receive judges the tags of one push against each other", async () => {
  await using repo = await guarded("pre-receive", "");
  await repo.release("v2.0.0");
  await repo.release("v1.0.0");
  await repo.pushRefused(/1\.0\.0 is not above v2\.0\.0/, "v1.0.0", "v2.0.0");
  await repo.tag("2.0.0");
  await repo.pushRefused(/already tagged/, "2.0.0", "v2.0.0");
});

Deno.test("pre-push gives the server's verdict, going by the remote's own tags", async () => {
  await using repo = await guarded(
    "",
    "annotation: { require: [notes] }\ngate: { branches: [main] }\n",
  );
  await repo.out("hook install pre-push");
  await repo.release("v9.0.0");
  await repo.release("v1.0.0");
  assert.match(await repo.pushRefused(/notes is required/, "v1.0.0"), /is not on main/);
  await repo.tag("v1.0.0", "summary: x\nnotes: y\n");
  await repo.pushAccepted("main", "v1.0.0");
  await repo.pushRefused(/never deleted/, ":refs/tags/v1.0.0");
});

for (const hook of ["update", "pre-receive"]) {
  Deno.test(`a pusher cannot loosen the rules of ${hook}`, async () => {
    await using repo = await guarded(hook, "gate: { allowPlain: false }\n");
    const strict = await repo.git("rev-parse", "HEAD");
    const loose = await repo.commit("Loosen", { ".annotag.yaml": "gate: { allowPlain: true }\n" });
    await repo.tag("v1.0.0", "Plain\n");
    await repo.pushRefused(/plain text/, "HEAD:refs/heads/topic", "v1.0.0");

    const plain = await repo.git("rev-parse", "v1.0.0");
    const decoy = await repo.tag("v1.0.0").then(() => repo.git("rev-parse", "v1.0.0"));
    await repo.pushAccepted(`${loose}:refs/replace/${strict}`, `${decoy}:refs/replace/${plain}`);
    repo.env.ANNOTAG_GATE_ALLOW_PLAIN = "true";
    await repo.pushRefused(/plain text/, `${plain}:refs/tags/v1.0.0`);
  });

  Deno.test(`a broken policy makes ${hook} refuse releases, and nothing else`, async () => {
    await using repo = await guarded(hook, "gate:\n  signd: true\n");
    await repo.release("v1.0.0");
    await repo.git("tag", "nightly");
    await repo.pushRefused(
      /main:\.annotag\.yaml has 1 problem[^]*line 2, column 3: unknown key "gate.signd"/,
      "v1.0.0",
    );
    await repo.pushAccepted("main", "nightly");
    repo.write("../server.git/annotag.toml", "[gate\n");
    await repo.pushRefused(/annotag\.toml has 1 problem[^]*line 1/, "v1.0.0");
    repo.write("../server.git/annotag.toml", "");
    await repo.pushAccepted("v1.0.0");
  });

  Deno.test(`twenty pushes at once each get the right verdict from ${hook}`, async () => {
    await using repo = await guarded(hook, "");
    const names = Array.from({ length: 20 }, (_, minor) => `v1.${minor}.0`);
    for (const [minor, name] of names.entries()) {
      await repo.release(name, minor % 2 ? `summary: x\nkey${minor}: y\n` : undefined);
    }
    await repo.pushAccepted("main");
    await Promise.all(
      names.map((name, minor) =>
        minor % 2 ? repo.pushRefused(new RegExp(`"key${minor}"`), name) : repo.pushAccepted(name)
      ),
    );
    assert.deepEqual(
      (await repo.beside("server.git").git("tag", "--sort=v:refname")).split("\n"),
      names.filter((_, minor) => minor % 2 === 0),
    );
  });

  Deno.test(`${hook} holds amendments and deployments to the release's commit, in either order`, async () => {
    await using repo = await guarded(hook, "");
    await repo.release("v1.0.0");
    await repo.tag("amend/v1.0.0/1");
    await repo.pushAccepted("amend/v1.0.0/1", "v1.0.0");
    await repo.commit();
    await repo.tag("amend/v1.0.0/2");
    await repo.pushRefused(/same commit as v1\.0\.0/, "amend/v1.0.0/2");
    await repo.tag("deployed/live/1", "summary: x\nmeta: { release: v1.0.0 }\n");
    await repo.pushRefused(/same commit as v1\.0\.0/, "deployed/live/1");
    await repo.tag("amend/v2.0.0/1");
    await repo.pushRefused(/there is no release v2\.0\.0/, "amend/v2.0.0/1");
    await repo.beside("server.git").git(
      "fetch",
      "-q",
      repo.path,
      "tag",
      "amend/v2.0.0/1",
      "--no-tags",
    );
    await repo.release("v2.0.0");
    await repo.pushRefused(/same commit as amend\/v2\.0\.0\/1/, "v2.0.0");
    await repo.tag("amend/v1.0.0/2", "Plain\n", "v1.0.0^{}");
    await repo.pushRefused(/plain text/, "amend/v1.0.0/2");
    await repo.tag("amend/v1.0.0/02", undefined, "v1.0.0^{}");
    await repo.pushRefused(/must end in \/N/, "amend/v1.0.0/02");
    await repo.pushRefused(/never deleted/, ":refs/tags/amend/v1.0.0/1");
  });
}

Deno.test("check on a detached HEAD goes by the default branch, not the tagged commit", async () => {
  await using repo = await guarded("", "gate: { allowPlain: false }\n");
  await repo.commit("Loosen", { ".annotag.yaml": "gate: { allowPlain: true }\n" });
  await repo.tag("v1.0.0", "Plain: 100%\n::warning::x\n");
  await repo.out("check 1.0.0");
  await repo.git("checkout", "-q", "v1.0.0");
  const { code, stdout } = await repo.annotag("check v1.0.0 --format github");
  assert.equal(code, 1);
  assert.match(stdout, /^::error title=annotag%3A v1\.0\.0::the message is plain text.*\n$/);
  repo.write("a,b.yaml", "summary: x\nnote: 100%\n");
  assert.match(
    (await repo.annotag("check --file a,b.yaml --format github")).stdout,
    /^::error file=a%2Cb\.yaml,line=2,col=1,title=.*%0A.*100%25\n$/,
  );
});

Deno.test("gate.since lets an old project's first push through", async () => {
  await using repo = await TestRepo.create();
  const server = await repo.addServer("pre-receive");
  server.write(
    "annotag.yaml",
    "gate: { since: 2.0.0, successor: true, branches: [main] }\nannotation: { require: [notes] }\n",
  );
  await repo.release("v0.9", "Old\n");
  await repo.commit().then(() => repo.git("tag", "v1.0.0"));
  await repo.commit().then(() => repo.forgeTag("v1.5.0", "\nNo tagger\n"));
  await repo.release("v2.0.0", "summary: x\nnotes: y\n");
  await repo.pushAccepted("main", "--tags");
  await repo.pushRefused(/never deleted/, ":refs/tags/v1.0.0");
  await server.git("update-ref", "-d", "refs/tags/v1.0.0");
  assert.equal(await server.git("tag"), "v0.9\nv1.5.0\nv2.0.0");
});

Deno.test("tag names stay text, also in the commands that a refusal suggests", async () => {
  await using repo = await guarded("update", `tags: { pattern: "{package}@{version}" }\n`);
  for (
    const name of ["-x@1.0.0", "$(touch${IFS}ran)'@1.0.0", "+x@1.0", "x@1.0.0-`touch${IFS}ran`"]
  ) {
    await repo.forgeTag(name, "tagger A <a@example.org> 1700000000 +0000\n\nPlain\n");
    const commands = (await repo.pushRefused(/plain text/, `refs/tags/${name}`)).match(
      /^ {2}git .*/gm,
    )!;
    const words = await repo.run([
      "sh",
      "-c",
      `git() { printf '%s\\n' "$@"; }\n${commands.join("\n")}`,
    ]);
    assert.ok(words.includes(`${name}^{}\n`), words);
    assert.doesNotMatch(words, /(?<!^--\n)^-x|^origin\n\+/m);
    assert.match(await repo.fails(1, ["check", "--", name]), /plain text/);
  }
  for (const name of ["-x", "$(x)"]) await repo.pushAccepted(`HEAD:refs/tags/${name}`);
  assert.equal(await repo.run(["find", repo.home, "-name", "ran"]), "");
});

Deno.test("input over a limit is refused, and a huge object is never read", async () => {
  await using repo = await guarded("pre-receive", "");
  const bomb = Array.from(
    { length: 10 },
    (_, level) => `  k${level}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]\n`,
  );
  const messages = [
    `summary: &a0 x\nmeta:\n${bomb.join("")}`,
    `summary: x\nmeta: ${"[".repeat(10_000)}\n`,
    `summary: x\nmeta:\n${"- ".repeat(10_000)}x\n`,
    `summary = "x"\nmeta = ${"{a=".repeat(10_000)}\n`,
    `summary = "x"\n[meta${".a".repeat(10_000)}]\n`,
    `summary: x\nnotes: ${"x".repeat(50 << 20)}\n`,
  ];
  for (const message of messages) {
    await repo.tag("v1.0.0", message);
    assert.ok((await repo.pushRefused(/limit of/, "v1.0.0")).length < 1000);
  }
  const { stderr } = await repo.annotag("check v1.0.0 --verbose");
  assert.doesNotMatch(stderr, /cat-file --batch /);
});
