import { badUsage, refused } from "../errors.ts";
import { realPathOf } from "../system/inside.ts";
import { infoOf } from "../system/read_file.ts";
import type { Git } from "../git/git.ts";
import { HEADS, listRemoteRefs, listTags, type TagRef, TAGS } from "../git/refs.ts";
import type { Project } from "../release/project.ts";
import { resolve } from "../text/paths.ts";
import { quoted } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import { suggestOrList } from "../text/suggest.ts";
import { adviceAfterRefusal } from "./push_advice.ts";
import { batchesOf } from "./batches.ts";

/** Where tags are going, and the branch that goes with them. */
export interface PushPlan {
  remote: string;
  branch: string | undefined;
  /** The tags that are there now, by name; `undefined` if the remote cannot be asked. */
  published: ReadonlyMap<string, TagRef> | undefined;
  /** Where to ask for those tags: the remote, or its push URLs if they differ from its fetch URL. */
  addresses: readonly string[];
}

/**
 * Where tags would go: to `named` unless that is empty, then to `release.remote`, then to where git
 * would push `branch`. It need not be one of `remotes`.
 */
export async function chooseRemote(
  { git, config }: Project,
  named: string,
  branch: string | undefined,
): Promise<{ remote: string; remotes: string[] }> {
  const remotes = await git.lines(["remote"]);
  const keys = branch === undefined
    ? ["remote.pushDefault"]
    : [`branch.${branch}.pushRemote`, "remote.pushDefault", `branch.${branch}.remote`];
  // A branch that tracks a local one has the remote ".", which is this repository.
  const elsewhere = (name?: string): string | undefined => name === "." ? undefined : name;
  let remote = named || elsewhere(config.settings["release.remote"]);
  for (const key of keys) remote ??= elsewhere(await git.textIfAny(["config", key]));
  return { remote: remote ?? (remotes.length === 1 ? remotes[0] : "origin"), remotes };
}

/** Settles the remote, and asks what it has, before any tag is made. */
export async function planPush(
  project: Project,
  named: string,
  branch: string | undefined,
): Promise<PushPlan> {
  const { git } = project;
  const { remote, remotes } = await chooseRemote(project, named, branch);
  if (!remotes.includes(remote) && !isAddress(remote)) {
    throw badUsage(
      `there is no remote ${quoted(remote)}${suggestOrList(remote, remotes)}`,
      "Add one with: git remote add origin URL",
    );
  }
  const { fetchUrl, pushUrls } = remotes.includes(remote)
    ? await urlsOf(git, remote)
    : { fetchUrl: remote, pushUrls: [remote] };
  if (pushUrls.some((url) => isOwnAddress(project, url))) {
    throw badUsage(
      `${quoted(remote)} is this repository, so a push there would publish nothing`,
      "Name a remote: --push=REMOTE",
    );
  }
  const addresses = pushUrls.length === 1 && pushUrls[0] === fetchUrl ? [remote] : pushUrls;
  const [first, ...others] = await askAll(git, addresses) ?? [];
  const published = first &&
    new Map([...first].filter(([name]) => others.every((tags) => tags.has(name))));
  return { remote, branch, published, addresses };
}

/** Where a configured remote is fetched from and pushed to. */
export async function urlsOf(
  git: Git,
  remote: string,
): Promise<{ fetchUrl: string; pushUrls: string[] }> {
  const [[fetchUrl], pushUrls] = await Promise.all([
    git.lines(["remote", "get-url", "--", remote]),
    git.lines(["remote", "get-url", "--push", "--all", "--", remote]),
  ]);
  return { fetchUrl, pushUrls };
}

/** Whether `text` is a URL or a path. A bare word, such as the push URL `no_push`, leads nowhere. */
export function isAddress(text: string): boolean {
  return /[:/]/.test(text) || !!infoOf(text);
}

