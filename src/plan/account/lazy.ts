/** What accounts for the files of notes, with the libraries for YAML and Markdown. */
export function loadFileAccount(): Promise<typeof import("./files.ts")> {
  return import("./files.ts");
}

/** What accounts for a changelog's bullets, with the same libraries. */
export function loadBulletAccount(): Promise<typeof import("./bullets.ts")> {
  return import("./bullets.ts");
}

/** What finds the members that the config lacks, with the libraries that read manifests. */
export function loadUnlistedMembers(): Promise<typeof import("./unlisted_members.ts")> {
  return import("./unlisted_members.ts");
}
