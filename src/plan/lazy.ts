/** What reads the build files of a commit, with the libraries that read manifests. */
export function loadCommittedWorkspace(): Promise<typeof import("./notes/committed_workspace.ts")> {
  return import("./notes/committed_workspace.ts");
}

/** What reads the packages' dependencies on each other, with the libraries that read manifests. */
export function loadDependencyReader(): Promise<typeof import("./read_dependencies.ts")> {
  return import("./read_dependencies.ts");
}