function isOwnAddress({ repository: { root, gitDirectory } }: Project, url: string): boolean {
  const path = resolve(root ?? gitDirectory, url.replace(/^file:\/\//, ""));
  const real = infoOf(path) && realPathOf(path);
  return !!real && [root ?? gitDirectory, gitDirectory].some((own) => realPathOf(own) === real);
}

/** The tags at each address; `undefined` unless all answer. */
async function askAll(
  git: Git,
  addresses: readonly string[],
): Promise<Map<string, TagRef>[] | undefined> {
  const answers: Map<string, TagRef>[] = [];
  for (const address of addresses) {
    const refs = await listRemoteRefs(git, address);
    if (!refs) return undefined;
    answers.push(new Map(refs.tags.map((tag) => [tag.name, tag])));
  }
  return answers;
}

/** The arguments of the push that sends the branch and just these tags, all or none. */
function pushArguments({ remote, branch }: PushPlan, tags: readonly string[]): string[] {
  return [
    "push",
    "--atomic",
    "--no-follow-tags",
    "--",
    remote,
    ...branch ? [HEADS + branch] : [],
    ...tags.map((name) => TAGS + name),
  ];
}

/** The commands that send `tags`, as one line. The branch goes with the first batch. */
export function pushCommand(project: Project, plan: PushPlan, tags: readonly string[]): string {
  return batchesOf(project, tags)
    .map((batch, index) => pushArguments(index ? { ...plan, branch: undefined } : plan, batch))
    .map((args) => shellCommand("git", ...args)).join(" && ");
}

/** The tags that one command pushes. */
interface Sending {
  earlier: readonly string[];
  /** The new ones, which go last. */
  made: readonly string[];
  isSavedPlan: boolean;
}

/** Pushes the tags, or fails with what arrived and what to do next. */
export async function pushTags(project: Project, plan: PushPlan, sending: Sending): Promise<void> {
  const names = [...sending.earlier, ...sending.made];
  const batches = batchesOf(project, names);
  for (const [index, batch] of batches.entries()) {
    const own = index ? { ...plan, branch: undefined } : plan;
    if (await project.git.interactive(pushArguments(own, batch)) === 0) continue;
    const again = `  ${pushCommand(project, own, batches.slice(index).flat())}`;
    await requireArrival(project, plan, { ...sending, batch, again });
  }
}

/** Asks the remote whether a failed push of `batch` was only a lost reply, and fails if it was not. */
async function requireArrival(
  project: Project,
  plan: PushPlan,
  { earlier, made, isSavedPlan, batch, again }: Sending & {
    batch: readonly string[];
    again: string;
  },
): Promise<void> {
  const names = [...earlier, ...made];
  const { git, warn } = project;
  const [answers, own] = await Promise.all([askAll(git, plan.addresses), listTags(git)]);
  if (!answers) {
    throw refused(
      `the push failed, and the remote cannot be asked whether it has ${listed(names)}`,
      "Keep what was tagged, since it may be published. Pushing again is safe:",
      again,
    );
  }
  const objects = new Map(own.map(({ name, object }) => [name, object]));
  const copies = (name: string): number =>
    answers.filter((tags) => tags.get(name)?.object === objects.get(name)).length;
  const missing = names.filter((name) => copies(name) < answers.length);
  if (!batch.some((name) => missing.includes(name))) {
    return warn(`git reported a failure, but the remote has ${listed(batch)}`);
  }
  const wasThere = (name: string): boolean =>
    plan.published ? plan.published.has(name) : made.length > 0 && !made.includes(name);
  const arrived = names.filter((name) => copies(name) > 0 && !wasThere(name));
  if (arrived.length) {
    throw refused(
      `the push failed in part: ${listed(arrived)} arrived, but ${
        answers.length > 1 ? "not every push URL has" : "the remote lacks"
      } ${listed(missing)}`,
      "Keep what was tagged, since some is published. Mend the cause and push again:",
      again,
    );
  }
  const rivals = missing.filter((name) => answers.some((tags) => tags.has(name)));
  const hasRival = rivals.length > 0;
  const exist = missing.length > 1 ? "exist" : "exists";
  throw refused(
    hasRival
      ? `the push failed: the remote already has another ${listed(rivals)}`
      : `the push failed: ${listed(missing)} ${exist} only here, and the remote is unchanged`,
    ...await adviceAfterRefusal(project, plan, { names: missing, again, hasRival, isSavedPlan }),
  );
}

/** A few tags by name, or many by their number. */
export function listed(names: readonly string[]): string {
  return names.length > 3 ? `${names.length} tags` : names.join(", ");
}
