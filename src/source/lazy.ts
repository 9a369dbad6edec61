/** The gathering of changelogs, which brings the readers of commit messages and old changelogs. */
export function loadChangelogs(): Promise<typeof import("./changelog/changelog.ts")> {
  return import("./changelog/changelog.ts");
}
