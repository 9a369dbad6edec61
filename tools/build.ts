// Writes dist/annotag.js, the bundle, and dist/annotag, which runs it.
import { writeFile } from "../src/files/write.ts";
import { shellQuote } from "../src/text/shell.ts";
import { launcherScript } from "./launcher.ts";
import { fail, ROOT, run } from "./run.ts";

const bundle = await run([
  Deno.execPath(),
  "bundle",
  "--quiet",
  "--platform=browser",
  "--minify",
  "src/main.ts",
], {
  cwd: ROOT,
});
// In a bundle such an import is hoisted out of lazily loaded code, and slows every command.
const nodeImport = /(?:from|import) ?"node:\w+/.exec(bundle);
if (nodeImport) fail(`The bundle has ${nodeImport[0]}"; use Deno's own API instead.`);

writeFile({ path: `${ROOT}/dist/annotag.js`, content: bundle });
writeFile({
  path: `${ROOT}/dist/annotag`,
  content: launcherScript(shellQuote(Deno.execPath()), `"$here/annotag.js"`),
  mode: 0o755,
});
