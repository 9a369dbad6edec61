import assert from "node:assert/strict";
import { run } from "../../tools/run.ts";

Deno.test("a test's programs get the variables that Windows needs, and no personal ones", async () => {
  const script = `
    import { IMPERSONAL } from "${import.meta.resolve("../support/machine.ts")}";
    import { TestRepo } from "${import.meta.resolve("../support/repo.ts")}";
    import { run } from "${import.meta.resolve("../../tools/run.ts")}";
    await using folder = await TestRepo.folder();
    const echo = ["sh", "-c", 'echo "$PATHEXT $SystemRoot $RUBYOPT."'];
    console.log(await folder.run(echo));
    console.log(await run(echo, IMPERSONAL));`;
  const env = { PATHEXT: ".COM;.EXE", SystemRoot: "C:/Windows", RUBYOPT: "-w" };
  assert.equal(
    await run([Deno.execPath(), "eval", script], { env }),
    ".COM;.EXE C:/Windows .\n.COM;.EXE C:/Windows .\n\n",
  );
});
