import { compareNumbers } from "../text/order.ts";
import { calver } from "../version/schemes/calver.ts";
import { deb } from "../version/schemes/deb.ts";
import { gem } from "../version/schemes/gem.ts";
import { loose } from "../version/schemes/loose.ts";
import { pep440 } from "../version/schemes/pep440.ts";
import { perl } from "../version/schemes/perl.ts";
import { semver } from "../version/schemes/semver.ts";
import { type Scheme, Version } from "../version/version.ts";
import { isDebianStem, isPrerelease, type TagSet, type VersionTag } from "./tag_sets.ts";

/** The scheme that suits some tags. */
export interface SchemeChoice {
  scheme: Scheme;
  /** For calendar versions. */
  format?: string;
  /** The tags that it cannot read, newest first. */
  unread: VersionTag[];
}

const DAY = 86_400;
const RECENT = 10;
const FEW = 0.08;
const DEBIAN_SUFFIX = /\d(?:ubuntu|\+nmu|[+_]deb|_bpo)\d/;
/** Those that say more about the date come first. */
const CALENDAR_FORMATS = [
  ...[".0M.0D", ".MM.DD", "-0M-0D", "0M0D", ".MMDD", ".MM", ".0M", ""]
    .flatMap((rest) => [`YYYY${rest}`, `YY${rest}`])
    .flatMap((date) => [`${date}.N`, date]).filter((format) => !/^Y+$/.test(format)),
  "0.YYYYMMDD.N",
  "YYYY.N.N",
  "YY.N.N",
];

/** The plainest scheme that reads the first tag set's recent tags, and all but a few older ones. */
export function chooseScheme(tagSets: readonly TagSet[], ecosystem?: string): SchemeChoice {
  const [live] = tagSets;
  const tags = tagSets.flatMap(({ tags }) => tags);
  const finals = live.tags.filter((tag) => !isPrerelease(tag));
  const recent = (finals.length ? finals : live.tags).slice(0, RECENT);
  const choiceOf = (scheme: Scheme, format?: string): SchemeChoice => ({
    scheme,
    format,
    unread: tags.filter((tag) => !versionIn(tag, scheme)),
  });
  const format = calendarFormatOf(recent);
  const isDatedNative = format && !live.last.text.includes("-");
  if (isDebianStem(live.stem) && !isDatedNative) return choiceOf(deb);
  if (format) return choiceOf(calver(format), format);
  if (ecosystem === "perl" && hasDecimals(live)) return choiceOf(perl);

  const needed = [live.tags[0], live.last, ...recent.slice(0, RECENT / 2)];
  const missed = ({ unread }: SchemeChoice): number =>
    needed.filter((t) => unread.includes(t)).length;
  const choices: SchemeChoice[] = [];
  const rarer = tags.some(({ text }) => DEBIAN_SUFFIX.test(text)) ? [deb] : [pep440, gem];
  for (const scheme of [semver, loose, ...rarer]) {
    const choice = choiceOf(scheme);
    if (!missed(choice) && choice.unread.length <= Math.max(1, tags.length * FEW)) return choice;
    choices.push(choice);
  }
  return choices.sort((a, b) => missed(a) - missed(b) || a.unread.length - b.unread.length)[0];
}

/** Whether the last release is a decimal, and none before it is a higher one, as 0.9 is to 0.10. */
function hasDecimals({ last, tags }: TagSet): boolean {
  const latest = last.numbers.length === 2 && versionIn(last, perl);
  return !!latest && tags.slice(tags.indexOf(last))
    .every((tag) => (versionIn(tag, perl)?.compare(latest) ?? 0) <= 0);
}

function versionIn({ text }: VersionTag, scheme: Scheme): Version | undefined {
  return Version.tryParse(scheme.tagSpelling?.fromTag(text) ?? text, scheme);
}

/** The format in which the tags, newest first, agree with their own dates. */
function calendarFormatOf(tags: readonly VersionTag[]): string | undefined {
  if (!/^(?:\d\d|0\.20)/.test(tags[0].text)) return undefined;
  const fits = CALENDAR_FORMATS.map((format) => {
    const scheme = calver(format);
    const read = tags.filter((tag) => versionIn(tag, scheme));
    return { format, read, dated: read.filter((tag) => agreesWithDate(tag, scheme, format)) };
  }).filter(({ read }) => read[0] === tags[0]).sort((a, b) => b.read.length - a.read.length);
  const agreeing = fits.filter(({ format, read, dated }) => {
    // Two digits are a year only if that is no accident.
    const periods = new Set(
      dated.map(({ numbers }) => numbers.slice(0, /M/.test(format) ? 2 : 1).join()),
    );
    const least = format.includes("YYYY") ? 1 : 3;
    const era = read.slice(0, read.indexOf(dated.at(-1)!) + 1);
    const isOfAnotherEra = ({ numbers }: VersionTag): boolean =>
      numbers[0] < dated.at(-1)!.numbers[0] - 5;
    return periods.size >= least && dated.length >= era.length * 0.8 &&
      (dated.length >= read.length * 0.8 || read.slice(era.length).every(isOfAnotherEra));
  });
  // No other scheme has a use for a year and a padded month.
  const isPadded = tags.some(({ text }) => /^20\d\d[.-]0\d/.test(text));
  const padded = isPadded ? fits.find(({ read }) => read.length === tags.length) : undefined;
  const [best = padded] = agreeing;
  // A year and two counts also reads what has a month.
  const monthly = agreeing.find(({ format }) => format.includes("M")) ?? padded;
  return (best?.format.endsWith("N.N") ? monthly ?? best : best)?.format;
}

function agreesWithDate(tag: VersionTag, scheme: Scheme, format: string): boolean {
  const { numbers } = versionIn(tag, scheme)!.parts;
  // A release slips, and its later fixes keep its month.
  const slips = format.includes("D") ? [0, -1, 1, -2, -3] : [0, -20, 20, -40];
  return [tag.tagged, tag.committed].some((seconds) =>
    slips.some((days) => {
      const period = scheme.calendar!.periodOf(seconds + days * DAY);
      return compareNumbers(period, numbers.slice(0, period.length)) === 0;
    })
  );
}
