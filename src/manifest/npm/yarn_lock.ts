import { compareText } from "../../text/order.ts";
import { stringAt } from "../syntax/json.ts";
import type { Place } from "../model/module.ts";
import { keyFrom, type Lock, placesInCopies } from "./locks.ts";
import type { NpmWorkspace } from "./members.ts";
import { specifierOf } from "./specifier.ts";
import { entriesAt, lockEntriesOf, type LockEntry } from "../syntax/lock_lines.ts";
import type { LocatedText } from "../model/located_text.ts";
import { followed, placeOf } from "../model/requirement.ts";
import { NPM_RANGES } from "../model/semver_ranges.ts";

/** `yarn.lock`, of yarn 1 or of its successors. */
export function yarnLock({ tree, root }: NpmWorkspace): Lock {
  const path = `${root}yarn.lock`;
  const text = tree.read(path);
  if (text === undefined) return { rangePlaces: () => [] };
  const entries = lockEntriesOf(text, path);
  return /^__metadata:/m.test(text) ? modernLock(entries, root) : classicLock(entries);
}

/** It leaves members out, unless one is asked for by its path. */
function classicLock(entries: readonly LockEntry[]): Lock {
  const descriptorsOf = ({ line }: LockEntry): string[] =>
    line.text.replace(/"|:$/g, "").split(", ");
  const fetched = new Set(entries.flatMap(descriptorsOf));
  const copied = Map.groupBy(
    entries.filter(({ line }) => line.text.includes("@file:")),
    (entry) => descriptorsOf(entry)[0].split("@file:")[0],
  );
  return {
    isStrict: true,
    versionPlaces: ({ root }) =>
      (copied.get(stringAt(root, "name") ?? "") ?? [])
        .filter(({ below }) => entriesAt(below, ["resolved"]).length === 0)
        .flatMap(({ below }) => entriesAt(below, ["version"]))
        .map(({ value }) => placeOf(value, "semver")),
    rangePlaces: () => [],
    isFetched: ({ key, name, range }) =>
      fetched.has(`${key}@${range}`) || fetched.has(`${key}@npm:${name}@${range}`),
  };
}

function modernLock(entries: readonly LockEntry[], root: string): Lock {
  const members = new Map<string, LockEntry>();
  const headings = new Map<string, Place[]>();
  const fetched = new Set<string>();
  for (const entry of entries) {
    const resolution = entriesAt(entry.below, ["resolution"])[0]?.value.text ?? "";
    const [name, folder] = resolution.split("@workspace:");
    if (folder === undefined) entry.key.text.split(", ").forEach((each) => fetched.add(each));
    else {
      members.set(folder, entry);
      headings.set(name, headingPlaces(entry.key));
    }
  }
  return {
    rangePlaces({ from, section, key, name, range }) {
      const isPeer = section === "peerDependencies";
      const member = members.get(keyFrom(root, from) || ".")?.below ?? [];
      const copies = entriesAt(member, [isPeer ? section : "dependencies", key]);
      return [
        ...placesInCopies(key, copies.map(({ value }) => value)),
        ...!isPeer && NPM_RANGES.boundIn(range) ? headings.get(name) ?? [] : [],
      ];
    },
    isFetched: ({ key, name, range }) =>
      ["", "npm:", `npm:${name}@`].some((prefix) => fetched.has(`${key}@${prefix}${range}`)),
  };
}

/** A member's heading lists every range that leads to it, in order and once each. */
function headingPlaces(heading: LocatedText): Place[] {
  const descriptors = heading.text.split(", ").map((text) => {
    const start = text.indexOf("@", 1) + 1;
    const value = { path: heading.path, start, text: text.slice(start) };
    return { text, range: specifierOf("", value)?.range };
  });
  const write = (spelt: string): string => {
    const texts = descriptors.map(({ text, range }) =>
      range?.text ? text.slice(0, range.start) + followed(NPM_RANGES, range.text, spelt) : text
    );
    return [...new Set(texts)].sort(compareText).join(", ");
  };
  return [{ ...placeOf(heading, "semver"), write }];
}
