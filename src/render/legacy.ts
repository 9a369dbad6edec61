import { MONTHS, parseIsoDate } from "../text/dates.ts";
import { headingsOf, versionInHeading } from "../text/release_headings.ts";
import { schemeNamed } from "../version/schemes/schemes.ts";
import { type Scheme, Version } from "../version/version.ts";

/** A part of a legacy file, with what places it among the tagged entries. */
interface Old<Key> {
  text: string;
  key?: Key;
}

/** Markdown `entries`, which have `versions` and are highest first, with those of `legacy` in their places. */
export function mergeMarkdown(
  entries: readonly string[],
  legacy: string | undefined,
  { versions, scheme, level }: { versions: readonly string[]; scheme: Scheme; level: number },
): string[] {
  if (!legacy) return [...entries];
  // Entries from before the tags often have versions from before the scheme, such as 0.9.
  const loose = schemeNamed("loose");
  const read = (text: string): (Version | undefined)[] =>
    [scheme, loose].map((each) => Version.tryParse(text, each));
  const olds = markdownEntriesOf(legacy, level).map(({ text, key }) => ({
    text,
    key: key && read(key).some(Boolean) ? read(key) : undefined,
  }));
  const compare = (a: (Version | undefined)[], b: (Version | undefined)[]): number => {
    const shared = a.findIndex((version, index) => version && b[index]);
    return shared === -1 ? 0 : a[shared]!.compare(b[shared]!);
  };
  const sorted = [
    ...olds.filter(({ key }) => !key),
    ...olds.filter(({ key }) => key).sort((a, b) => compare(b.key!, a.key!)),
  ];
  return merged(entries, versions.map(read), sorted, { compare, pinned: 0 });
}

/** Debian `entries` with those of `legacy` in their places. The first stays first, since it gives the package its version. */
export function mergeDebian(entries: readonly string[], legacy: string | undefined): string[] {
  if (!legacy) return [...entries];
  const keyOf = (text: string): Version | undefined =>
    Version.tryParse(/^\S+ \(([^()\s]+)\)/.exec(text)?.[1] ?? "", schemeNamed("deb"));
  const olds = cutAt(legacy, /^(?=\S+ \([^()\s]+\) [^;\n]+;)/m, keyOf);
  return merged(entries, entries.map(keyOf), olds, { compare: (a, b) => a.compare(b), pinned: 1 });
}

/** The same for RPM, by date, since rpm drops all that follows a date which is out of order. */
export function mergeRpm(entries: readonly string[], legacy: string | undefined): string[] {
  if (!legacy) return [...entries];
  const keyOf = (text: string): number | undefined => {
    const [, month, day = "", year] =
      /^\* +\w+ +(\w+) +(\d\d?) +(?:[\d:]+ +\w+ +)?(\d{4})/.exec(text) ?? [];
    const number = String(MONTHS.findIndex((name) => name === month) + 1).padStart(2, "0");
    return parseIsoDate(`${year}-${number}-${day.padStart(2, "0")}`)?.seconds;
  };
  const olds = cutAt(legacy, /^(?=\* +[A-Z][a-z]{2} +[A-Z][a-z]{2} +\d)/m, keyOf);
  return merged(entries, entries.map(keyOf), olds, { compare: (a, b) => a - b, pinned: 1 });
}

function cutAt<Key>(
  text: string,
  start: RegExp,
  keyOf: (text: string) => Key | undefined,
): Old<Key>[] {
  return text.split(start).filter((part) => part.trim())
    .map((part) => ({ text: `${part.replace(/^\n+/, "").trimEnd()}\n`, key: keyOf(part) }));
}

/** Each of `olds` goes above the first entry that is lower, but never above the `pinned` ones. With no key it goes last. */
function merged<Key>(
  entries: readonly string[],
  keys: readonly (Key | undefined)[],
  olds: readonly Old<Key>[],
  { compare, pinned }: { compare: (a: Key, b: Key) => number; pinned: number },
): string[] {
  const above = Map.groupBy(
    olds,
    ({ key }) =>
      key === undefined
        ? -1
        : keys.findIndex((own, index) =>
          index >= pinned && own !== undefined && compare(own, key) < 0
        ),
  );
  const textsAt = (index: number): string[] => above.get(index)?.map(({ text }) => text) ?? [];
  return [...entries.flatMap((entry, index) => [...textsAt(index), entry]), ...textsAt(-1)];
}

/** The entries of `text`, with their headings moved to `level`. An Unreleased section is none. */
function markdownEntriesOf(text: string, level: number): Old<string>[] {
  const lines = text.split("\n");
  const starts: { line: number; key?: string; isUnreleased?: boolean }[] = [{ line: 0 }];
  let top: number | undefined;
  for (const heading of headingsOf(lines)) {
    const key = versionInHeading(heading.text)?.version;
    const isUnreleased = !key && /^\W*unreleased\b/i.test(heading.text);
    const isInside = top !== undefined && heading.level > top;
    if (key ? !isInside || /\d{4}-\d\d-\d\d|^\[/.test(heading.text) : isUnreleased && !isInside) {
      starts.push({ line: heading.line, key, isUnreleased });
      top = heading.level;
    }
    if (top === undefined || top === level) continue;
    const marks = "#".repeat(Math.min(6, Math.max(1, heading.level + level - top)));
    lines.fill("", heading.line, heading.next)[heading.line] = `${marks} ${heading.text}`;
  }
  return starts.flatMap(({ line, key, isUnreleased }, index) => {
    const part = lines.slice(line, starts[index + 1]?.line);
    // Other entries may use the link definitions that stand in it.
    const kept = isUnreleased
      ? part.filter((each) => /^\[(?!unreleased)[^\]]+\]: /i.test(each))
      : part;
    const text = kept.join("\n").trim();
    return text ? [{ text, key }] : [];
  });
}
