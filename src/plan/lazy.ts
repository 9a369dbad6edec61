/** What finds the packages' needs of each other, with the libraries that read manifests. */
export function loadLinks(): Promise<typeof import("./links.ts")> {
  return import("./links.ts");
}
