/** What tells stamped files from edited ones, with the libraries that read manifests. */
export function loadUnstamped(): Promise<typeof import("./unstamped.ts")> {
  return import("./unstamped.ts");
}
