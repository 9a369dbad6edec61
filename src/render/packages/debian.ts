import { badUsage } from "../../errors.ts";
import type { DebianFields } from "../../model.ts";
import { debianDate } from "../../text/dates.ts";
import { formatPerson, parsePerson } from "../../text/person.ts";
import { quoted } from "../../text/printable.ts";
import { type Block, SIGN_OFF } from "../plain/blocks.ts";
import type { Changelog } from "../changelog.ts";
import { mergeDebian } from "../legacy.ts";
import { type FieldSources, packageEntries } from "./entries.ts";
import { wrap } from "../wrap.ts";

/** What a Debian changelog needs beyond the releases. */
export interface DebianOptions extends FieldSources<DebianFields> {
  /** The source package's name, where it is not the project's. */
  source?: string;
  /** A native package has no revision. */
  native?: boolean;
  snapshotDistribution?: string;
}

// dpkg's own pattern, which matches even inside "discloses: 7". A "closes:" that ends the text counts
// too, since dpkg would read on into the next item.
const CLOSES = /(closes)(:\s*(?:(?:bug)?#?\s?\d+(?:,\s*(?:bug)?#?\s?\d+)*|(?:bug)?#?$))/gi;

/** A whole `debian/changelog`. */
export function renderDebian(changelog: Changelog, options: DebianOptions = {}): string {
  const name = options.source ?? changelog.name;
  if (!/^[a-z0-9][-+.a-z0-9]+$/.test(name)) {
    throw badUsage(
      `${quoted(name)} is not a Debian package name`,
      "Pass --name with two or more lower-case letters, digits and - + .",
    );
  }
  const entries = packageEntries(changelog, "deb", options);
  // lintian wants the first entry to be strictly the later one.
  if (entries.length > 1 && entries[0].moment.seconds <= entries[1].moment.seconds) {
    entries[0].moment.seconds = entries[1].moment.seconds + 1;
  }
  const texts = entries.map((entry) => {
    const { version, moment, author, notes, blocks, isSnapshot } = entry;
    const given = entry.isOverridden
      ? options.overrides
      : { maintainer: options.overrides?.maintainer };
    const field = (key: Exclude<keyof DebianFields, "closes">): string | undefined =>
      given?.[key] ?? notes.debian[key] ?? options.defaults?.[key];
    // Under the deb scheme a tag holds the whole version, revision and all.
    const isWhole = options.native ||
      changelog.scheme.name === "deb" && (version.includes("-") || options.native === undefined);
    const whole = isWhole
      ? revised(version, given?.revision)
      : `${version}-${field("revision") ?? 1}`;
    const distribution = isSnapshot
      ? options.snapshotDistribution ?? "UNRELEASED"
      : field("distribution") ?? "unstable";
    const urgency = (field("urgency") ?? "medium").replace(/^\w+/, (level) => level.toLowerCase());
    const maintainer = formatPerson(parsePerson(field("maintainer") ?? "") ?? author);
    return `${name} (${whole}) ${distribution}; urgency=${urgency}\n\n` +
      `${bodyOf(blocks, notes.debian.closes ?? [])}\n\n -- ${maintainer}  ${debianDate(moment)}\n`;
  });
  return mergeDebian(texts, changelog.legacy?.debian).join("\n");
}

/** A whole version with another revision. A native one takes only the suffix: `~bpo12+1` of `1~bpo12+1`. */
function revised(version: string, revision: string | undefined): string {
  if (revision === undefined) return version;
  if (version.includes("-")) return version.replace(/[^-]*$/, revision);
  const suffix = revision.replace(/^[01](?!\d)/, "");
  if (!/^[\d.]/.test(suffix)) return version + suffix;
  throw badUsage(
    `a native package cannot have the revision ${revision}`,
    "Give a suffix for its version, such as +nmu1 or ~bpo12+1, or release a new version.",
  );
}

/** The bugs that dpkg would close for an entry's text. */
export function bugsClosedBy(text: string): string[] {
  return [...new Set(text.match(CLOSES)?.join().match(/\d+/g))].filter(({ length }) => length < 10);
}

// Two spaces before every line are all the escaping that dpkg needs, apart from "closes:".
function bodyOf(blocks: readonly Block[], closes: readonly string[]): string {
  const [meant, unmentioned] = [new Set(closes), new Set(closes)];
  // Without its colon, a mention of a bug that is not in `closes` closes nothing.
  const disarm = (text: string): string =>
    text.replace(CLOSES, (phrase, word, rest) => {
      const bugs = phrase.match(/\d+/g);
      if (!bugs?.every((bug) => meant.has(bug))) return `${word} ${rest}`;
      bugs.forEach((bug) => unmentioned.delete(bug));
      return phrase;
    });
  const lines = blocks.flatMap(({ kind, depth, text }, index) => {
    const indent = "  ".repeat(depth + 1);
    if (kind === "code") return `${indent}${depth ? "" : "  "}  ${disarm(text)}`;
    if (depth === 0 && SIGN_OFF.test(text)) {
      return [...index ? [""] : [], indent + disarm(text)];
    }
    return wrap(disarm(text), { lead: `${indent}${depth ? "-" : "*"} ` });
  });
  const closing = [...unmentioned].map((bug) => `#${bug}`);
  for (let from = 0; from < closing.length; from += 5) {
    lines.push(`  * Closes: ${closing.slice(from, from + 5).join(", ")}`);
  }
  return lines.join("\n");
}
