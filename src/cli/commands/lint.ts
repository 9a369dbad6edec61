import { Exit } from "../../errors.ts";
import { shortCommit } from "../../model.ts";
import { leftOversOf, nameOf } from "../../plan/account/account.ts";
import { draftsOf } from "../../plan/account/item.ts";
import { findUnreleased } from "../../plan/commits/unreleased.ts";
import { loadNoteLint } from "../../plan/lint/lazy.ts";
import {
  areMessagesLinted,
  lintCommits,
  projectsToLint,
  unreleasedCommits,
} from "../../plan/lint/lint.ts";
import { commitsOf, resolveRange } from "../../plan/lint/range.ts";
import { hasWrittenNotes, warnOfUncommittedNotes } from "../../plan/notes/written_notes.ts";
import { Project } from "../../release/project.ts";
import { counted, oneLine, toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { COMMIT_FLAGS, JSON_FLAG, PROJECT_FLAGS } from "../flags.ts";
import { print, report } from "../terminal.ts";

export default defineCommand({
  brief: "Check commit messages against the convention, and check note files",
  examples: [
    "annotag lint",
    "annotag lint origin/main..HEAD --convention conventional",
    "annotag lint --require-note origin/main..HEAD",
  ],
  arguments: [{
    name: "RANGE",
    brief: "A..B, or one commit; the default is all that is unreleased",
    optional: true,
  }],
  flags: {
    "require-note": { brief: "Fail unless the range brings a note" },
    "convention": COMMIT_FLAGS.convention,
    ...JSON_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, [typed], { options, inform }) {
    const project = await Project.open(options);
    await warnOfUncommittedNotes(project);
    const range = typed === undefined ? undefined : await resolveRange(project, typed);
    const notes = flags["require-note"] || hasWrittenNotes(project)
      ? await loadNoteLint()
      : undefined;
    const ways = flags["require-note"] ? await notes!.missingNote(project, range) : [];
    const projects = range ? [] : projectsToLint(project);
    const files =
      await (range ? notes?.lintNotesIn(project, range) : notes?.lintUnreleasedNotes(projects)) ??
        [];
    const toMend = files.filter(({ problem }) => problem);
    // What is unreleased cannot be told while one of its notes is unreadable.
    const drafts = toMend.length ? [] : await draftsOf(projects, findUnreleased);
    const hasMessages = areMessagesLinted(project) && (!!range || toMend.length === 0);
    const commits = hasMessages
      ? await lintCommits(
        project,
        range ? await commitsOf(project, range) : unreleasedCommits(drafts),
      )
      : [];
    const toReword = commits.filter(({ problem }) => problem);
    const missing = ways.length ? [{ range: typed, problem: "it brings no note" }] : [];
    const lost = drafts.length ? await leftOversOf(drafts) : [];
    if (flags.json) {
      const verdicts = lost.map(({ fate: _, why, ...item }) => ({ ...item, problem: why }));
      print(toJson([...commits, ...files, ...missing, ...verdicts]));
    } else {
      report([
        ...toReword.flatMap((
          { commit, subject, problem },
        ) => [`${shortCommit(commit)} ${subject}`, `  ${problem}`]),
        ...toMend.flatMap(({ file, problem }) => [oneLine(file), `  ${problem}`]),
        ...lost.flatMap((item) => [nameOf(item), `  no draft lists it: ${item.why}`]),
        ...missing.length ? [`${typed} brings no note`, ...ways.map((way) => `  ${way}`)] : [],
      ]);
      if (hasMessages) {
        inform(
          `annotag: ${counted(commits.length, "commit")} checked, ${toReword.length} to reword`,
        );
      }
      if (files.length || !hasMessages) {
        inform(`annotag: ${counted(files.length, "note file")} checked, ${toMend.length} to mend`);
      }
    }
    const faults = [...toReword, ...toMend, ...missing, ...lost];
    return faults.length ? Exit.refused : Exit.done;
  },
});
