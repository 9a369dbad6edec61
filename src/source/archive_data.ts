import { cannotAnswer } from "../errors.ts";
import type { Person, Release } from "../model.ts";
import type { Feed } from "../render/changelog.ts";
import type { Forge } from "../render/forge/forge.ts";
import { decode } from "../text/decode.ts";

/** The newest format of {@linkcode ArchiveData} that this program reads, and the one that it writes. */
export const ARCHIVE_FORMAT = 1;

/** What an archive knows about the project, or about one of its packages. */
export interface ArchiveEntry {
  package: string | null;
  name: string;
  /** Only where it is not the archive's. */
  scheme?: string;
  /** The base's version and tag. */
  base: string;
  tag: string | null;
  distance: number;
  commit: string;
  /** As in `version --json`. */
  date: string;
  committer: Person;
  forge: Forge | null;
  /** Not every archive has it. */
  feed?: Feed;
  /** The build as `--from-date` sees it, in an archive made with that flag or before any release. */
  fromDate?: { version: string; commit: string; date: string };
  /** Highest first. */
  releases: Release[];
}

/** The content of an archive's data file. */
export interface ArchiveData {
  format: number;
  scheme: string;
  /** The config that was in force, for a tree that leaves it out. */
  config: { name: string; text: string } | null;
  entries: ArchiveEntry[];
}

export function parseArchiveData(path: string, bytes: Uint8Array): ArchiveData {
  const damaged = (reason: string): Error =>
    cannotAnswer(`${path} is damaged: ${reason}`, "Unpack the archive again.");
  let data: ArchiveData;
  try {
    data = JSON.parse(decode(bytes).text);
  } catch (error) {
    throw error instanceof SyntaxError ? damaged(error.message) : error;
  }
  if (data?.format > ARCHIVE_FORMAT) {
    throw cannotAnswer(
      `${path} is format ${data.format}, and this annotag reads format ${ARCHIVE_FORMAT}`,
      "Install a newer annotag.",
    );
  }
  const isText = (field: unknown): boolean => typeof field === "string";
  const isWhole = (entry: ArchiveEntry): boolean =>
    [entry?.name, entry?.base, entry?.date, entry?.scheme ?? ""].every(isText) &&
    (!entry.fromDate ||
      [entry.fromDate.version, entry.fromDate.commit, entry.fromDate.date].every(isText)) &&
    /^[0-9a-f]+$/.test(entry.commit) &&
    Number.isSafeInteger(entry.distance) && Array.isArray(entry.releases);
  const hasEntries = Array.isArray(data?.entries) && data.entries.every(isWhole);
  if (!hasEntries || data.format !== ARCHIVE_FORMAT) throw damaged("a field is missing");
  return data;
}
