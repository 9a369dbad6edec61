import { AnnotagError, attempt, badUsage, Exit, type ExitStatus, refused } from "../../errors.ts";
import type { Gate } from "../../gate/gate.ts";
import { type Push, pushOfPreCommit } from "../../gate/hooks/pre_commit.ts";
import { openRemoteGate } from "../../gate/hooks/pre_push.ts";
import { type RefUpdate, refUpdate } from "../../gate/proposal.ts";
import { judgePush, openServerGate } from "../../gate/hooks/receive.ts";
import type { Outcome } from "../../gate/judge/report.ts";
import { refusePolicyTakeover } from "../../gate/hooks/unborn_head.ts";
import { Git } from "../../git/git.ts";
import { Project } from "../../release/project.ts";
import { readInput } from "../../system/read_file.ts";
import { variable } from "../../system/variables.ts";
import { decode } from "../../text/decode.ts";
import { shellQuote } from "../../text/shell.ts";
import { type CommandGroup, defineCommand } from "../command.ts";
import { COMMIT_FLAGS, CONFIG_FLAG } from "../flags.ts";
import { loadCommitLint } from "../lazy.ts";
import { report } from "../terminal.ts";
import { install, printScript, uninstall } from "./hook_setup.ts";

const update = defineCommand({
  brief: "Check one pushed ref, as git's update hook or a gitolite VREF",
  examples: [`annotag hook update "$1" "$2" "$3"`],
  arguments: [
    { name: "REF", brief: "The full name of the ref" },
    { name: "OLD", brief: "The object id before the push" },
    { name: "NEW", brief: "The object id after the push" },
    {
      name: "MORE",
      brief: "What gitolite adds, which is ignored",
      optional: true,
      repeatable: true,
    },
  ],
  flags: CONFIG_FLAG,
  async run(flags, [ref, before, after], { trace, options }) {
    const git = new Git(".", trace);
    const open = async (): Promise<Gate> => ({
      ...await openServerGate(git, options),
      oneRefAtATime: true,
    });
    return await serve(git, [checkedUpdate(ref, before, after)], open, flags.config);
  },
});

const preReceive = defineCommand({
  brief: "Check a whole push, as git's pre-receive hook",
  description: "It reads lines of OLD NEW REF. A branch and its tag can arrive together.",
  examples: ["annotag hook pre-receive"],
  flags: CONFIG_FLAG,
  async run(flags, _args, { trace, options }) {
    const git = new Git(".", trace);
    const updates = inputLines().map(([before, after, ref]) => checkedUpdate(ref, before, after));
    return await serve(git, updates, () => openServerGate(git, options), flags.config);
  },
});

const prePush = defineCommand({
  brief: "Give the server's verdict before pushing, as git's pre-push hook",
  examples: [`annotag hook pre-push "$1" "$2"`],
  arguments: [
    { name: "REMOTE", brief: "The remote's name", optional: true },
    { name: "URL", brief: "Its address", optional: true },
  ],
  flags: CONFIG_FLAG,
  async run(flags, args, { trace }) {
    const git = new Git(".", trace);
    const { remote, url, updates } = args.length === 0 && await pushOfPreCommit(git) ||
      pushOfGit(args);
    const open = (): Promise<Gate> => openRemoteGate(git, { remote, url }, flags.config);
    return answer(await judgePush(git, updates, open, remote.includes(":") ? undefined : remote));
  },
});

const commitMessage = defineCommand({
  brief: "Check a commit message against the convention, as git's commit-msg hook",
  examples: [`annotag hook commit-msg "$1"`],
  arguments: [{ name: "FILE", brief: "The file that holds the message" }],
  flags: { ...CONFIG_FLAG, convention: COMMIT_FLAGS.convention },
  async run(_flags, [path], { options }) {
    const { lintDraftMessage } = await loadCommitLint();
    const problem = await lintDraftMessage(
      await Project.open(options),
      decode(readInput(path, Infinity)).text,
    );
    if (problem) {
      throw refused(
        `the commit message is refused: ${problem}`,
        "To reword it:",
        `  git commit --edit --file ${shellQuote(path)}`,
      );
    }
  },
});

function inputLines(): string[][] {
  return decode(readInput("-", Infinity)).text.split("\n").filter(Boolean).map((line) =>
    line.split(" ")
  );
}

function pushOfGit([remote = "origin", url = remote]: readonly string[]): Push {
  // The first field is what the user typed, and may hold spaces.
  const updates = inputLines().map((words) => words.slice(-3)).map(([after, ref, before]) =>
    checkedUpdate(ref, before, after)
  );
  return { remote, url, updates };
}

function checkedUpdate(ref = "", before = "", after = ""): RefUpdate {
  if (
    /^(?:refs\/|HEAD$)/.test(ref) && [before, after].every((id) => /^[0-9a-f]{40,64}$/.test(id))
  ) {
    return refUpdate(ref, before, after);
  }
  throw badUsage("expected a full ref name and two object ids, as git gives them to a hook");
}

async function serve(
  git: Git,
  updates: readonly RefUpdate[],
  open: () => Promise<Gate>,
  configFile?: string,
): Promise<ExitStatus> {
  const [takeover, tags] = await Promise.all([
    // When the gate cannot run, branches pass, so that it can be mended.
    attempt(() => refusePolicyTakeover(git, updates, configFile)),
    judgePush(git, updates, open),
  ]);
  const status = takeover && answer(takeover);
  return answer(tags) || (status ?? Exit.done);
}

function answer({ accepted, lines, error }: Outcome & { error?: unknown }): ExitStatus {
  // GitLab's web pages show only the lines that have this prefix.
  const isGitLab = lines.length > 0 &&
    ["GL_ID", "GL_REPOSITORY", "GL_PROJECT_PATH", "GL_PROTOCOL"].some((name) =>
      variable(name) !== undefined
    );
  report(isGitLab ? lines.map((line) => `GL-HOOK-ERR: ${line}`) : lines);
  if (accepted) return Exit.done;
  const unanswered = error instanceof AnnotagError && error.status === Exit.cannotAnswer;
  return unanswered ? Exit.cannotAnswer : Exit.refused;
}

export default {
  brief: "Run or install the git hooks",
  commands: {
    install,
    uninstall,
    "print": printScript,
    update,
    "pre-receive": preReceive,
    "pre-push": prePush,
    "commit-msg": commitMessage,
  },
} satisfies CommandGroup;
