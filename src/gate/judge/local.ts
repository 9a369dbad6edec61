import { type Config, loadConfig } from "../../config/config.ts";
import { diskFolder, findConfigFile } from "../../config/folder.ts";
import { flagLayer, variableLayer } from "../../config/layer.ts";
import { projectConfig } from "../../config/open.ts";
import { attempt, causedBy, refused } from "../../errors.ts";
import { Git, NoRepository } from "../../git/git.ts";
import {
  type Branch,
  listBranches,
  listRefs,
  listTags,
  type TagRef,
  TAGS,
} from "../../git/refs.ts";
import {
  currentBranch,
  findRepository,
  refuseShallow,
  type Repository,
} from "../../git/repository.ts";
import { counts } from "../../release/catalog.ts";
import { amendmentsAmong, parseCompanion } from "../../release/companions.ts";
import { checkPackageName, TagNaming } from "../../release/naming.ts";
import type { Project, ProjectOptions } from "../../release/project.ts";
import { quoted } from "../../text/printable.ts";
import { shellCommand } from "../../text/shell.ts";
import { didYouMean } from "../../text/suggest.ts";
import type { Gate } from "../gate.ts";
import { judgeUpdates } from "./judge.ts";
import { LIGHTWEIGHT, objectFindings } from "../rules/tag_object.ts";
import { defaultBranchOf, fetchedDefaultBranch, findPolicyFile } from "./policy.ts";
import { readPushedObjects, type RefUpdate } from "../proposal.ts";
import { signatureFindings } from "../rules/signer.ts";
import type { Verdict } from "../verdict.ts";

/** Opens the gate of a clone or a bare repository, for judging the tags that are in it. */
async function openGate(options: ProjectOptions = {}): Promise<Gate> {
  const git = new Git(options.directory, options.trace);
  const [repository, tags] = await Promise.all([findRepository(git), listTags(git)]);
  return gateOf({ git, repository, tags, options });
}

/** The gate of a repository that is already open. */
export async function gateOf(
  { git, repository, tags, options }: Pick<Project, "git" | "repository" | "tags" | "options">,
): Promise<Gate> {
  refuseShallow(repository, "checking a tag needs the other tags and their history");
  const config = await localPolicy(git, repository, options);
  checkPackageName(config, options.package);
  return { git, config, tags, branches: () => knownBranches(git), package: options.package };
}

/** A clone's own branches and its remotes', since a checkout in CI may have only the latter. */
export async function knownBranches(git: Git): Promise<Branch[]> {
  const [own, fetched] = await Promise.all([listBranches(git), listBranches(git, "refs/remotes/")]);
  return [
    ...own,
    ...fetched.map(({ name, commit }) => ({ name: name.slice(name.indexOf("/") + 1), commit })),
  ];
}

/** The gate's settings alone. Outside a repository they come from the current folder. */
export async function openPolicy(options: ProjectOptions = {}): Promise<Config> {
  const git = new Git(options.directory, options.trace);
  const repository = await attempt(() => findRepository(git), causedBy(NoRepository));
  return localPolicy(git, repository, options);
}

async function localPolicy(
  git: Git,
  repository: Repository | undefined,
  options: ProjectOptions,
): Promise<Config> {
  const { configFile } = options;
  if (!repository) return projectConfig(diskFolder(git.directory), options);
  // On a detached HEAD, as in CI, the work tree is the very commit that was tagged.
  const { root, gitDirectory } = repository;
  const defaultBranch = !root
    ? defaultBranchOf(await listRefs(git))
    : await currentBranch(git)
    ? undefined
    : await fetchedDefaultBranch(git, "origin");
  const file = await findPolicyFile(git, { configFile, gitDirectory, defaultBranch }) ??
    (root && !defaultBranch ? await findConfigFile(diskFolder(root)) : undefined);
  const flags = [...options.flags ?? []];
  if (asksToVerify(options)) flags.push({ key: "gate.mode", flag: "--verify", value: "enforce" });
  return loadConfig(file, [variableLayer(), flagLayer(flags)]);
}

// The checkout's own config cannot switch off what the command line demands.
function asksToVerify({ flags = [] }: ProjectOptions): boolean {
  return flags.some(({ key, value }) =>
    key === "gate.allowedSigners" || key === "gate.signed" && value === "true"
  );
}

