import { authorsOf } from "../../commits/classify/classify.ts";
import { shortened } from "../../commits/classify/wording.ts";
import { committedFolder } from "../../config/folder.ts";
import { LIMITS } from "../../document/document.ts";
import { badUsage } from "../../errors.ts";
import { applyMailmap } from "../../git/commits.ts";
import type { Change } from "../../model.ts";
import { oneLine } from "../../text/printable.ts";
import { answersTo, type Batch } from "../../release/batch.ts";
import { unreleasedByAny } from "../../release/package_history.ts";
import type { Project } from "../../release/project.ts";
import { shared } from "../../release/shared.ts";

/** Puts the authors of freshly classified changes through `.mailmap`, and keeps what the settings ask. */
export async function settleAuthors(project: Project, changes: readonly Change[]): Promise<void> {
  const { settings, originOf } = project.config;
  // A changelog that shows authors links to their addresses.
  const kept = settings["changelog.authors"] && originOf("commits.authors").kind === "default"
    ? "emails"
    : settings["commits.authors"];
  const everyone = [...new Set(changes.flatMap(({ authors }) => authors))];
  if (everyone.length === 0) return;
  const contacts = await shared(project, readMailmap) ? everyone.filter(isContact) : [];
  const proper = await answersTo(project, PROPER_NAMES, contacts);
  const shown = new Map(everyone.map((author) => {
    const full = shortened(oneLine(proper.get(author) ?? author), 400);
    return [author, kept === "names" && full.replace(/<[^<>]*>$/, "").trimEnd() || full];
  }));
  for (const change of changes) {
    const names = change.authors.map((author) => shown.get(author) ?? "");
    change.authors = names.filter((name, index) => name && names.indexOf(name) === index);
  }
}

/** What `.mailmap` makes of each author. */
const PROPER_NAMES: Batch<string> = {
  foresee: async (project) => (await unreleasedByAny(project)).flatMap(authorsOf).filter(isContact),
  read: async (project, contacts) => applyMailmap((await shared(project, readMailmap))!, contacts),
};

function isContact(author: string): boolean {
  return /^[^<>\x00-\x1f]{0,200}<[^<>\x00-\x1f]{0,200}>$/.test(author);
}

async function readMailmap({ git, commit, ref }: Project): Promise<Uint8Array | undefined> {
  const [mailmap] = await committedFolder(git, commit, ref).read([".mailmap"]);
  if (mailmap && mailmap.length > LIMITS.bytes) {
    throw badUsage(".mailmap is over the limit of 1 MiB", "Shorten it, and commit that.");
  }
  return mailmap;
}
