import { loadConfig } from "../../config/config.ts";
import type { ConfigFile } from "../../config/folder.ts";
import { attempt } from "../../errors.ts";
import type { Git } from "../../git/git.ts";
import { type Branch, HEADS, listRefs } from "../../git/refs.ts";
import { findGitDirectory } from "../../git/repository.ts";
import { shellCommand } from "../../text/shell.ts";
import { defaultBranchOf, findPolicyFile } from "../judge/policy.ts";
import type { RefUpdate } from "../proposal.ts";
import { servedPrefix } from "./receive.ts";
import type { Outcome } from "../judge/report.ts";

/**
 * While `HEAD` is unborn, making or deleting a branch can change which one holds the policy.
 * Afterwards nothing shows that it happened, so this refuses such a push.
 */
export async function refusePolicyTakeover(
  git: Git,
  updates: readonly RefUpdate[],
  configFile?: string,
): Promise<Outcome | undefined> {
  const changes = updates.filter(({ ref }) => ref.startsWith(HEADS));
  if (configFile || changes.every(({ before, after }) => before && after)) return undefined;
  const prefix = servedPrefix();
  const refs = await listRefs(git, prefix);
  const current = defaultBranchOf(refs);
  if (refs.head || !current) return undefined;

  const target = await git.textIfAny(["symbolic-ref", "--quiet", `${prefix}HEAD`]);
  const branches = [
    ...refs.branches.filter(({ name }) => !changes.some(({ ref }) => ref === HEADS + name)),
    ...changes.flatMap(({ ref, after }) =>
      after ? [{ name: ref.slice(HEADS.length), commit: after }] : []
    ),
  ];
  const next = branches.find(({ name }) => prefix + HEADS + name === target) ??
    defaultBranchOf({ head: undefined, branches });
  if (next?.name === current.name) return undefined;

  const gitDirectory = await findGitDirectory(git);
  const policyOn = (defaultBranch: Branch | undefined): Promise<ConfigFile | undefined> =>
    findPolicyFile(git, { gitDirectory, defaultBranch });
  const policy = await policyOn(current);
  const nextPolicy = await attempt(() => policyOn(next));
  if (!policy || policy.bytes.join() === nextPolicy?.bytes.join()) return undefined;
  const config = await attempt(() => loadConfig(policy));
  const accepted = config?.settings["gate.mode"] === "warn";
  const change = branches.some(({ name }) => name === current.name)
    ? `the new branch ${next!.name}`
    : `deleting ${current.name}`;
  return {
    accepted,
    lines: [
      `annotag: ${change} ${
        accepted ? "would be " : ""
      }refused, because ${policy.name} would no longer be the policy`,
      "The server's HEAD names no branch that exists. An administrator mends that there:",
      `  ${shellCommand("git", "symbolic-ref", `${prefix}HEAD`, prefix + HEADS + current.name)}`,
    ],
  };
}
