import { basename } from "../../src/files/paths.ts";
import { ROOT } from "../run.ts";
import type { Job } from "./measure.ts";
import { generateRepository } from "./repositories.ts";

/** A job of annotag's, and what it is measured against. */
export interface Comparison {
  place: string;
  job: Job;
  against: Job[];
}

const ANNOTAG = Deno.env.get("ANNOTAG_BIN") ?? `${ROOT}/dist/annotag`;

function annotag(cwd: string, line: string): Job {
  return { label: line, command: [ANNOTAG, ...line.split(" ")], cwd };
}

function git(cwd: string, line: string): Job {
  return { label: `git ${line}`, command: ["git", ...line.split(" ")], cwd };
}

/** The comparisons on repositories that are made for the purpose, in `scratch`. */
export async function generatedComparisons(scratch: string): Promise<Comparison[]> {
  Deno.writeTextFileSync(`${scratch}/empty.js`, "");
  const emptyScript = {
    label: "an empty Deno script",
    command: [Deno.execPath(), "run", "--no-config", "empty.js"],
    cwd: scratch,
  };
  const small = await generateRepository(`${scratch}/small`, { releases: 10, commits: 100 });
  return [{ place: "10 releases", job: annotag(small, "version"), against: [emptyScript] }];
}

/** The comparisons on a real clone. */
export function cloneComparisons(path: string): Comparison[] {
  const place = basename(path);
  return [
    { place, job: annotag(path, "version"), against: [git(path, "describe --dirty")] },
    {
      place,
      job: annotag(path, "changelog --format debian"),
      against: [git(path, "tag --merged HEAD")],
    },
  ];
}
