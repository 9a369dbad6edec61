// Rewrites the tracked files that are made from the source. A test fails when one is stale.
import { writeFile } from "../src/files/write.ts";
import { hookScript } from "../src/gate/hook_script.ts";
import { ROOT } from "./run.ts";

/** Each generated file's content, by its path in the checkout. */
export function generatedFiles(): Promise<Record<string, string>> {
  return Promise.resolve({ "hooks/update": hookScript() });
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
