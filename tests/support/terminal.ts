import assert from "node:assert/strict";
import { ANNOTAG, type TestRepo } from "./repo.ts";

export const [CTRL_C, CTRL_D] = ["\x03", "\x04"];

const PATIENCE_MS = 120_000;

/**
 * Runs annotag on a pseudo-terminal, and types each of `keys` at the next prompt. It fails if a
 * prompt is missing or left over, or if the terminal's modes are not as they were.
 */
export async function onTerminal(
  repo: TestRepo,
  args: string,
  keys: readonly (string | (() => Promise<string>))[] = [],
  env: Record<string, string> = {},
) {
  const commands = `trap : INT; modes=$(stty -g); "${ANNOTAG}" ${args} >../stdout; ` +
    `status=$?; [ "$modes" = "$(stty -g)" ] && echo "restored $status"`;
  const child = new Deno.Command("script", {
    args: ["-qec", commands, "/dev/null"],
    cwd: repo.path,
    clearEnv: true,
    env: { ...repo.env, SHELL: "/bin/sh", NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).spawn();
  const keyboard = child.stdin.getWriter();
  let [screen, prompts] = ["", 0];
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    screen += text.replaceAll("\r", "");
    if (!/(?:\/n\]|go back:|^(?:Packages|Category|Note)\b.*:) $/.test(screen.split("\n").at(-1)!)) {
      continue;
    }
    const key = keys[prompts++] ?? CTRL_C;
    await keyboard.write(new TextEncoder().encode(typeof key === "string" ? key : await key()));
  }
  await Promise.all([child.status, keyboard.close().catch(() => {})]);
  assert.equal(prompts, keys.length, screen);
  const [, shown, code] = /^(.*)restored (\d+)\n$/s.exec(screen) ?? assert.fail(screen);
  return { code: Number(code), screen: shown, stdout: repo.read("../stdout") };
}
