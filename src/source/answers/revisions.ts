import type { Notes, Person } from "../../model.ts";
import { counts } from "../../release/catalog.ts";
import { amendmentsAmong } from "../../release/companions.ts";
import type { Project } from "../../release/project.ts";
import { readTags } from "../../release/read.ts";
import { findRelease } from "../../release/select.ts";
import { verifyTags } from "../../release/verify.ts";

/** A release's text at one time, as `show --history --json` prints it. */
export interface Revision extends Notes {
  /** 0 for the release's own tag. */
  revision: number;
  tag: string;
  date: string;
  tagger: Person;
  signed: boolean;
}

/** A release's own text and then each amendment's, with who wrote it and when. */
export async function revisionsOf(project: Project, wanted?: string): Promise<Revision[]> {
  const { amendment: _, ...release } = await findRelease(project, wanted);
  const amendments = amendmentsAmong(project.tags)
    .filter(({ tag, subject }) => subject === release.name && counts(tag, release));
  const tags = [release, ...amendments.map(({ tag }) => tag)];
  await verifyTags(project, tags);
  return (await readTags(project, tags)).map(
    ({ fields: { commit: _, ...fields }, made }, index) => {
      return { revision: amendments[index - 1]?.number ?? 0, ...fields, ...made };
    },
  );
}
