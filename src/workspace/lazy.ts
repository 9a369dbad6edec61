/** Whether a tree lists a folder. This loads the parsers of every build tool's files. */
export function loadListedFolders(): Promise<typeof import("./listed_folders.ts")> {
  return import("./listed_folders.ts");
}
