import { parseAnnotation } from "../annotation/parse.ts";
import { parseOptionsOf } from "../config/config.ts";
import { AnnotagError } from "../errors.ts";
import type { NewTag } from "../git/tags.ts";
import { gatherPackages, type PackageState, type Planned } from "../plan/gather.ts";
import { KeptText, withKeptText } from "../publish/draft_backup.ts";
import { composeMessage } from "../publish/message.ts";
import { type PublishOptions, publishTags } from "../publish/publish.ts";
import { planRelease, type ReleaseRequest, tagsOf } from "../publish/release.ts";
import type { Project } from "../release/project.ts";
import { isTerminal } from "../system/streams.ts";
import { chooseVersion } from "./choose_version.ts";
import { showPreview } from "./preview.ts";
import { publishAndPrint } from "./publishing.ts";
import { ask, askToGoOn } from "./question.ts";
import { report, reportError, type Voice } from "./terminal.ts";

/** A release that is planned and not yet made. */
interface Pending {
  request: ReleaseRequest;
  releases: readonly Planned[];
  tags: NewTag[];
  options: PublishOptions;
}

/** Makes a release. A terminal shows it first, and if it `asks`, the user can change it or stop. */
export async function releaseAndPrint(
  project: Project,
  request: ReleaseRequest,
  { asks, ...options }: PublishOptions & { asks: boolean },
  voice: Voice,
): Promise<void> {
  const review = new Review(project, options);
  let pending = await review.plan(request);
  // With --dry-run, `publishTags` must run the editor itself, to say where it kept the text.
  if (!asks && (!isTerminal("stderr") || options.dryRun && options.edit)) {
    return await publishAndPrint(project, pending.tags, { ...pending.options, ...options }, voice);
  }
  try {
    for (const index of options.edit ? pending.tags.keys() : []) {
      const edit = (): Promise<Pending> => review.edit(pending, index);
      pending = asks ? await orElse(edit, pending) : await edit();
    }
    await review.judge(pending);
    if (asks || !voice.isQuiet) await review.show(pending);
    if (asks) pending = await askUntilAgreed(review, pending);
  } catch (error) {
    throw withKeptText(error, review.kept);
  }
  await publishAndPrint(project, pending.tags, review.finalOptions(pending), voice);
}

async function askUntilAgreed(review: Review, pending: Pending): Promise<Pending> {
  for (;;) {
    const { tags, options: { planned, replaced } } = pending;
    const answer = askToGoOn<"edit" | "version">({ tags: tags.length > 0, pushes: !!planned }, {
      ...tags.length ? { edit: "edit the notes" } : {},
      // A tag that is already made keeps its version.
      ...tags.length && !replaced?.length ? { version: "choose another version" } : {},
    });
    if (answer === "yes") return pending;
    const change = answer === "edit" ? editOne : changeVersion;
    const changed = await orElse(() => change(review, pending), pending);
    if (changed === pending) report([""]);
    else await review.show(pending = changed);
  }
}

async function editOne(review: Review, pending: Pending): Promise<Pending> {
  const { tags } = pending;
  if (tags.length === 1) return await review.edit(pending, 0);
  report(["", ...tags.map(({ name }, index) => `  ${index + 1}  ${name}`)]);
  const index = Number(ask("Whose notes? A number, or Enter to go back:")) - 1;
  return tags[index] ? await review.edit(pending, index) : pending;
}

async function changeVersion(review: Review, pending: Pending): Promise<Pending> {
  const request = await chooseVersion(await review.states(pending.request), pending.request);
  if (!request) return pending;
  const changed = await review.plan(request);
  await review.judge(changed);
  return changed;
}

/** The result of `change`. If that is refused, it says why and gives what there was before. */
async function orElse(change: () => Promise<Pending>, before: Pending): Promise<Pending> {
  try {
    return await change();
  } catch (error) {
    if (!(error instanceof AnnotagError)) throw error;
    reportError(error);
    return before;
  }
}

/** The steps of a review, none of which makes a tag. Edited notes are kept when the version changes. */
class Review {
  readonly #edits = new Map<string, { message: string; version?: string; kept: KeptText }>();
  #states?: readonly PackageState[];

  constructor(
    private readonly project: Project,
    private readonly options: PublishOptions,
  ) {}

  get kept(): KeptText[] {
    return [...this.#edits.values()].map(({ kept }) => kept);
  }

  async states({ all }: ReleaseRequest): Promise<readonly PackageState[]> {
    return this.#states ??= await gatherPackages(this.project, all);
  }

  async plan(request: ReleaseRequest): Promise<Pending> {
    const { plan, releases, ...destination } = await planRelease(
      this.project,
      request,
      this.#states,
    );
    const tags = tagsOf(plan);
    for (const tag of tags) tag.message = await this.#messageOf(tag, releases);
    return { request, releases, tags, options: { ...this.options, ...destination, edit: false } };
  }

  /** Fails if the gate would refuse, so that nobody is asked to agree to that. */
  async judge({ tags, options }: Pending): Promise<void> {
    if (tags.length) await publishTags(this.project, tags, { ...options, dryRun: true });
  }

  async edit(pending: Pending, index: number): Promise<Pending> {
    const { key, version } = subjectOf(pending.tags[index], pending.releases);
    const kept = this.#newFileFor(pending.tags[index]);
    const [edited] = await publishTags(this.project, [pending.tags[index]], {
      ...pending.options,
      dryRun: true,
      edit: true,
      kept: [kept],
    });
    this.#edits.get(key)?.kept.discard();
    this.#edits.set(key, { message: edited.message, version, kept });
    return { ...pending, tags: pending.tags.map((tag, at) => at === index ? edited : tag) };
  }

  async show({ releases, tags, options }: Pending): Promise<void> {
    const shown = releases.map(({ project, tag, version, unreleased, reason, decidedBy }) => ({
      project,
      tag,
      base: unreleased.base?.version,
      version,
      reason: decidedBy ? `${reason}: ${decidedBy.change.text}` : reason,
    }));
    await showPreview(this.project, shown, tags, options);
    // Ctrl-C ends the process at once, so this must be said before the question.
    for (const { path } of this.kept) report([`Until it is tagged, your text is in ${path}`, ""]);
  }

  finalOptions({ releases, tags, options }: Pending): PublishOptions {
    const kept = tags.map((tag) =>
      this.#edits.get(subjectOf(tag, releases).key)?.kept ?? this.#newFileFor(tag)
    );
    return { ...options, kept };
  }

  #newFileFor({ name }: NewTag): KeptText {
    return new KeptText(this.project.repository.gitDirectory, name);
  }

  /** The message as it was edited. A summary left as drafted follows the version. */
  async #messageOf(tag: NewTag, releases: readonly Planned[]): Promise<string> {
    const { key, version } = subjectOf(tag, releases);
    const edit = this.#edits.get(key);
    if (!edit) return tag.message;
    const { config } = this.project;
    const { annotation } = parseAnnotation(edit.message, parseOptionsOf(config));
    const isDrafted = annotation.summary === `Release ${edit.version}`;
    return await composeMessage(config, () => Promise.resolve(annotation), {
      text: edit.message,
      summary: isDrafted ? `Release ${version}` : undefined,
    });
  }
}

/** The version of `tag`, and a key that stays the same when another version is chosen. */
function subjectOf(tag: NewTag, releases: readonly Planned[]): { key: string; version?: string } {
  const release = releases.find((each) => each.tag === tag.name);
  return release
    ? { key: `package ${release.name}`, version: release.version.text }
    : { key: tag.name };
}
