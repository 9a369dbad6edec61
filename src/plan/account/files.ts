import { alreadyReleased, leftOut } from "../../commits/message/omission.ts";
import { filesUnder, readDifferences, stepBetween } from "../../git/differences.ts";
import { projectsToRelease } from "../../release/members.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";
import { dirname } from "../../text/paths.ts";
import type { Owner } from "../../workspace/workspace.ts";
import { type FiledNote, filedNotes, filesPassedOver } from "../notes/filed_notes.ts";
import { foldersOf } from "../notes/folders.ts";
import {
  type Drafted,
  draftsOf,
  type Item,
  listedUnder,
  type Outcome,
  UNEXPLAINED,
} from "./item.ts";
import { unlistedMembers } from "./unlisted_members.ts";

/** One draft's side of the account. */
interface Ledger {
  /** The files that were added since the base. */
  added: ReadonlySet<string>;
  /** What the drafting did with a file, if it said. */
  outcomeOf(path: string): Outcome | undefined;
}

/** What became of each file that was added where notes are kept. */
export async function filesIn(drafts: readonly Drafted[]): Promise<Item[]> {
  const [{ project }] = drafts;
  const [ledgers, filed, passedOver, regular] = await Promise.all([
    ledgersOf(drafts),
    filedNotes(project),
    filesPassedOver(project),
    shared(project, regularFiles),
  ]);
  const notes = new Map(filed.map((note) => [note.path, note]));
  const projects = projectsToRelease(project);
  const released = new Set(projects.map(({ packageName }) => packageName));
  const others = projects.filter(({ packageName }) => !ledgers.has(packageName));
  let ofOthers: Map<Owner, Ledger> | undefined;

  /** A note that names no package goes with the commit that added it, so any draft may have it. */
  async function ofUnnamed({ path, content }: FiledNote): Promise<Outcome> {
    const own = firstOutcome(path, ledgers);
    if (own) return own;
    ofOthers ??= await ledgersOf(await draftsOf(others));
    if (firstOutcome(path, ofOthers)) return leftOut("it is for another package");
    if ([...ledgers.values(), ...ofOthers.values()].some(({ added }) => !added.has(path))) {
      return alreadyReleased("another package was released since it was added");
    }
    if (released.has(undefined)) return UNEXPLAINED;
    if ("bumps" in content && content.bumps) return leftOut("it names no package");
    return leftOver("it is for no package; move it to a subfolder that has a package's name");
  }

  function ofNamed(path: string, owners: readonly Owner[]): Outcome[] {
    if (!owners.some((owner) => released.has(owner))) {
      return [leftOut("its packages are not published, and not in the config")];
    }
    const own = owners.flatMap((owner) => {
      const ledger = ledgers.get(owner);
      return ledger?.added.has(path) ? ledger.outcomeOf(path) ?? UNEXPLAINED : [];
    });
    return own.length ? own : [leftOut("it is for another package")];
  }

  async function outcomesOf(path: string): Promise<Outcome[]> {
    if (!regular.has(path)) return [leftOut("it is not a plain file")];
    if (passedOver.has(path)) return [leftOut(passedOver.get(path)!)];
    const note = notes.get(path);
    if (!note) return [UNEXPLAINED];
    const why = await whyUnreleasable(project, note);
    if (why) return [leftOver(why)];
    return note.owners ? ofNamed(path, [...note.owners.keys()]) : [await ofUnnamed(note)];
  }

  const items: Item[] = [];
  const distinct = new Set(ledgers.values().map(({ added }) => added));
  for (const file of new Set(distinct.values().flatMap((added) => added))) {
    for (const outcome of await outcomesOf(file)) items.push({ file, ...outcome });
  }
  return items;
}

/** Why a part of a changeset can be in no release: it names a member that the config does not list. */
export async function whyUnreleasable(
  project: Project,
  { content }: FiledNote,
): Promise<string | undefined> {
  const { packages } = project.config.settings;
  const names = "bumps" in content && content.bumps ? [...content.bumps.keys()] : [];
  const unknown = names.filter((name) => !Object.hasOwn(packages, name));
  if (unknown.length === 0) return undefined;
  const member = (await unlistedMembers(project)).find(({ name }) => unknown.includes(name));
  return member && `it names ${member.name}, which the config does not list; ${member.remedy}`;
}

function leftOver(why: string): Outcome {
  return { fate: "left over", why };
}

function firstOutcome(path: string, ledgers: Map<Owner, Ledger>): Outcome | undefined {
  for (const { added, outcomeOf } of ledgers.values()) {
    const outcome = added.has(path) && outcomeOf(path);
    if (outcome) return outcome;
  }
  return undefined;
}

async function ledgersOf(drafts: readonly Drafted[]): Promise<Map<Owner, Ledger>> {
  if (drafts.length === 0) return new Map();
  const bases = new Set(drafts.map(({ unreleased }) => unreleased.base?.commit));
  const added = await addedSince(drafts[0].project, bases);
  return new Map(drafts.map(({ project, unreleased: { base, entries, omitted } }) => {
    const listed = Map.groupBy(entries, ({ note }) => note?.file);
    return [project.packageName, {
      added: added.get(base?.commit)!,
      outcomeOf: (path) => listed.has(path) ? listedUnder(listed.get(path)!) : omitted?.get(path),
    }];
  }));
}

/** The files that each base lacks. It compares trees, whereas the drafting follows the history. */
async function addedSince(
  project: Project,
  bases: ReadonlySet<string | undefined>,
): Promise<Map<string | undefined, Set<string>>> {
  const { git, commit } = project;
  const all = await shared(project, regularFiles);
  const folders = [...new Set(all.values().map(dirname))];
  const commits = [...bases].filter((base) => base !== undefined);
  const steps = commits.map((base) => stepBetween(base, commit));
  const differences = all.size && steps.length ? await readDifferences(git, steps, folders) : [];
  const added = new Map<string | undefined, Set<string>>([[undefined, all]]);
  for (const [index, base] of commits.entries()) {
    const files = differences[index]?.filter(({ before }) => !before);
    added.set(base, new Set(files?.map(({ path }) => path)));
  }
  return added;
}

async function regularFiles(project: Project): Promise<Set<string>> {
  const folders = [...(await foldersOf(project)).keys()];
  return new Set((await filesUnder(project.git, project.commit, folders)).map(({ path }) => path));
}
