import { type FileFacts, singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";
import { type Slot, slotsMatching } from "../model/slot.ts";

// The last four are macros that expand to sections.
const SECTIONS =
  /^%(?:package|description|prep|generate_buildrequires|conf|build|install|check|clean|files|(?:pre|post)(?:un)?(?:trans)?|(?:(?:trans)?file)?trigger\w*|verifyscript|sepolicy|sourcelist|patchlist|end|debug_package|lang_package|ldconfig_scriptlets|ldconfig_post(?:un)?)(?=\s|$)/im;
const DEEPEST_MACRO = 10;

/** An RPM spec file: `Version:`, and all of `%changelog`, which is added if it is missing. */
export const RPM: Ecosystem = singleFileEcosystem(
  { name: "rpm", files: /[^/]+\.spec/, usualPlaces: ["*.spec", "rpm/*.spec", "packaging/*.spec"] },
  readSpec,
);

function readSpec(text: string): FileFacts {
  const valueOf = ({ start, end }: Slot): string => text.slice(start, end);
  const versions = definitionsOf(text, "Version");
  if (versions.length === 0) return { slots: [] };
  // Only the number: `%{?dist}` and the like stay.
  const releases = definitionsOf(text, "Release").flatMap((slot) => {
    const number = /^\d[\w.+~^]*(?=%\{\??dist\}$|$)/.exec(valueOf(slot))?.[0];
    return number ? [{ ...slot, end: slot.start + number.length }] : [];
  });
  const [name, epoch] = ["Name", "Epoch"].map((tag) => definitionsOf(text, tag).map(valueOf)[0]);
  const version = valueOf(versions[0]);
  return {
    name,
    version: /^[^%]+$/.test(version) ? version : undefined,
    slots: [
      ...versions.map((slot) => ({
        ...slot,
        write: (spelt: string) =>
          spelt.replace(/^\d+:/, "").replace(releases.length ? /-.*/ : /-[^^]*/, ""),
      })),
      // Under scheme rpm a tag may be VERSION-RELEASE.
      ...releases.map((slot) => ({
        ...slot,
        write: (spelt: string) => spelt.split("-")[1] ?? valueOf(slot),
      })),
      // rpmlint wants the newest entry to name the package's own epoch and release.
      changelogSlot(text, {
        changelog: "rpm",
        defaults: { epoch: epoch?.match(/^\d+/)?.[0], release: releases.map(valueOf)[0] },
      }),
    ],
    whyUnsupported: ({ parts }) =>
      parts.epoch && String(parts.epoch) !== epoch && !epoch?.includes("%")
        ? `Version: holds no epoch; it would fit with "Epoch: ${parts.epoch}" in the spec`
        : undefined,
  };
}

/** Where the main package's `tag` gets its value, in each branch of an `%if`. */
function definitionsOf(text: string, tag: string): Slot[] {
  const all = linesAfter(text, new RegExp(`^${tag}[ \\t]*:[ \\t]*(.*)`, "i"));
  const preambleEnd = SECTIONS.exec(text)?.index ?? text.length;
  const main = all.filter(({ start }) => start <= preambleEnd);
  const macros = Map.groupBy(
    text.matchAll(/^[ \t]*%(?:global|define)[ \t]+(\w+)[ \t]+(.*)/dgm),
    (match) => match[1],
  );
  return (main.length || tag !== "Version" ? main : all.slice(0, 1)).map((slot) => {
    for (let depth = 0; depth < DEEPEST_MACRO; depth++) {
      const named = /^%(?:\{\??(\w+)\}|(\w+))$/.exec(text.slice(slot.start, slot.end));
      const [only, another] = named && macros.get(named[1] ?? named[2]) || [];
      if (!only || another || only[2].trimEnd().endsWith("\\")) break;
      const [start] = only.indices![2]!;
      slot = { ...slot, start, end: start + only[2].trimEnd().length };
    }
    return slot;
  });
}

function linesAfter(text: string, lead: RegExp): Slot[] {
  return slotsMatching(text, lead, "rpm").map((slot) => ({
    ...slot,
    end: slot.start + text.slice(slot.start, slot.end).trimEnd().length,
  }));
}

function changelogSlot(text: string, holds: Slot["holds"]): Slot {
  const newline = /\r?\n/.exec(text)?.[0] ?? "\n";
  const heading = /^%changelog[ \t]*(\r?\n|$)/im.exec(text);
  if (!heading) {
    const before = `${text.endsWith("\n") ? "" : newline}${newline}%changelog${newline}`;
    return { start: text.length, end: text.length, holds, before };
  }
  const start = heading.index + heading[0].length;
  const end = start + lengthOfEntries(text.slice(start));
  return { start, end, holds, before: heading[1] ? "" : newline };
}

/** Entries end at the next section, at an `%if` round that, or with the one round themselves. */
function lengthOfEntries(rest: string): number {
  const length = SECTIONS.exec(rest)?.index ?? rest.length;
  const open: number[] = [];
  const conditions = /^[ \t]*%(if|elif|else|endif)(?:n?arch|n?os)?\b/gm;
  for (const { 1: word, index } of rest.slice(0, length).matchAll(conditions)) {
    if (word === "if") open.push(index);
    else if (open.length === 0) return index;
    else if (word === "endif") open.pop();
  }
  return open[0] ?? length;
}
