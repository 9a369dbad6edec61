import { refused } from "../errors.ts";
import { isAnnotated, type TagRef } from "../git/refs.ts";
import { isRetry, type VersionRequest } from "../plan/decide/request.ts";
import type { PackageState } from "../plan/gather.ts";
import type { Project } from "../release/project.ts";
import { storedTextsOf } from "./draft_backup.ts";
import { givenMessage, type MessageRequest, reviseMessage } from "./message.ts";
import { listed } from "./push.ts";
import { takeBackCommands } from "./push_advice.ts";
import { releaseRuns } from "./release_runs.ts";
import { unknownWhereabouts, whereaboutsOf } from "./whereabouts.ts";

/** A tag that was never pushed, and the message that is to take the place of its own. */
export interface Redraft {
  old: TagRef;
  packageName: string | undefined;
  message: string;
}

const STAYS = "keeps its message; once it is pushed, annotag amend changes that";

/** The unpushed tags that `request` gives another message. It starts from their text, so edits stay. */
export async function findRedrafts(
  project: Project,
  states: readonly PackageState[],
  request: VersionRequest & MessageRequest & { edit?: boolean; push?: string },
  unpushed: readonly string[],
): Promise<Redraft[]> {
  const { text, summary, assignments, syntax, edit } = request;
  if ((text ?? summary ?? assignments ?? syntax) === undefined && !edit) return [];
  for (const { unreleased: { base, commits } } of states) {
    if (!base || commits.length || base.commit === project.commit) continue;
    if (unpushed.includes(base.name)) {
      project.warn(`${base.name} is on an earlier commit, and ${STAYS}`);
    }
  }
  const bases = states.flatMap(({ project: owner, unreleased: { base } }) =>
    base?.commit === project.commit && isAnnotated(base) ? { owner, base } : []
  );
  const repeated = bases.filter(({ owner: { naming }, base }) =>
    isRetry(request, base.version, { naming, hasRemoteAnswered: request.push !== undefined })
  ).map(({ base }) => base.name);
  // A tag that was made by hand or fetched is replaced only if this run would push it.
  const run = releaseRuns(project).find(({ tags }) =>
    tags.some(({ name }) => repeated.includes(name))
  );
  const ownNames = run?.tags.map(({ name }) => name) ??
    repeated.filter((name) => unpushed.includes(name));
  const drafts = ownNames.flatMap((name) => bases.find(({ base }) => base.name === name) ?? []);
  if (drafts.length === 0) return [];
  const tags = drafts.map(({ base }) => base);
  const texts = await storedTextsOf(project, tags);
  const redrafts = drafts.map(({ owner: { packageName, config }, base }, index) => ({
    old: base,
    packageName,
    message: text === undefined
      ? reviseMessage(config, texts[index], request)
      : givenMessage(config, text, { ...request, version: base.version.text }),
  }));
  if (!edit && redrafts.every(({ message }, index) => message === texts[index])) return [];
  const { found, silent } = await whereaboutsOf(project, tags, run?.remote ?? request.push);
  if (found.length) {
    const { name, remote } = found[0];
    if (unpushed.includes(name)) project.warn(`${name} is on ${remote}, and ${STAYS}`);
    return [];
  }
  const names = tags.map(({ name }) => name);
  if (silent.length) throw unknownWhereabouts(silent[0], names);
  if (tags.some(({ amendment }) => amendment)) {
    throw refused(
      `${listed(names)} has an amendment, which would hide a new message`,
      "Change that with annotag amend, or take both back and run the command again:",
      ...takeBackCommands(project, names),
    );
  }
  return redrafts;
}
