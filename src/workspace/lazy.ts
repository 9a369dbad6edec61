/** Which folders a tree lists, which brings the readers of every build tool's files. */
export function loadListedFolders(): Promise<typeof import("./listed_folders.ts")> {
  return import("./listed_folders.ts");
}
