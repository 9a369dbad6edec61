/** What reads notes that were written by hand, with the libraries for YAML and Markdown. */
export function loadNoteSources(): Promise<typeof import("./sources.ts")> {
  return import("./sources.ts");
}
