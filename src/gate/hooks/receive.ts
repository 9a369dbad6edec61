import { loadParser } from "../../annotation/lazy.ts";
import { loadConfig } from "../../config/config.ts";
import type { ConfigFile } from "../../config/folder.ts";
import { AnnotagError, messageOf } from "../../errors.ts";
import type { Git } from "../../git/git.ts";
import { HEADS, listRefs, namespacePrefix, type Refs, TAGS } from "../../git/refs.ts";
import { findGitDirectory } from "../../git/repository.ts";
import { variable } from "../../system/variables.ts";
import type { Gate } from "../gate.ts";
import { judgeUpdates } from "../judge/judge.ts";
import { mayBeGated } from "../may_be_gated.ts";
import { defaultBranchOf, findPolicyFile, misnamedPolicyWarnings } from "../judge/policy.ts";
import { readPushedObjects, type RefUpdate } from "../proposal.ts";
import { type Outcome, outcomeOf } from "../judge/report.ts";

/** What the refs that are being pushed to start with. A hook is given their names without it. */
export function servedPrefix(): string {
  return namespacePrefix(variable("GIT_NAMESPACE"));
}

/** What a server's hook is started with. */
export interface ServerOptions {
  configFile?: string;
  warn?(message: string): void;
}

/** The file that a server's hooks take their settings from, and the refs that decided it. */
export async function findServerPolicy(
  git: Git,
  { configFile, warn }: ServerOptions,
): Promise<{ file: ConfigFile | undefined; refs: Refs }> {
  const [refs, gitDirectory] = await Promise.all([
    listRefs(git, servedPrefix()),
    findGitDirectory(git),
  ]);
  for (const warning of misnamedPolicyWarnings(gitDirectory)) warn?.(warning);
  const defaultBranch = defaultBranchOf(refs);
  return { file: await findPolicyFile(git, { configFile, gitDirectory, defaultBranch }), refs };
}

/** The gate as a server's hooks see it. `ANNOTAG_*` variables play no part: a pusher may be able to set them. */
export async function openServerGate(git: Git, options: ServerOptions): Promise<Gate> {
  const { file, refs } = await findServerPolicy(git, options);
  const config = await loadConfig(file);
  return { git, config, tags: refs.tags, branches: () => Promise.resolve(refs.branches) };
}

/** Judges a push. If the gate itself fails, only the refs that it guards are refused. */
export async function judgePush(
  git: Git,
  updates: readonly RefUpdate[],
  open: () => Promise<Gate>,
  remote?: string,
): Promise<Outcome & { error?: unknown }> {
  const tagNames = updates.flatMap(({ ref }) => ref.startsWith(TAGS) ? ref.slice(TAGS.length) : []);
  if (tagNames.length === 0) return { accepted: true, lines: [] };
  let gate: Gate | undefined;
  try {
    // Side by side, this saves two rounds of git, and the parser loads while git is at work.
    const [objects, opened] = await Promise.all([
      readPushedObjects(git, updates),
      open(),
      loadParser(),
    ]);
    gate = opened;
    const verdicts = await judgeUpdates(gate, updates, objects);
    const branches = updates.filter(({ ref, after }) => after && ref.startsWith(HEADS));
    const branch = branches.length === 1 ? branches[0].ref.slice(HEADS.length) : undefined;
    return outcomeOf(verdicts, gate.config, { pushing: true, remote, branch });
  } catch (error) {
    const guarded = tagNames.filter(mayBeGated);
    if (guarded.length === 0) return { accepted: true, lines: [] };
    const names = guarded.length > 1 ? `${guarded[0]} and ${guarded.length - 1} more` : guarded[0];
    const accepted = gate?.config.settings["gate.mode"] === "warn";
    return {
      accepted,
      error,
      lines: [
        `annotag: ${names} ${accepted ? "would be " : ""}refused, because the gate cannot run: ${
          messageOf(error)
        }`,
        ...error instanceof AnnotagError ? error.details : [],
        ...accepted
          ? []
          : ["Branches can still be pushed on their own. Once this is mended, push the tag again."],
      ],
    };
  }
}
