/** What reads notes that were written by hand, with the libraries for YAML and Markdown. */
export function loadNoteSources(): Promise<typeof import("./sources.ts")> {
  return import("./sources.ts");
}

/** What finds the notes that are not committed, with the same libraries. */
export function loadUncommittedNotes(): Promise<typeof import("./uncommitted.ts")> {
  return import("./uncommitted.ts");
}

/** What finds the corrections of notes, with the same libraries. */
export function loadCorrections(): Promise<typeof import("./corrections.ts")> {
  return import("./corrections.ts");
}
