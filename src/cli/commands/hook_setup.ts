import { attempt } from "../../errors.ts";
import { HOOK_NAMES, type HookName, hookScript, type Launch } from "../../gate/hooks/script.ts";
import { installHook, isServerHook, uninstallHooks } from "../../gate/hooks/install.ts";
import { installWarnings } from "../../gate/hooks/install_warnings.ts";
import { findServerPolicy } from "../../gate/hooks/receive.ts";
import { describePolicy } from "../../gate/hooks/shown_policy.ts";
import { isGitDirectory } from "../../git/bare.ts";
import { Git } from "../../git/git.ts";
import { existingPath } from "../../system/inside.ts";
import { ownCommand, ownFolders } from "../../system/own_program.ts";
import { readInput } from "../../system/read_file.ts";
import { type Command, defineCommand } from "../command.ts";
import { print } from "../terminal.ts";

const HOOK = { name: "HOOK", choices: HOOK_NAMES, optional: true } as const;
const ONE_HOOK = { ...HOOK, brief: `One of ${HOOK_NAMES.join(", ")}; the default is update` };
const GIT_DIR = {
  "git-dir": { value: "DIR", brief: "The repository; the default is the current one" },
} as const;
const POLICY = {
  "config": { value: "FILE", brief: "Have the hook read its settings from FILE" },
} as const;

function launchWith(configFile: string | undefined): Launch {
  if (configFile !== undefined) readInput(configFile, 0);
  return {
    command: ownCommand(),
    folders: ownFolders(),
    configFile: configFile && existingPath(configFile),
  };
}

function gitAt(folder: string | undefined, trace?: (command: string) => void): Git {
  return new Git(folder, trace, folder !== undefined && isGitDirectory(folder));
}

export const install: Command = defineCommand({
  brief: "Install a hook",
  description:
    "It honours core.hooksPath and a host's .d folder, and never overwrites someone else's hook.",
  examples: [
    "annotag hook install pre-receive --git-dir /srv/git/myapp.git",
    "annotag hook install pre-push",
  ],
  arguments: [ONE_HOOK],
  flags: { ...GIT_DIR, ...POLICY },
  async run(flags, [name = "update"], { inform, trace, options }) {
    const git = gitAt(flags["git-dir"], trace);
    const installed = await installHook(git, name as HookName, launchWith(flags.config));
    inform(...installed.paths.map((path) => `annotag: installed ${path}`));
    // If the policy cannot be found, the warnings say why.
    const policy = isServerHook(installed.name) &&
      await attempt(() => findServerPolicy(git, { configFile: flags.config }));
    if (policy) inform(`annotag: ${describePolicy(policy.file)}`);
    for (const warning of await installWarnings(git, installed, flags.config)) {
      options.warn?.(warning);
    }
  },
});

export const uninstall: Command = defineCommand({
  brief: "Remove annotag's hooks",
  examples: ["annotag hook uninstall --git-dir /srv/git/myapp.git"],
  arguments: [{ ...HOOK, brief: "The hook to remove; the default is all of annotag's" }],
  flags: GIT_DIR,
  async run(flags, [name], { inform, trace }) {
    const git = gitAt(flags["git-dir"], trace);
    const paths = await uninstallHooks(git, name ? [name as HookName] : HOOK_NAMES);
    inform(...paths.map((path) => `annotag: removed ${path}`));
    if (paths.length === 0) inform("annotag: no such hook of annotag's is installed");
  },
});

export const printScript: Command = defineCommand({
  brief: "Print a hook's script, for a host that keeps hooks in a place of its own",
  examples: ["annotag hook print update > VREF/annotag"],
  arguments: [ONE_HOOK],
  flags: POLICY,
  run: (flags, [name = "update"]) => print(hookScript(name as HookName, launchWith(flags.config))),
});
