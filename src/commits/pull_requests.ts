import { type Commit, splitMessage } from "./commit.ts";

/** A forge's merge commit, reworded as the title of its pull or merge request. */
export function asPullRequest(commit: Commit): Commit | undefined {
  const { subject, body } = commit;
  // Gitea and Forgejo.
  const titled = /^Merge pull request '(.*)' \((#\d+)\) from /.exec(subject);
  if (titled) return { ...commit, subject: `${titled[1]} (${titled[2]})` };
  // GitHub, Bitbucket, then GitLab.
  const number =
    /^Merge pull request (#\d+) |^Merged in \S+ \(pull request (#\d+)\)/.exec(subject)?.slice(1)
      .find(Boolean) ??
      (subject.startsWith("Merge branch ")
        ? /^See merge request \S*?(!\d+)$/m.exec(body)?.[1]
        : undefined);
  if (!number) return undefined;
  const title = splitMessage(body.replace(/^See merge request \S+$/m, ""));
  return { ...commit, subject: `${title.subject || subject} (${number})`, body: title.body };
}

/** Whether a commit is a pull request that was squashed, going by the number that forges append. */
export function isSquashedPullRequest({ subject, body }: Commit): boolean {
  return /\([#!]\d+\)$/.test(subject) || /^See merge request \S*!\d+$/m.test(body);
}
