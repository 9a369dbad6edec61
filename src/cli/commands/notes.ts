import { notesToRender } from "../../source/answers/notes.ts";
import { openActualSource } from "../../source/open.ts";
import { render } from "../../source/answers/render.ts";
import { defineCommand } from "../command.ts";
import { COMMIT_FLAGS, PROJECT_FLAGS, RELEASE_ARGUMENT } from "../flags.ts";
import { FORMAT_FLAGS, outputOf } from "../output_flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Print the notes of one release or deployment",
  examples: [
    "annotag notes",
    "annotag notes v1.2.0 --format slack",
    "annotag notes --since v1.0.0",
    "annotag notes deployed/production/3",
  ],
  arguments: [{
    ...RELEASE_ARGUMENT,
    brief:
      "A release's or deployment's tag, or a bare version; the default is the highest reachable release",
  }],
  flags: {
    "since": { value: "RELEASE", brief: "Merge the notes of every release after this one" },
    "from-commits": { brief: "Fill a release that lists no changes from its commits" },
    ...FORMAT_FLAGS,
    ...COMMIT_FLAGS,
    ...PROJECT_FLAGS,
  },
  async run(flags, [wanted], { options }) {
    const source = await openActualSource({ ...options, releases: [wanted, flags.since] });
    const request = { wanted, since: flags.since, fromCommits: flags["from-commits"] };
    print(await render(await notesToRender(source, outputOf(flags), request)), flags.output);
  },
});
