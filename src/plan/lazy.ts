/** What reads the packages' dependencies on each other, with the libraries that read manifests. */
export function loadDependencyReader(): Promise<typeof import("./read_dependencies.ts")> {
  return import("./read_dependencies.ts");
}
