import { commitTimes } from "../git/commits.ts";
import type { Position } from "../release/current.ts";
import type { Project } from "../release/project.ts";
import { refuseToVerify } from "../release/verify.ts";
import { semver } from "../version/schemes/semver.ts";
import { Version } from "../version/version.ts";

const DAY = 86_400;

/** `0.YYYYMMDD.N` for a project with no tags: the latest commit's UTC day, and its count from 0 on that day. */
export async function positionFromDate(project: Project): Promise<Position> {
  refuseToVerify(project.config, "a version from dates");
  project.requireFullHistory("counting a day's commits");
  const { git, commit, paths } = project;
  const [times] = await Promise.all([
    commitTimes(git, commit, paths),
    project.requirePackageFiles(),
  ]);
  // The latest of all, so that a commit with a slow clock cannot lower the version.
  const day = Math.floor(times.reduce((latest, time) => Math.max(latest, time), 0) / DAY) * DAY;
  const date = new Date(day * 1000).toISOString().slice(0, 10).replaceAll("-", "");
  const count = Math.max(0, times.filter((time) => time >= day).length - 1);
  const base = Version.parse(`0.${date}.${count}`, semver);
  return { tag: undefined, base, distance: 0, commit };
}