/** Verdicts, and the settings that they were reached under. */
export interface Checked {
  config: Config;
  verdicts: Verdict[];
}

/** Judges existing tags as if they were being pushed: those that `wanted` names, or all. */
export async function checkTags(
  wanted?: readonly string[],
  options: ProjectOptions = {},
): Promise<Checked & { gate: Gate }> {
  const gate = await openGate(options);
  const tags = wanted ? withAmendments(gate, wanted.map((name) => findTag(gate, name))) : gate.tags;
  const verdicts = allowingAmended(gate, await judgeTags(gate, [...tags]));
  return {
    gate,
    config: gate.config,
    verdicts: wanted && asksToVerify(options)
      ? await verifyExempt(gate, [...tags], verdicts)
      : verdicts,
  };
}

/** A forge's web page makes lightweight tags. One that exists may get its annotation from an amendment. */
function allowingAmended({ tags }: Gate, verdicts: readonly Verdict[]): Verdict[] {
  const byName = new Map(tags.map((tag) => [tag.name, tag]));
  const amended = new Set(
    amendmentsAmong(tags)
      .filter(({ tag, subject }) => byName.has(subject) && counts(tag, byName.get(subject)!))
      .map(({ subject }) => subject),
  );
  return verdicts.map((verdict) => ({
    ...verdict,
    findings: verdict.findings.flatMap((finding) => {
      if (finding.message !== LIGHTWEIGHT || parseCompanion(verdict.tag)) return finding;
      if (amended.has(verdict.tag)) return [];
      const amend = shellCommand("annotag", "amend", verdict.tag, "--push");
      return { ...finding, message: `${LIGHTWEIGHT} (if it is published, run: ${amend})` };
    }),
  }));
}

/** `verdicts`, with the signatures of those `tags` that `gate.since` or an ignore list may have exempted. */
async function verifyExempt(
  { git, config }: Gate,
  tags: readonly TagRef[],
  verdicts: readonly Verdict[],
): Promise<Verdict[]> {
  const given = new Map(verdicts.map((verdict) => [verdict.tag, verdict]));
  const exempt = tags.filter(({ name }) =>
    !given.has(name) || config.settings["gate.since"] && !given.get(name)!.findings.length
  );
  const objects = await readPushedObjects(git, exempt.map(asUpdate));
  const read = exempt.map(({ name, object }) => ({ name, ...objects.get(object)! }));
  const faults = new Map(await signatureFindings(read, config, git));
  for (const each of read) {
    const fault = faults.get(each.name);
    given.set(each.name, {
      tag: each.name,
      findings: [...objectFindings(each), ...fault ? [fault] : []],
    });
  }
  return [...given.values()];
}

function asUpdate({ name, object }: TagRef): RefUpdate {
  return { ref: TAGS + name, before: undefined, after: object };
}

/** Judges tags whose objects are stored, whether or not their refs exist yet. */
export async function judgeTags(gate: Gate, tags: readonly TagRef[]): Promise<Verdict[]> {
  const updates = tags.map(asUpdate);
  return judgeUpdates(gate, updates, await readPushedObjects(gate.git, updates));
}

// An amendment's text is shown in place of its release's, so both are checked.
function withAmendments({ tags }: Gate, named: readonly TagRef[]): Set<TagRef> {
  const names = new Set(named.map(({ name }) => name));
  const amendments = amendmentsAmong(tags).filter(({ subject }) => names.has(subject));
  return new Set([...named, ...amendments.map(({ tag }) => tag)]);
}

function findTag({ tags, config, package: packageName }: Gate, wanted: string): TagRef {
  const exact = tags.find(({ name }) => name === wanted || TAGS + name === wanted);
  if (exact) return exact;
  const naming = new TagNaming(config, packageName);
  const byVersion = tags.find(({ name }) => naming.versionText(name) === wanted) ??
    tags.find(({ name }) => naming.versionOf(name)?.text === wanted);
  if (byVersion) return byVersion;
  throw refused(
    `there is no tag ${quoted(wanted)}${didYouMean(wanted, tags.map(({ name }) => name))}`,
    "git fetch --tags brings new ones. To check a message that is not yet a tag, use --file.",
  );
}
