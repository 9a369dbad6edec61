/** All that annotag may do under Deno. There is no network, and git is the only program. */
export const PERMISSIONS: readonly string[] = [
  "--allow-read",
  "--allow-write",
  "--allow-env",
  "--allow-run=git",
];

/** How Deno is told to run the bundle, ignoring whatever project it happens to be started in. */
export const RUN_ARGUMENTS: readonly string[] = [
  "run",
  "--quiet",
  "--no-config",
  "--no-remote",
  "--no-prompt",
  // With this many MiB for new objects, a short run ends before the first garbage collection.
  "--v8-flags=--min-semi-space-size=4",
  ...PERMISSIONS,
];
