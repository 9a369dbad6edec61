import { EXPORT_FILE } from "../config/nearby.ts";
import { AnnotagError, attempt, Exit } from "../errors.ts";
import type { Tree } from "../manifest/model/slot.ts";
import type { PackageState } from "../plan/gather.ts";
import { planFile } from "../publish/import_files.ts";
import { planRelease } from "../publish/release.ts";
import type { Project } from "../release/project.ts";
import { repositorySource } from "../source/repository_source.ts";
import { planStamping } from "../stamp/disk_stamp.ts";
import { decode, normaliseLineEnds } from "../text/decode.ts";
import { counted } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import type { Row } from "./rows.ts";

/** Something to do next. One with no command says why there is none. */
export interface Step {
  about: string;
  commands: string[];
}

const MOST_IMPORTS_TRIED = 3;

/** The next steps, each tried without writing. A release is advised only if the evidence `isClear`. */
export async function stepsFor(
  project: Project,
  { rows, states, isClear, tree }: {
    rows: readonly Row[];
    states: readonly PackageState[];
    isClear: boolean;
    tree: Tree;
  },
): Promise<Step[]> {
  const all = project.packages.length > 0;
  const steps = await Promise.all([
    rows.some(({ base }) => base) && {
      about: "See the releases that annotag finds:",
      commands: [all ? "annotag status" : "annotag list"],
    },
    importStep(project, rows),
    rows.some(({ hasBuildFiles }) => hasBuildFiles) && stampStep(project, all),
    !all && archivalStep(project, rows[0], tree),
    isClear
      ? releaseStep(project, states, all)
      : { about: "Resolve the conflicts above before you release.", commands: [] },
  ]);
  return steps.filter((step) => step !== false);
}

async function outcomeOf<T>(work: Promise<T>): Promise<T | AnnotagError> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof AnnotagError) return error;
    throw error;
  }
}

/** One changelog shows the way. Trying every package's would take as long as importing them. */
async function importStep(project: Project, rows: readonly Row[]): Promise<Step | false> {
  const logged = rows.values().filter((row) => row.releases.length > 0 && row.changelog());
  let failure: Step | false = false;
  for (const { name, changelog } of logged.take(MOST_IMPORTS_TRIED)) {
    const { path } = changelog()!;
    const file = `${project.repository.root}/${path}`;
    const plan = await outcomeOf(planFile(project.forPackage(name), file, { strict: true }));
    if (plan instanceof AnnotagError) {
      failure ||= { about: `For now, importing ${path} would fail: ${plan.message}`, commands: [] };
    }
    if (plan instanceof AnnotagError || plan.tags.length === 0) continue;
    const others = rows.length > 1 ? " Run annotag import alone to cover every package." : "";
    const setting = name ? "the package's legacy setting" : "changelog.legacy";
    const without = /\.(?:md|markdown)$/i.test(path)
      ? ` To keep the old entries without new tags, copy the file and name the copy in ${setting}.`
      : "";
    const tags = counted(plan.tags.length, "new tag");
    return {
      about:
        `Preview importing the old changelog into ${tags}; add --write to make them.${others}${without}`,
      commands: [shellCommand("annotag", "import", path, ...name ? ["--package", name] : [])],
    };
  }
  return failure;
}

async function releaseStep(
  project: Project,
  states: readonly PackageState[],
  all: boolean,
): Promise<Step> {
  const [outcome, remotes] = await Promise.all([
    outcomeOf(planRelease(project, { all, allowDirty: true }, states)),
    project.git.lines(["remote"]),
  ]);
  const command = `annotag release${all ? " --all" : ""}`;
  if (outcome instanceof AnnotagError) {
    const source = project.config.settings["notes.from"].includes("commits")
      ? "commit"
      : "written note";
    const about = outcome.status === Exit.nothingToRelease
      ? `No ${source} asks for a release yet. When one does, ${command} makes it.`
      : [`For now, ${command} would fail: ${outcome.message}.`, ...outcome.details].join(" ");
    return { about, commands: [] };
  }
  const { tags } = outcome.plan;
  const what = tags.length > 1 ? counted(tags.length, "release") : tags[0].name;
  return {
    about: await isConfigCommitted(project)
      ? `Tag ${what}:`
      : `Commit the config, and tag ${what}:`,
    commands: [`${command}${remotes.length ? " --push" : ""}`],
  };
}

async function isConfigCommitted(project: Project): Promise<boolean> {
  const textOf = ({ config: { file } }: Project): string | undefined =>
    file && normaliseLineEnds(decode(file.bytes).text);
  const committed = await attempt(() => project.withCommittedFiles());
  return !!committed && textOf(committed) === textOf(project);
}

async function stampStep(project: Project, all: boolean): Promise<Step> {
  const plan = await outcomeOf(
    planStamping(repositorySource(project), { paths: [], all, warn() {} }),
  );
  const command = `annotag stamp${all ? " --all" : ""}`;
  if (plan instanceof AnnotagError) {
    return { about: `For now, ${command} would fail: ${plan.message}.`, commands: [] };
  }
  const { files } = plan;
  const what = files.length > 3
    ? counted(files.length, "file")
    : files.map((f) => f.path).join(", ");
  return {
    about: `At build time, write the version into ${what}, over a placeholder such as 0.0.0. ` +
      "(If users install straight from git, as pip can, first see builds.md among annotag's guides.)",
    commands: [command],
  };
}

/** git fills in only one `%(describe)` in an archive, so this serves only a project with one version. */
function archivalStep({ naming, config }: Project, { base }: Row, tree: Tree): Step | false {
  if (attempt(() => tree.read(EXPORT_FILE)) !== undefined) return false;
  const hasV = !base || /^v/.test(base.name);
  const glob = naming.pattern.replace("[v]", hasV ? "v" : "").replace(/\{_?version\}/, "[0-9]*");
  const tags = config.settings["tags.lightweight"] ? "tags," : "";
  const lines = Object.entries({
    node: "%H",
    "node-date": "%cI",
    "describe-name": `%(describe:${tags}match=${glob})`,
    "ref-names": "%D",
  }).map(([field, format]) => `${field}: $Format:${format}$`);
  return {
    about:
      "So that source archives from GitHub or GitLab know their version, commit these two files:",
    commands: [
      `${shellCommand("printf", "%s\\n", ...lines)} > ${EXPORT_FILE}`,
      `${shellCommand("printf", "\\n%s\\n", `${EXPORT_FILE} export-subst`)} >> .gitattributes`,
    ],
  };
}
