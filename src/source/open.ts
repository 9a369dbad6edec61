import {
  ARCHIVE_FILE,
  EXPORT_FILE,
  foldersUpFrom,
  nearestTop,
  treeAround,
} from "../config/nearby.ts";
import { AnnotagError, attempt, cannotAnswer, Exit } from "../errors.ts";
import { Git } from "../git/git.ts";
import { isOmitted } from "../git/tracked.ts";
import { type Current, spellCurrent } from "../release/current.ts";
import { Project, type ProjectOptions } from "../release/project.ts";
import { Unverified } from "../release/verify.ts";
import { readInside } from "../system/door.ts";
import { infoOf } from "../system/read_file.ts";
import { variable } from "../system/variables.ts";
import { decode } from "../text/decode.ts";
import { quoted } from "../text/printable.ts";
import { SeparateFolder, separateFolder } from "../workspace/separate_folder.ts";
import { parseArchiveData } from "./archive_data.ts";
import { hasCommit, isOverruled } from "./archive_precedence.ts";
import { repositorySource, type VersionOptions } from "./repository_source.ts";
import { PRETEND_VARIABLE, type Source, type SourceOptions } from "./source.ts";
import { archiveSource } from "./unpacked_archive.ts";
import { exportedSource, pretendedSource, variableSource } from "./bare_version.ts";

/** In MiB. The data holds the notes of every release. */
const DATA_LIMIT = 256;

type OpenOptions = SourceOptions & VersionOptions;

/** Opens what gives a build its version: `ANNOTAG_PRETEND_VERSION`, or else the actual source. */
export async function openSource(options: OpenOptions = {}): Promise<Source> {
  const pretended = variable(PRETEND_VARIABLE);
  if (!pretended) return openActualSource(options);
  const directory = options.directory ?? ".";
  const root = (await separateFolderAround(directory, options))?.folder ??
    treeAround(directory) ?? nearestTop(directory);
  const actual = options.spansPackages
    ? await attempt(() => openActualSource({ ...options, warn: undefined }))
    : undefined;
  const known = actual && !("origin" in actual) ? actual : undefined;
  const source = await pretendedSource(root, pretended, options, known);
  options.warn?.(`using ${pretended} from ${PRETEND_VARIABLE}, whatever the tags say`);
  return source;
}

/** Warns a packager that `what` holds the actual version, and not the pretended one. */
export function warnIfPretending(what: string, { warn }: ProjectOptions): void {
  if (variable(PRETEND_VARIABLE)) {
    warn?.(`${what} comes from the tags, and ignores ${PRETEND_VARIABLE}`);
  }
}

/** Opens the nearest of an unpacked archive and a repository, or failing those, `ANNOTAG_VERSION`. */
export async function openActualSource(options: OpenOptions = {}): Promise<Source> {
  const directory = options.directory ?? ".";
  if (options.fromDate) {
    const unpacked = await openUnpacked(directory, options);
    if (unpacked && !("origin" in unpacked)) return unpacked;
    return repositorySource(await Project.open(options), options);
  }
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
    const root = error instanceof SeparateFolder ? error.folder : nearestTop(directory);
    return variableSource(root, override, options);
  }
}

function separateFolderAround(
  directory: string,
  options: SourceOptions,
): Promise<SeparateFolder | undefined> {
  return separateFolder(new Git(directory, options.trace), nearestTop(directory), options);
}

function warnIfUnused(override: string, current: Current, { warn }: ProjectOptions): void {
  const answer = spellCurrent(current);
  if ([answer, `v${answer}`, spellCurrent(current, "describe")].includes(override)) return;
  const remedy = current.dirty
    ? "for the version without the work tree's changes, add --ref HEAD~0"
    : "it is used only when no repository or archive gives a version";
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
    // The data of an archive further up is not that of a separate project inside it.
    folder.startsWith((await separateFolderAround(directory, options))?.folder ?? "") &&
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
