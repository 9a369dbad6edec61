import { attempt } from "../../errors.ts";
import type { SpecFields } from "../../manifest/model/slot.ts";
import type { RpmFields } from "../../model.ts";
import { catalogue, type ReleaseTag } from "../../release/catalog.ts";
import type { Project } from "../../release/project.ts";
import { spell, type Style } from "../../version/spell/styles.ts";
import { isSnapshot } from "../../workspace/held_version.ts";
import { dotted } from "../../workspace/windows_version.ts";
import { gatherChangelog } from "../changelog/changelog.ts";
import { type ChangelogFile, partsGiven, rpmOptionsOf } from "../changelog/package_changelog.ts";
import { entriesIn, type Entry } from "../changelog/package_entries.ts";
import { renderForSpec, specFieldsAt } from "../changelog/spec_fields.ts";
import { writtenEntries } from "../changelog/written_entries.ts";

const FROM_DATE = /^0\.2\d{7}\.\d+$/;

/** The versions that `stamp` could have written, at this commit or an earlier one. */
export class StampableVersions {
  readonly #spellings = new Map<Style | undefined, Set<string>>();
  #releases: ReleaseTag[][] | undefined;

  constructor(private readonly project: Project) {}

  /** Each package's releases, highest first. */
  get #catalogs(): ReleaseTag[][] {
    const { project } = this;
    return this.#releases ??= [project.forPackage(undefined), ...project.packages].map((each) =>
      attempt(() => catalogue(each.tags, each.naming, { lightweight: true, amendments: false }))
        ?.releases ?? []
    );
  }

  /** Every package's releases, as `style` spells them. */
  releases(style: Style | undefined): Set<string> {
    if (!this.#spellings.has(style)) {
      const spelt = this.#catalogs.flat().flatMap((tag) => spellTag(tag, style));
      this.#spellings.set(style, new Set(spelt));
    }
    return this.#spellings.get(style)!;
  }

  /** Whether `value` is a release's version, a snapshot's, or one from dates. */
  has(value: string, style: Style | undefined): boolean {
    if (FROM_DATE.test(value) || this.#isSnapshot(value)) return true;
    if (style !== "windows") return this.releases(style).has(value.replace(/[-+]dirty$/, ""));
    const numbers = dotted(value);
    return numbers.startsWith("0.0.0.") ||
      this.releases(style).has(numbers.replace(/\.\d+$/, ".0"));
  }

  /** Whether `value` is a snapshot's version, a package's highest release, or a release of this commit. */
  hasRecent(value: string, style: Style | undefined): boolean {
    return this.#isSnapshot(value) ||
      this.#catalogs.some((tags) =>
        tags.some((tag, index) =>
          (index === 0 || tag.commit === this.project.commit) &&
          spellTag(tag, style).includes(value)
        )
      );
  }

  /** With `--no-local`, a Python snapshot is written as a post-release. */
  #isSnapshot(value: string): boolean {
    const base = /^(.+)\.post\d+$/.exec(value)?.[1];
    return isSnapshot(value) || !!base && (base === "0.0.0" || this.releases("pep440").has(base));
  }

  /** Whether one release or snapshot has all these numbers. The major is number 0. */
  hasNumbers(held: readonly { number: number; value: string }[]): boolean {
    const fits = (numbers: readonly number[]): boolean =>
      held.every(({ number, value }) => Number(value) === (numbers[number] ?? 0));
    const isFromDate = held.some(({ number, value }) =>
      number === 1 && FROM_DATE.test(`0.${value}.0`)
    );
    return isFromDate || fits([0, 0, 1]) ||
      this.#catalogs.flat().some(({ version: { parts: { numbers } }, commit }) =>
        fits(numbers) ||
        // A snapshot has the next patch number. At the release itself, that number is somebody's edit.
        commit !== this.project.commit && fits(numbers.with(-1, numbers.at(-1)! + 1))
      );
  }
}

function spellTag({ version, name }: ReleaseTag, style: Style | undefined): string[] {
  if (style === "describe") return [name];
  return style ? attempt(() => [spell(version, style)]) ?? [] : [version.text];
}

/** Whether `value` has no written entry, or just those of the `committed` changelog. */
export async function isStampableChangelog(
  project: Project,
  file: ChangelogFile,
  { value, committed }: { value: string; committed: string },
): Promise<boolean> {
  const format = file.holds.changelog;
  const [now, old] = [value, committed].map((each) => entriesIn(each, format));
  // Flags of an earlier stamp may have given these, and they do not change the package's version.
  const parts = ["name", "distribution", "urgency", ...partsGiven(project.config, format)] as const;
  const areCommitted = (entries: readonly Entry[]): boolean =>
    committed.endsWith(entries.map(({ text }) => text).join(""));
  const comparison = { file, derived: [], mayDiffer: () => parts, mayStopAt: areCommitted };
  const written = await writtenEntries(now.entries, comparison, project);
  return (!now.preamble || now.preamble === old.preamble) && areCommitted(written);
}

/** The epoch and release that `stamp` gives the committed `spec` along with this version and changelog. */
export async function stampableSpecFields(
  project: Project,
  spec: SpecFields,
  { version, changelog }: { version: string; changelog: string },
): Promise<RpmFields> {
  const options = rpmOptionsOf(project.config);
  const derived = await attempt(async () =>
    renderForSpec(await gatherChangelog(project.quietly()), spec, options)
  );
  const entries = [changelog, derived ?? ""].flatMap((text) => entriesIn(text, "rpm").entries);
  return specFieldsAt(version, { spec, entries }, options);
}
