import type { Annotation } from "../annotation/annotation.ts";
import { withinLimit } from "../annotation/write.ts";
import { badUsage } from "../errors.ts";
import type { Person } from "../model.ts";
import { verifyTags } from "../release/verify.ts";
import { matchesAnyGlob } from "../text/glob.ts";
import { compareText } from "../text/order.ts";
import { quoted } from "../text/printable.ts";
import { type ReleaseTag, withStandIns } from "../release/catalog.ts";
import { highestFirst } from "../version/order.ts";
import { companionName, parseCompanion } from "../release/companions.ts";
import type { Project } from "../release/project.ts";
import { readTags } from "../release/read.ts";
import { mergedNotes, releasesBetween } from "../source/changelog/merged_notes.ts";

/** One `deployed/<environment>/<N>` tag, as `deploy --list --json` prints it. */
export interface Deployment {
  environment: string;
  number: number;
  tag: string;
  /** The release's tag; null if no release is on the commit. */
  release: string | null;
  commit: string;
  date: string;
  tagger: Person;
}

/** Every deployment, the latest of each environment first. */
async function readDeployments(project: Project): Promise<Deployment[]> {
  const tags = project.tags.filter(({ name }) =>
    parseCompanion(name)?.kind === "deployment" &&
    !matchesAnyGlob(name, project.config.settings["tags.ignore"])
  );
  return (await readTags(project, tags)).map(({ fields: { tag, commit, date, tagger, meta } }) => {
    const { subject: environment, number } = parseCompanion(tag)!;
    const release = typeof meta.release === "string"
      ? meta.release
      : project.tags.find((other) => other.commit === commit && !parseCompanion(other.name))?.name;
    return { environment, number, tag, release: release ?? null, commit, date, tagger };
  }).sort((a, b) => compareText(a.environment, b.environment) || b.number - a.number);
}

/** What is where: the latest deployment to each environment, and in a monorepo of each package. */
export async function currentDeployments(project: Project): Promise<Deployment[]> {
  const { packages } = project;
  const packageOf = (release: string): string | undefined =>
    packages.find(({ naming }) => naming.versionOf(release))?.packageName;
  const wanted = (await readDeployments(project)).filter(({ release }) =>
    !project.packageName || project.naming.versionOf(release ?? "")
  );
  const current = [
    ...Map.groupBy(
      wanted,
      ({ environment, release }) => `${environment} ${packageOf(release ?? "")}`,
    ).values(),
  ].map(([latest]) => latest);
  await verifyDeployments(project, current);
  return current;
}

function verifyDeployments(project: Project, deployments: readonly Deployment[]): Promise<void> {
  const names = new Set(deployments.flatMap(({ tag, release }) => [tag, release]));
  return verifyTags(project, project.tags.filter(({ name }) => names.has(name)));
}

/** The next deployment tag for `environment`, with the notes of all that `release` changes there. */
export async function draftDeployment(
  project: Project,
  environment: string,
  release: ReleaseTag,
): Promise<{ name: string; annotation: Annotation }> {
  if (
    !/^\w[\w.-]*(?:\/\w[\w.-]*)*$/.test(environment) ||
    /\.\.|\.lock(?:\/|$)|\/\d+(?:\/|$)/.test(environment)
  ) {
    throw badUsage(
      `${quoted(environment)} cannot name an environment`,
      "Use letters, digits and . _ - /, as in production or eu/staging.",
    );
  }
  const [{ fields: { yanked } }] = await readTags(project, [release]);
  if (yanked !== null) project.warn(`${release.name} is yanked: ${yanked}`);
  const earlier = (await readDeployments(project)).filter((deployment) =>
    deployment.environment === environment
  );
  // A version with two tags may have been deployed under the one that does not count.
  const byName = new Map([
    ...project.catalog.duplicates.map(({ tag, kept }) => [tag.name, kept] as const),
    ...withStandIns(project.catalog).map((tag) => [tag.name, tag] as const),
  ]);
  const last = earlier.find(({ release }) => byName.has(release ?? ""));
  await verifyDeployments(project, last ? [last] : []);
  const previous = byName.get(last?.release ?? "");
  const meta = { environment, release: release.name, ...previous && { previous: previous.name } };
  return {
    name: companionName({
      kind: "deployment",
      subject: environment,
      number: (earlier[0]?.number ?? 0) + 1,
    }),
    annotation: withinLimit({ ...await notesFor(project, environment, previous, release), meta }),
  };
}

async function notesFor(
  project: Project,
  environment: string,
  previous: ReleaseTag | undefined,
  release: ReleaseTag,
): Promise<Annotation> {
  if (!previous || highestFirst(release, previous) <= 0) {
    const summary = `${
      previous === release ? "Redeploy" : "Deploy"
    } ${release.name} to ${environment}`;
    return mergedNotes(project.config, await releasesBetween(project, previous, release), summary);
  }
  // As prose, since under `changes` they would read as things that this deployment adds.
  const lost = await releasesBetween(project, release, previous);
  const { changes, ...notes } = mergedNotes(
    project.config,
    lost,
    `Roll ${environment} back from ${previous.name} to ${release.name}`,
  );
  const lines = [
    ...lost.map(({ tag, summary }) => `${tag}: ${summary}`),
    ...changes.map(({ category, scope, text }) =>
      `${category}${scope ? ` (${scope})` : ""}: ${text.replaceAll("\n", "\n  ")}`
    ),
  ];
  return {
    ...notes,
    notes: `This takes back:\n\n${lines.map((line) => `- ${line}`).join("\n")}`,
    changes: [],
  };
}
