import assert from "node:assert/strict";
import { TestRepo } from "../support/repo.ts";

async function yankedRelease() {
  const repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.out("yank 1.0.0 -m Corrupts");
  return repo;
}

Deno.test("a whole new text keeps the yank, and its own comments", async () => {
  await using repo = await yankedRelease();
  const texts = ["summary: A\n# why\n", 'summary = "B"\n# why\n[changes]\nfixed = ["x"]\n'];
  for (const [index, input] of texts.entries()) {
    assert.match((await repo.annotag("amend 1.0.0 -F -", { input })).stderr, /stays yanked/);
    assert.equal(await repo.out("show --get yanked"), "Corrupts");
    assert.match(await repo.git("cat-file", "tag", `amend/v1.0.0/${index + 2}`), /# why/);
  }
});

Deno.test("the editor, import and tags.noAmendments keep a yank too", async () => {
  await using repo = await yankedRelease();
  repo.write(".annotag.yaml", "tags: { noAmendments: true }\n");
  repo.write("../rewrite", `#!/bin/sh\necho 'summary: Edited' >"$1"\n`, 0o755);
  await repo.out("amend 1.0.0", { env: { GIT_EDITOR: `${repo.home}/rewrite` } });
  await repo.out("import - --write --force", { input: "## 1.0.0\n\n### Fixed\n\n- A leak\n" });
  repo.write(".annotag.yaml", "");
  const yanks = (await repo.json("show --history")).map(({ yanked }: { yanked: string }) => yanked);
  assert.deepEqual(yanks, [null, "Corrupts", "Corrupts", "Corrupts"]);
});

Deno.test("a broken text cannot lift a yank, and yanked: false does", async () => {
  await using repo = await yankedRelease();
  repo.write(".annotag.yaml", "gate: { mode: warn }\n");
  const error = await repo.fails(1, "amend 1.0.0 -F -", { input: "summary: A\nnotes: [\n" });
  assert.match(error, /would lift the yank/);
  await repo.out("amend 1.0.0 -m Fine -F -", { input: "summary: A\nyanked: false\n" });
  assert.equal(await repo.out("show --get yanked"), "null");
});

Deno.test("the release after a yanked one lists its changes, in any channel", async () => {
  await using repo = await TestRepo.create();
  await repo.release("v1.0.0");
  await repo.commit("feat: shout");
  await repo.tag("v1.0.1", "summary: Loud\nyanked: Misnumbered\nchanges: { added: [Shouting] }\n");
  assert.match(await repo.out("draft 1.1.0"), /added:\n +- Shouting/);

  await repo.commit("fix: whisper");
  assert.match(await repo.out("draft --pre beta"), /Shouting[^]*whisper/);
  await repo.tag("v1.1.0-beta.1", "summary: Soft\nyanked: Mute\nchanges: { fixed: [Whispers] }\n");
  await repo.commit("fix: hum");
  assert.match(await repo.out("draft --pre beta"), /Shouting[^]*Whispers[^]*hum/);
});
