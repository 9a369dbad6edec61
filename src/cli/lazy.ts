/** What checks commit messages, with all that reads them. Only one of the hooks needs it. */
export function loadCommitLint(): Promise<typeof import("../plan/lint/lint.ts")> {
  return import("../plan/lint/lint.ts");
}
