import type { Project } from "../release/project.ts";
import type { Changelogs } from "./changelogs.ts";
import type { TagOwners } from "./choose_owners.ts";
import type { PackageLayout } from "./layout.ts";

/** What `init` has read of a repository, and bases its advice on. */
export interface Findings {
  project: Project;
  owners: TagOwners;
  layout: PackageLayout;
  changelogs: Changelogs;
  /** The packages' folders. */
  folders: string[];
}
