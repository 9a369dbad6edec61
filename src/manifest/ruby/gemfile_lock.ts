import { lockEntriesOf, type LockEntry } from "../syntax/lock_lines.ts";
import { groupIn, type LocatedText } from "../model/located_text.ts";

/** What a `Gemfile.lock` says of the gems that it takes from a path. */
export interface GemfileLock {
  path: string;
  has(gem: string): boolean;
  versionsOf(gem: string): LocatedText[];
  /** The range on `gem` that the gem `from` has, or without one, the bundle itself. */
  rangesOn(gem: string, from?: string): LocatedText[];
}

export function gemfileLock(text: string, path: string): GemfileLock {
  const top = lockEntriesOf(text, path);
  const section = (name: string): LockEntry[] =>
    top.filter(({ line }) => line.text === name).flatMap(({ below }) => below);
  const byName = (entries: LockEntry[]): Map<string, LockEntry[]> =>
    Map.groupBy(entries, ({ key }) => key.text.replace("!", ""));
  const [specs, checksums, wanted] = [
    section("PATH").flatMap(({ below }) => below),
    section("CHECKSUMS"),
    section("DEPENDENCIES"),
  ].map(byName);
  return {
    path,
    has: (gem) => specs.has(gem),
    // A platform follows the version after a hyphen.
    versionsOf: (gem) =>
      (specs.get(gem)?.concat(checksums.get(gem) ?? []) ?? [])
        .flatMap(({ value }) => groupIn(value, /^\(([^-)]+)/) ?? []),
    rangesOn(gem, from) {
      const entries = from === undefined
        ? wanted
        : byName(specs.get(from)?.flatMap(({ below }) => below) ?? []);
      return (entries.get(gem) ?? []).flatMap(({ value }) => groupIn(value, /^\(([^)]+)/) ?? []);
    },
  };
}
