import { isAnnotated, type TagRef } from "../../git/refs.ts";
import { type Catalog, counts, type ReleaseTag } from "../../release/catalog.ts";
import { amendmentsAmong } from "../../release/companions.ts";
import { decode } from "../../text/decode.ts";
import type { AnnotationRules } from "./annotation.ts";
import type { Gate } from "../gate.ts";
import { type Proposal, readTagsById } from "../proposal.ts";
import type { NamedFinding } from "../verdict.ts";

const FORMATS = ["debian", "rpm"] as const;
type Epochs = Partial<Record<typeof FORMATS[number], number>>;

/**
 * An epoch never goes down: from one release to a higher one, or from one text of a release to the
 * next. `proposals` are one project's or package's releases and amendments, and `catalog` holds them.
 */
export async function epochFindings(
  proposals: readonly Proposal[],
  catalog: Catalog,
  { gate, rules }: { gate: Gate; rules: AnnotationRules },
): Promise<NamedFinding[]> {
  const epochsIn = (message: Uint8Array | undefined): Epochs => {
    // Parsing is slow, and a key can be hidden only by an escape.
    if (!message || !/epoch|\\[xu]/i.test(decode(message).text)) return {};
    const { annotation } = rules.parse(message);
    return Object.fromEntries(FORMATS.flatMap((format) => {
      const { epoch } = annotation[format];
      return epoch === undefined ? [] : [[format, Number(epoch)]];
    }));
  };
  const epochs = new Map(proposals.map(({ info, object }) => [info.id, epochsIn(object?.message)]));
  // A release that states no epoch takes it from those below.
  const doubtful = proposals.filter(({ gated, info }) =>
    gated.kind === "amendment" || Object.keys(epochs.get(info.id)!).length > 0 ||
    gated.kind === "release" && gated.version.parts.epoch
  );
  if (doubtful.length === 0) return [];

  const releases = catalog.releases.toReversed();
  const amendments = Map.groupBy(amendmentsAmong(catalog.others), ({ subject }) => subject);
  const textsOf = (release: ReleaseTag): TagRef[] => [
    release,
    ...(amendments.get(release.name) ?? []).map(({ tag }) => tag).filter((tag) =>
      counts(tag, release)
    ),
  ];
  const read = async (tags: readonly TagRef[]): Promise<void> => {
    const ids = tags.filter(isAnnotated).map(({ object }) => object).filter((id) =>
      !epochs.has(id)
    );
    for (const [id, { object }] of await readTagsById(gate.git, ids)) {
      epochs.set(id, epochsIn(object?.message));
    }
  };
  const isNew = new Set(doubtful.map(({ name }) => name));
  const touched = releases.filter((release) =>
    textsOf(release).some(({ name }) => isNew.has(name))
  );
  await read(touched.flatMap(textsOf));
  const isStated = [...epochs.values()].some((stated) => Object.keys(stated).length > 0);
  if (!isStated && !touched.some(({ version }) => version.parts.epoch)) return [];
  await read(releases.map((release) => release.amendment ?? release));

  const findings: NamedFinding[] = [];
  for (const format of FORMATS) {
    const refuse = ({ name }: TagRef, message: string): void => {
      findings.push([name, {
        message: `${format}.epoch ${message}; an epoch never goes down`,
        remedy: "edit",
        inMessage: true,
      }]);
    };
    const configured = Number(gate.config.settings[`${format}.epoch`] ?? 0);
    let highest: { epoch: number; tag: TagRef } | undefined;
    for (const release of releases) {
      const inherited = Math.max(configured, highest?.epoch ?? 0);
      const epochOf = ({ object }: TagRef): number =>
        release.version.parts.epoch || (epochs.get(object)?.[format] ?? inherited);
      const texts = textsOf(release);
      for (const [index, tag] of texts.entries()) {
        const last = texts[index - 1];
        if (last && isNew.has(tag.name) && epochOf(tag) < epochOf(last)) {
          refuse(tag, `would be ${epochOf(tag)}, and ${last.name} has ${epochOf(last)}`);
        }
      }
      const tag = texts.at(-1)!;
      const epoch = epochOf(tag);
      if (!highest || epoch > highest.epoch) highest = { epoch, tag };
      if (epoch === highest.epoch || findings.at(-1)?.[0] === tag.name) continue;
      // An amendment is not to blame for an epoch that it leaves as it was.
      const changes = (texts: readonly TagRef[], epoch: number): boolean =>
        isNew.has(texts.at(-1)!.name) &&
        !texts.some(({ name, object }) =>
          !isNew.has(name) && epochs.get(object)?.[format] === epoch
        );
      const { tag: source } = highest;
      if (changes(texts, epoch)) {
        refuse(tag, `is ${epoch}, and the earlier ${source.name} has ${highest.epoch}`);
      } else if (
        epochs.get(source.object)?.[format] !== undefined &&
        touched.some((other) =>
          textsOf(other).at(-1) === source && changes(textsOf(other), highest!.epoch)
        )
      ) {
        refuse(source, `is ${highest.epoch}, and the later ${tag.name} has ${epoch}`);
      }
    }
  }
  return findings;
}
