import { ARCHIVE_FILE, EXPORT_FILE, foldersUpFrom, nearestTop } from "../config/nearby.ts";
import { AnnotagError, cannotAnswer, Exit } from "../errors.ts";
import { isOmitted } from "../git/tracked.ts";
import { type Current, spellCurrent } from "../release/current.ts";
import { Project, type ProjectOptions } from "../release/project.ts";
import { Unverified } from "../release/verify.ts";
import { readInside } from "../system/door.ts";
import { infoOf } from "../system/read_file.ts";
import { variable } from "../system/variables.ts";
import { decode } from "../text/decode.ts";
import { quoted } from "../text/printable.ts";
import { parseArchiveData } from "./archive_data.ts";
import { hasCommit, isOverruled } from "./archive_precedence.ts";
import { repositorySource, type VersionOptions } from "./repository_source.ts";
import type { Source, SourceOptions } from "./source.ts";
import { archiveSource } from "./unpacked_archive.ts";
import { exportedSource, variableSource } from "./bare_version.ts";

/** In MiB. The data holds the notes of every release. */
const DATA_LIMIT = 256;

/** Opens the nearest of an unpacked archive and a repository, or failing those, `ANNOTAG_VERSION`. */
export async function openSource(options: SourceOptions & VersionOptions = {}): Promise<Source> {
  if (options.fromDate) return repositorySource(await Project.open(options), options);
  const directory = options.directory ?? ".";
  const override = variable("ANNOTAG_VERSION");
  try {
    const source = await openUnpacked(directory, options) ??
      repositorySource(await Project.open(options), options);
    // Ask for the version now: a shallow clone opens, and fails only when it is asked.
    if (override) {
      const isSpanning = options.spansPackages && source.packageName === undefined;
      const asked = isSpanning && source.forPackage(source.packages()[0], { alone: true }) ||
        source;
      warnIfUnused(override, await asked.current(), options);
    }
    return source;
  } catch (error) {
    const cannotTell = error instanceof AnnotagError && error.status === Exit.cannotAnswer;
    if (!override || !cannotTell || error instanceof Unverified) throw error;
    options.warn?.(`using ANNOTAG_VERSION, since ${error.message}`);
    return variableSource(nearestTop(directory), override, options);
  }
}

function warnIfUnused(override: string, current: Current, { warn }: ProjectOptions): void {
  const answer = spellCurrent(current);
  if ([answer, `v${answer}`, spellCurrent(current, "describe")].includes(override)) return;
  const remedy = current.dirty
    ? "for the version without the work tree's changes, add --ref HEAD~0"
    : "it counts only where no repository or archive can answer";
  const unused = `ANNOTAG_VERSION is ${quoted(override)} and was not used`;
  warn?.(`${unused}, since this tree gives ${answer}; ${remedy}`);
}

async function openUnpacked(
  directory: string,
  options: SourceOptions,
): Promise<Source | undefined> {
  const folders = foldersUpFrom(directory);
  const top = infoOf(`${folders.at(-1)}/.git`) && folders.at(-1);
  const isInForce = async (folder: string, name: string): Promise<boolean> =>
    infoOf(`${folder}/${name}`) !== undefined &&
    !((top || variable("GIT_DIR")) && await isOverruled(folder, name, options));
  for (const folder of folders) {
    if (await isInForce(folder, ARCHIVE_FILE)) {
      const bytes = readInside(folder, ARCHIVE_FILE, DATA_LIMIT)!;
      const data = parseArchiveData(`${folder}/${ARCHIVE_FILE}`, bytes);
      const commit = data.entries[0]?.commit;
      // This is the upstream repository, where data committed by mistake would freeze the version.
      if (folder === top && commit && await hasCommit(folder, commit)) return undefined;
      return archiveSource(folder, data, options);
    }
    if (folder === top || !infoOf(`${folder}/${EXPORT_FILE}`)) continue;
    const { text } = decode(readInside(folder, EXPORT_FILE, 1)!);
    // In a checkout the placeholders are still there.
    const isFilled = /^node: *[0-9a-f]{40}|^describe-name: *[^$\s]/m.test(text);
    if (isFilled && await isInForce(folder, EXPORT_FILE)) {
      return exportedSource(folder, `${folder}/${EXPORT_FILE}`, text, options);
    }
  }
  if (top && await isOmitted(top, ARCHIVE_FILE) && !await isOverruled(top, ARCHIVE_FILE, options)) {
    throw cannotAnswer(
      `${ARCHIVE_FILE} holds the releases, and this sparse checkout leaves it out`,
      `Bring it in: git sparse-checkout add /${ARCHIVE_FILE}`,
    );
  }
  return undefined;
}
