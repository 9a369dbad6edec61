import { type Message, splitMessage } from "./commit.ts";

/** A message without its wrappers. */
export interface Unwrapped extends Message {
  /** The pull request that a wrapper named: `!7`, or `#7` where issues share its numbers. */
  request?: string;
}

/** How forges word a merge or a squash. Without a `title`, that is the body's first line. */
const WORDINGS: [mark: string, pattern: RegExp][] = [
  // Azure DevOps.
  ["!", /^Merged PR (?<number>\d+): *(?<title>\S.*)/],
  ["!", /^Merge pull request (?<number>\d+) from /],
  // Bitbucket Cloud, then Bitbucket Data Center.
  ["!", /^Merged in \S+ \(pull request #(?<number>\d+)\)/],
  ["!", /^(?<title>.*) \(pull request #(?<number>\d+)\)$/],
  ["!", /^Pull request #(?<number>\d+): *(?<title>\S.*)/],
  ["!", /^Merge pull request #(?<number>\d+) in \S+ from /],
  // Gitea and Forgejo, then GitHub.
  ["#", /^Merge pull request '(?<title>.*)' \(#(?<number>\d+)\) from /],
  ["#", /^Merge pull request #(?<number>\d+) /],
];
const GITLAB = /^See merge request \S*(?:!|\/merge_requests\/)(\d+)$/m;
const BITBUCKET_ROUTE = /^Merge in \S+ from \S+ to \S+$/m;

/** A message that a forge worded, reworded as the title and text of its pull or merge request. */
export function asPullRequest({ subject, body }: Message): Unwrapped | undefined {
  if (!/^Merge|^Pull request #|\(pull request #/.test(subject)) return undefined;
  for (const [mark, pattern] of WORDINGS) {
    const { number, title } = pattern.exec(subject)?.groups ?? {};
    if (!number) continue;
    return title
      ? { subject: title, body: body.replace(BITBUCKET_ROUTE, ""), request: mark + number }
      : titledInBody(body, mark + number);
  }
  const number = subject.startsWith("Merge branch ") && GITLAB.exec(body)?.[1];
  return number ? titledInBody(body.replace(GITLAB, ""), `!${number}`) : undefined;

  function titledInBody(text: string, request: string): Unwrapped {
    const message = splitMessage(text);
    // With no title, the body may start with the list of what was merged.
    return /^(?:$|\* )/.test(message.subject)
      ? { subject: subject.replace(`#${request.slice(1)}`, request), body: text, request }
      : { ...message, request };
  }
}

/** Whether a merge or a squash is a pull request, by its wrapper or the number that forges append. */
export function isPullRequest({ subject, body, request }: Unwrapped): boolean {
  return request !== undefined || /\([#!]\d+\)$/.test(subject) || GITLAB.test(body);
}
