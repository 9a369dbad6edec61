/** What tries a release on the build files, with the libraries that read them. */
export function loadManifestCheck(): Promise<typeof import("./check_manifests.ts")> {
  return import("./check_manifests.ts");
}
