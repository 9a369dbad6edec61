import { badUsage, Exit } from "../errors.ts";
import { installHook } from "../gate/install.ts";
import { refUpdate } from "../gate/proposal.ts";
import { judgePush } from "../gate/receive.ts";
import { Git } from "../git/git.ts";
import { ownCommand } from "../runtime.ts";
import { type CommandGroup, defineCommand } from "./command.ts";
import { CONFIG_FLAG } from "./flags.ts";
import { inform, report, trace } from "./terminal.ts";

const update = defineCommand({
  brief: "Judge one pushed ref, as git's update hook",
  examples: [`annotag hook update "$1" "$2" "$3"`],
  arguments: [
    { name: "REF", brief: "The full name of the ref" },
    { name: "OLD", brief: "The id that it has" },
    { name: "NEW", brief: "The id that it is to get" },
  ],
  flags: CONFIG_FLAG,
  async run(flags, [ref, before, after]) {
    if (!ref.startsWith("refs/") || ![before, after].every((id) => /^[0-9a-f]{40,64}$/.test(id))) {
      throw badUsage(
        "expected a full ref name and two object ids, as git gives them to an update hook",
      );
    }
    const { accepted, lines } = await judgePush(new Git(".", trace), [
      refUpdate(ref, before, after),
    ], flags.config);
    report(lines);
    return accepted ? Exit.done : Exit.refused;
  },
});

const install = defineCommand({
  brief: "Install the update hook",
  description: "Someone else's hook is never overwritten.",
  examples: ["annotag hook install --git-dir /srv/git/myapp.git"],
  flags: { "git-dir": { value: "DIR", brief: "The repository; the default is the current one" } },
  async run(flags) {
    inform(
      `annotag: installed ${await installHook(new Git(flags["git-dir"], trace), ownCommand())}`,
    );
  },
});

export default {
  brief: "Run or install the git hooks",
  commands: { install, update },
} satisfies CommandGroup;
