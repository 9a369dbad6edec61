import assert from "node:assert/strict";
import { needs } from "../support/judges.ts";
import { sshKey } from "../support/keys.ts";
import { ANNOTAG, TestRepo } from "../support/repo.ts";

const SSH = needs("ssh-keygen");
const CHANGELOG = ["1.0.2", "1.0.1", "1.0.0"].map((version) => `## ${version}\n\n- A change\n`);
const IMPORT = "import ../old.md --write --legacy legacy.md";

/** Two plain releases, and an old changelog with those and one more. */
async function importable(...initFlags: string[]) {
  const repo = await TestRepo.create(...initFlags);
  await repo.release("v1.0.1", "Plain\n");
  await repo.release("v1.0.2", "Plain\n");
  repo.write("../old.md", CHANGELOG.join("\n"));
  Deno.mkdirSync(repo.env.TMPDIR = `${repo.home}/tmp`);
  return repo;
}

/** Signs with a program that runs `second` before its second signature. */
async function signWith(repo: TestRepo, second: string) {
  const { path } = await sshKey(repo, "key");
  const script = `[ -e ../once ] && { ${second}; }\n: >../once\nexec ssh-keygen "$@"\n`;
  repo.write("../signer", `#!/bin/sh\n${script}`, 0o755);
  await repo.git("config", "gpg.format", "ssh");
  await repo.git("config", "gpg.ssh.program", `${repo.home}/signer`);
  await repo.git("config", "user.signingKey", path);
}

async function assertNothingMade(repo: TestRepo) {
  assert.equal(await repo.git("tag", "--list", "amend/*"), "");
  assert.equal(await repo.git("status", "--short"), "");
  const litter = [...Deno.readDirSync(repo.env.TMPDIR)].filter(({ name }) => /^annotag/.test(name));
  assert.deepEqual(litter, []);
}

Deno.test("a key that fails on the second tag leaves none, and none unsigned", SSH, async () => {
  await using repo = await importable();
  await signWith(repo, "git -C ../myapp --git-dir=.git tag >../seen; exit 1");
  assert.match(await repo.fails(1, `${IMPORT} --sign`), /could not sign amend\/v1\.0\.1\/1/);
  assert.equal(repo.read("../seen"), "v1.0.1\nv1.0.2\n");
  await assertNothingMade(repo);
});

Deno.test("a signal between two signatures leaves no tag and no litter", SSH, async () => {
  await using repo = await importable();
  // Like a prompt for a passphrase, the signer is still waiting when annotag ends.
  const stopAnnotag = "read pid <../pid; kill $pid; while kill -0 $pid; do sleep 0.05; done";
  await signWith(repo, `${stopAnnotag}; exit 1`);
  const { code } = await repo.tryRun([
    "sh",
    "-c",
    `echo $$ >../pid; exec "$0" ${IMPORT} -s`,
    ANNOTAG,
  ]);
  assert.equal(code, 143);
  await assertNothingMade(repo);
});

Deno.test("signing follows conditional includes and relative paths, in SHA-256", SSH, async () => {
  await using repo = await importable("--object-format=sha256");
  repo.write("../signers", (await sshKey(repo, "key")).allowed);
  repo.write("../.gitconfig", `[includeIf "gitdir:${repo.path}/"]\npath = signing\n`);
  repo.write("../signing", '[gpg]\nformat = ssh\n[user]\nsigningKey = ../key\n[a "b.\\""]\nc\n');
  await repo.commit("Add a folder", { "sub/file": "" });
  await repo.out("import ../../old.md --write --sign", { cwd: "sub" });
  await repo.out("check amend/v1.0.1/1 amend/v1.0.2/1 --allowed-signers ../signers");
  assert.equal(await repo.git("fsck", "--no-progress"), "");
});

Deno.test("import makes its amendments and its legacy file, or neither", async () => {
  await using repo = await importable();
  await repo.fails(2, "import ../old.md --write --legacy ../old.md/legacy.md");
  await assertNothingMade(repo);
  repo.write(".git/refs/tags/amend/v1.0.1/1.lock", "");
  assert.match(await repo.fails(1, IMPORT), /no tag was made/);
  await assertNothingMade(repo);
  Deno.removeSync(`${repo.path}/.git/refs/tags/amend/v1.0.1/1.lock`);
  await repo.out(IMPORT);
  assert.match(repo.read("legacy.md"), /^## 1\.0\.0/);
});
