/** Loaded on demand, since it imports the parsers of commit messages and old changelogs. */
export function loadChangelogs(): Promise<typeof import("./changelog/changelog.ts")> {
  return import("./changelog/changelog.ts");
}
