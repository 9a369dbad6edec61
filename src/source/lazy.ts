/** What gathers a changelog, with all that reads commit messages and old changelogs. */
export function loadChangelogs(): Promise<typeof import("./changelog/changelog.ts")> {
  return import("./changelog/changelog.ts");
}

/** What merges the notes of several releases, which may read commit messages too. */
export function loadSpans(): Promise<typeof import("./changelog/span.ts")> {
  return import("./changelog/span.ts");
}
