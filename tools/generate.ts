// Rewrites the tracked files that are made from the source. A test fails when one is stale.
import { writeFile } from "../src/system/write_file.ts";
import { HOOK_NAMES, hookScript } from "../src/gate/hooks/script.ts";
import { commandReference, settingsReference } from "./reference.ts";
import { ROOT } from "./run.ts";

/** Each generated file's content, by its path in the checkout. */
export async function generatedFiles(): Promise<Record<string, string>> {
  return {
    ...Object.fromEntries(HOOK_NAMES.map((name) => [`hooks/${name}`, hookScript(name)])),
    "docs/reference/commands.md": await commandReference(),
    "docs/reference/settings.md": settingsReference(),
  };
}

if (import.meta.main) {
  for (const [path, content] of Object.entries(await generatedFiles())) {
    writeFile({
      path: `${ROOT}/${path}`,
      content,
      mode: path.startsWith("hooks/") ? 0o755 : 0o644,
    });
  }
}
