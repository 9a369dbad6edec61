import type { Entry } from "../../commits/classify/classify.ts";
import type { Omission } from "../../commits/message/omission.ts";
import type { Project } from "../../release/project.ts";
import { type findUnreleased, readUnreleased, type Unreleased } from "../commits/unreleased.ts";

/** A project or package, and what its draft is made from. */
export interface Drafted {
  project: Project;
  unreleased: Unreleased;
}

/** Reads what each of `projects` has not released. By default it reports no warnings. */
export async function draftsOf(
  projects: readonly Project[],
  read: typeof findUnreleased = readUnreleased,
): Promise<Drafted[]> {
  const drafts: Drafted[] = [];
  for (const project of projects) {
    drafts.push({ project, unreleased: await read(project) });
  }
  return drafts;
}

/** How something that came in has ended, and why. */
export interface Outcome {
  fate: "listed" | Omission["fate"] | "left over";
  why: string;
}

/** One line of the account: a commit, a file of notes, a changelog's bullet, or a change in an earlier tag. */
export type Item =
  & Outcome
  & (
    | { commit: string; subject: string }
    | { file: string; text?: string }
    | { tag: string; text: string }
  );

/** The outcome of a thing that gave `entries`. */
export function listedUnder(entries: readonly Pick<Entry, "change">[]): Outcome {
  const names = new Set(entries.map(({ change }) => change.category));
  return { fate: "listed", why: `under ${[...names].join(" and ")}` };
}

/** The outcome of a thing that is not listed, although no rule reported dropping it. */
export const UNEXPLAINED: Outcome = {
  fate: "left over",
  why: "no rule left it out, which is a bug in annotag; please report it",
};
