/** What checks notes that were written by hand, with the libraries for YAML and Markdown. */
export function loadNoteLint(): Promise<typeof import("./notes.ts")> {
  return import("./notes.ts");
}
