import { loadConfig } from "../../config/config.ts";
import { messageOf } from "../../errors.ts";
import type { Git } from "../../git/git.ts";
import { realPathOf } from "../../system/inside.ts";
import { infoOf } from "../../system/read_file.ts";
import { basename, dirname } from "../../text/paths.ts";
import { shellCommand } from "../../text/shell.ts";
import { type Installed, isServerHook, namesDotFolder } from "./install.ts";
import { defaultBranchOf } from "../judge/policy.ts";
import { findServerPolicy } from "./receive.ts";

/** What in a repository's set-up would defeat the hook that was just installed. */
export async function installWarnings(
  git: Git,
  installed: Installed,
  configFile?: string,
): Promise<string[]> {
  const found = await Promise.all([
    placeWarnings(installed),
    hooksPathWarnings(git, installed),
    executionWarnings(git, installed),
    isServerHook(installed.name)
      ? policyWarnings(git, configFile).catch((error) => [
        `every release will be refused, because the gate cannot run: ${messageOf(error)}`,
      ])
      : [],
  ]);
  return found.flat();
}

function placeWarnings({ name, isBare, dispatcher, paths }: Installed): string[] {
  const warnings: string[] = [];
  if (isServerHook(name) && !isBare) {
    warnings.push(
      `this is a clone, and ${name} runs only on pushes into it; for pushes from it, install pre-push`,
    );
  }
  if (!isServerHook(name) && isBare) {
    warnings.push(
      `this is a bare repository, and ${name} does not run on pushes into it; install pre-receive`,
    );
  }
  if (!dispatcher) return warnings;
  const mode = infoOf(realPathOf(dispatcher) ?? dispatcher)?.mode;
  if (mode && !(mode & 0o111)) {
    warnings.push(
      `${dispatcher} is not executable, so git runs neither it nor annotag; chmod +x it`,
    );
  }
  if (!namesDotFolder(dispatcher)) {
    warnings.push(`${dispatcher} names no .d folder; make sure that it runs ${paths[0]}`);
  }
  return warnings;
}

async function hooksPathWarnings(
  git: Git,
  { name, gitDirectory, hooks, paths }: Installed,
): Promise<string[]> {
  const setting = await git.textIfAny(["config", "--show-scope", "--get", "core.hooksPath"]);
  if (!setting || !paths[0].startsWith(`${hooks}/`)) return [];
  const [scope, value] = setting.split("\t");
  const warnings: string[] = [];
  if (/^(?:[/~]|\.\.|[A-Za-z]:)/.test(value) && !`${hooks}/`.startsWith(`${gitDirectory}/`)) {
    warnings.push(
      `core.hooksPath is ${hooks}, so this hook, and its removal, affects every repository that shares it`,
    );
  }
  if (scope === "command" || scope === "global" && isServerHook(name)) {
    warnings.push(
      `core.hooksPath is set only for this ${
        scope === "global" ? "account" : "command"
      }, and a push without it skips the hook; set it in the repository's config`,
    );
  }
  return warnings;
}

// Only trying shows a noexec mount. Given no refs, the script ends at once.
async function executionWarnings(git: Git, { name, paths }: Installed): Promise<string[]> {
  if (name === "commit-msg") return [];
  const path = paths.at(-1)!;
  const { stderr } = await git.run(["hook", "run", basename(path)], {
    config: { "core.hooksPath": dirname(path) },
  });
  return /cannot find a hook|cannot (?:exec|run)/.test(stderr)
    ? [`git cannot execute ${path}, and will skip it; is its file system mounted noexec?`]
    : [];
}

async function policyWarnings(
  git: Git,
  configFile?: string,
): Promise<string[]> {
  const warnings: string[] = [];
  const { file, refs } = await findServerPolicy(git, {
    configFile,
    warn: (each) => warnings.push(each),
  });
  const defaultBranch = defaultBranchOf(refs);
  if (!refs.head && refs.branches.length > 0) {
    const branch = defaultBranch ?? refs.branches[0];
    warnings.push(
      `HEAD names a branch that does not exist, so the default branch is ${
        defaultBranch ? `guessed to be ${branch.name}` : "unknown and no committed config is read"
      }; on the server, run: ${
        shellCommand("git", "symbolic-ref", "HEAD", `refs/heads/${branch.name}`)
      }`,
    );
  }
  const { settings } = await loadConfig(file);
  if (settings["gate.mode"] === "warn") {
    warnings.push(`gate.mode is warn in ${file?.name}, so nothing is refused`);
  }
  if (settings["gate.ignore"].some((glob) => /^v?\*+$/.test(glob))) {
    warnings.push(`gate.ignore in ${file?.name} lets releases through unchecked`);
  }
  return warnings;
}
