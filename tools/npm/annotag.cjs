#!/usr/bin/env node
// The npm package's command: it runs the bundle under the Deno that npm installed for this platform.
const { spawnSync } = require("node:child_process");
const { join } = require("node:path");
const process = require("node:process");

const { platform, arch } = process;
const dist = join(__dirname, "..", "..", "dist");
const name = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`;

let deno = "deno";
try {
  deno = join(
    require.resolve(`${name}/package.json`),
    "..",
    platform === "win32" ? "deno.exe" : "deno",
  );
} catch {
  // Installed with --omit=optional, or on a platform that Deno has no package for.
}

const args = [
  ...require(join(dist, "arguments.json")),
  join(dist, "annotag.js"),
  ...process.argv.slice(2),
];
// Ctrl-C is for annotag, or for the editor that it has opened.
process.on("SIGINT", () => {});
const { status, signal, error } = spawnSync(deno, args, {
  stdio: "inherit",
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
});
if (error) {
  console.error(`annotag: error: cannot start Deno: ${error.message}`);
  console.error(`Install annotag with its optional dependency ${name}, or put deno on the PATH.`);
}
process.exitCode = status ?? (signal === "SIGINT" ? 130 : 3);
