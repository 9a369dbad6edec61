import { CONFIG_NAMES, diskFolder } from "../config/folder.ts";
import { ARCHIVE_FILE, EXPORT_FILE, foldersUpFrom } from "../config/nearby.ts";
import { type ConfigOptions, projectConfig } from "../config/open.ts";
import { AnnotagError, attempt, Exit } from "../errors.ts";
import type { Git } from "../git/git.ts";
import { isPlainlyTracked, tracksFilesIn } from "../git/tracked.ts";
import { namesIn } from "../system/folders.ts";
import { shellQuote } from "../text/shell.ts";
import { loadListedFolders } from "./lazy.ts";

const OWN_FILES = [...CONFIG_NAMES, ARCHIVE_FILE, EXPORT_FILE];
/** Not `VERSION` or a spec file, which builds often write into their own untracked folders. */
const MANIFEST =
  /^(?:(?:package|jsr)\.json|deno\.jsonc?|(?:Cargo|pyproject|minil)\.toml|setup\.(?:py|cfg)|(?:Makefile|Build)\.PL|dist\.ini|mix\.exs|pom\.xml|gradle\.properties|(?:build|settings)\.gradle(?:\.kts)?|Directory\.Build\.props|Chart\.yaml|go\.mod|CMakeLists\.txt|meson\.build|configure\.(?:ac|in)|.+\.(?:gemspec|(?:cs|fs|vb)proj|slnx?))$/;

/** An untracked folder that holds a project of its own, such as a tarball unpacked in a ports tree. */
export class SeparateFolder extends AnnotagError {
  constructor(readonly folder: string, file: string, root: string) {
    super(
      Exit.cannotAnswer,
      `${folder} is untracked and has its own ${file}, so it is not part of the repository at ${root}`,
      [
        "If it is another project, set ANNOTAG_VERSION to build it, or give it a repository.",
        `If it belongs to this one, git add it, or run: annotag -C ${shellQuote(root)} …`,
      ],
    );
  }
}

/** The separate project, if any, that `git` is run in within the work tree at `root`. */
export async function separateFolder(
  git: Git,
  root: string,
  options: ConfigOptions,
): Promise<SeparateFolder | undefined> {
  let found: { folder: string; path: string; files: string[] } | undefined;
  for (const folder of foldersUpFrom(git.directory)) {
    if (!folder.startsWith(`${root}/`)) break;
    const names = namesIn(folder).sort();
    const files = [
      ...OWN_FILES.filter((name) => names.includes(name)),
      ...names.filter((name) => MANIFEST.test(name)),
    ];
    if (files.length === 0) continue;
    const path = folder.slice(root.length + 1);
    if (isPlainlyTracked(root, files.map((name) => `${path}/${name}`))) break;
    // Without a git that works here, the repository has no claim to the folder.
    if (await attempt(() => tracksFilesIn(git, path))) break;
    // The outermost manifest is the project's top, unless one of annotag's files marks it sooner.
    found = { folder, path, files };
    if (OWN_FILES.includes(files[0])) break;
  }
  if (!found) return undefined;
  const config = await attempt(() => projectConfig(diskFolder(root), options));
  const { isListed } = await loadListedFolders();
  return isListed(root, found.path, found.files, config?.settings.packages ?? {})
    ? undefined
    : new SeparateFolder(found.folder, found.files[0], root);
}
