import { attempt, cannotAnswer, causedBy, refused } from "../errors.ts";
import { checkedCatalog } from "../release/check_catalog.ts";
import type { Project } from "../release/project.ts";
import { readInside } from "../system/door.ts";
import { gunzip } from "../system/gzip.ts";
import { realPathInside, realPathOf } from "../system/inside.ts";
import { readInput } from "../system/read_file.ts";
import { decodeAs, findMisdecoded } from "../text/code_pages.ts";
import { decode } from "../text/decode.ts";
import { quoted } from "../text/printable.ts";
import { findChangelogs } from "../workspace/changelogs.ts";
import { treeAt } from "../workspace/tree.ts";
import { type ImportOptions, type ImportPlan, planImport } from "./import.ts";

const LIMIT_MIB = 32;
const LIMIT = LIMIT_MIB * 2 ** 20;

/** How changelog files are read. */
export interface FileOptions extends ImportOptions {
  encoding?: string;
  /** Refuse text that looks wrongly decoded, rather than warn of it. */
  strict?: boolean;
}

/** Plans the import of the file at `path`, for the package whose changelog it is unless `project` is one already. */
export async function planFile(
  project: Project,
  path: string,
  options: FileOptions,
): Promise<ImportPlan> {
  const owner = ownerOf(project, path);
  const { text, checkDecoding } = await textOf(readInput(path, LIMIT), path, options, project.warn);
  checkDecoding();
  const plan = await planImport(owner, { name: path, text }, options);
  if (plan) return plan;
  throw refused(
    `found no entries in ${path}`,
    "An entry starts at a line that stands out from the text and names a version.",
  );
}

/** Finds the changelog of the root and of each package, or of the one package that `project` is, and plans their import. */
export async function planFound(project: Project, options: FileOptions): Promise<ImportPlan[]> {
  const { repository: { root }, packageName, config } = project;
  if (!root) throw cannotAnswer("a bare repository has no files to look through", "Name the FILE.");
  const found = [...findChangelogs(treeAt(root), config.settings.packages)]
    .filter(([name]) => packageName === undefined || name === packageName);
  const plans: ImportPlan[] = [];
  for (const [name, paths] of found.filter(([, paths]) => paths.length)) {
    const owner = name === packageName ? project : project.forPackage(name);
    // Beside packages, the root may well have no releases of its own.
    const isBare = name === undefined && found.length > 1 && !attempt(() => checkedCatalog(owner));
    const plan = isBare ? undefined : await bestOf(owner, root, paths, options);
    if (plan) plans.push(plan);
    else {owner.warn(
        `${paths[0]} was passed over: ${isBare ? "the root has no releases" : "it has no entries"}`,
      );}
  }
  if (plans.length) return plans;
  throw refused(
    `found no changelog${packageName ? ` of ${packageName}` : ""} to import`,
    "Name the file: annotag import FILE",
  );
}

/** The plan for the first of `paths` that has an entry for some tag, or else for the first that has entries. */
async function bestOf(
  project: Project,
  root: string,
  paths: readonly string[],
  options: FileOptions,
): Promise<ImportPlan | undefined> {
  let best: { plan: ImportPlan; checkDecoding: () => void } | undefined;
  for (const name of paths) {
    const bytes = readInside(root, name, LIMIT_MIB)!;
    const { text, checkDecoding } = await textOf(bytes, name, options, project.warn);
    const plan = await planImport(project, { name, text }, options);
    const isMatched = plan?.rows.some(({ tag }) => tag !== null);
    if (plan && (isMatched || !best)) best = { plan, checkDecoding };
    if (isMatched) break;
  }
  best?.checkDecoding();
  return best?.plan;
}

function ownerOf(project: Project, path: string): Project {
  const { repository: { root }, packageName, config: { settings: { packages } } } = project;
  if (!root || packageName !== undefined || path === "-") return project;
  const real = realPathOf(path);
  const owners = Object.keys(packages).length === 0
    ? []
    : [...findChangelogs(treeAt(root), packages)]
      .filter(([, paths]) => paths.some((each) => realPathInside(root, each) === real));
  // One file may be linked into several places, and the root's claim comes first.
  const isClear = owners.length === 1 && owners[0][0] !== undefined;
  return isClear ? project.forPackage(owners[0][0], { alone: true }) : project;
}

async function textOf(
  stored: Uint8Array,
  name: string,
  { encoding, strict }: FileOptions,
  warn: (message: string) => void,
): Promise<{ text: string; checkDecoding: () => void }> {
  const bytes = stored[0] === 0x1f && stored[1] === 0x8b
    ? await attempt(() => gunzip(stored, LIMIT), causedBy(TypeError))
    : stored;
  if (!bytes) throw refused(`${name} is a damaged gzip file`);
  if (bytes.length > LIMIT) throw refused(`${name} is over the limit of ${LIMIT_MIB} MiB`);
  if (encoding !== undefined) return { text: decodeAs(bytes, encoding, name), checkDecoding() {} };
  const decoded = decode(bytes);
  const isGuess = decoded.encoding === "Windows-1252";
  const checkDecoding = (): void => {
    const doubt = findMisdecoded(bytes);
    if (!doubt) {
      if (isGuess) {
        warn(`${name} is not UTF-8, so it was read as Windows-1252; --encoding names another`);
      }
      return;
    }
    const fault = `${name}, line ${doubt.line}, looks wrongly decoded: ${quoted(doubt.sample)}`;
    const remedy = isGuess
      ? "Name its code page with --encoding, such as windows-1251, koi8-r, gbk or shift_jis; windows-1252 takes it as shown."
      : `Mend the file, or pass --encoding ${decoded.encoding.toLowerCase()} to take it as shown.`;
    if (strict) throw refused(fault, remedy, "No tag was made.");
    warn(`${fault}, and --write would refuse it. ${remedy}`);
  };
  return { text: decoded.text, checkDecoding };
}
