import type { Annotation } from "../annotation/annotation.ts";
import type { Message } from "../commits/message/commit.ts";
import { revertedIds } from "../commits/message/reverts.ts";
import { committedFolder } from "../config/folder.ts";
import type { Project } from "../release/project.ts";
import { bugsClosedBy } from "../render/packages/debian.ts";
import { decode } from "../text/decode.ts";
import { rangeSince, type Unreleased } from "./commits/unreleased.ts";
import { upstreamCommits } from "./commits/upstream_tags.ts";

const CLOSES_LINE =
  /^closes:[ \t]+(?:(?:bug|issue)?#? ?\d{1,9}\b(?:[, \t]{1,3}(?:and )?)?){1,100}/gim;

/** `notes`, closing the Debian bugs that the packagers' commits close, if the bugs are Debian's. */
export async function withClosedBugs(
  project: Project,
  { base, commits }: Unreleased,
  notes: Annotation,
): Promise<Annotation> {
  if (project.naming.scheme.name !== "deb") return notes;
  const reverted = commits.flatMap(revertedIds);
  const closing = commits.filter((commit) =>
    bugsOf(commit).length > 0 && !revertedIds(commit).length &&
    !reverted.some((id) => commit.id.startsWith(id))
  );
  if (closing.length === 0 || await hasOwnTracker(project)) return notes;
  // The numbers in upstream's commits are those of upstream's tracker.
  const upstreams = await upstreamCommits(project, base?.version, rangeSince(project, base));
  const bugs = closing.filter(({ id }) => !upstreams.has(id)).reverse().flatMap(bugsOf);
  if (bugs.length === 0) return notes;
  const closes = [...new Set([...notes.debian.closes ?? [], ...bugs])];
  // As references they would link to the forge's issues.
  const changes = notes.changes.map((change) => ({
    ...change,
    refs: change.refs.filter((ref) => !closes.some((bug) => ref === `#${bug}`)),
  }));
  return { ...notes, changes, debian: { ...notes.debian, closes } };
}

/** What dpkg would close after `gbp dch`, which keeps the subject and the body's `Closes:` lines. */
function bugsOf({ subject, body }: Message): string[] {
  if (/^(?:gbp|git)-dch: *ignore\b/im.test(body)) return [];
  const listed = body.match(CLOSES_LINE)?.join().match(/\d+/g) ?? [];
  return [...bugsClosedBy(subject), ...listed];
}

async function hasOwnTracker({ git, commit }: Project): Promise<boolean> {
  const [control] = await committedFolder(git, commit).read(["debian/control"]);
  const tracker = control && /^Bugs:(.*)/im.exec(decode(control).text)?.[1];
  return !!tracker && !tracker.includes("bugs.debian.org");
}
