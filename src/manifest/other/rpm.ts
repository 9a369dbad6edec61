import { type FileFacts, singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";
import type { Slot } from "../model/slot.ts";
import { groupIn, groupsIn, type LocatedText } from "../model/located_text.ts";
import { placeOf } from "../model/requirement.ts";

// The last four are macros that expand to sections.
const SECTIONS =
  /^%(?:package|description|prep|generate_buildrequires|conf|build|install|check|clean|files|(?:pre|post)(?:un)?(?:trans)?|(?:(?:trans)?file)?trigger\w*|verifyscript|sepolicy|sourcelist|patchlist|end|debug_package|lang_package|ldconfig_scriptlets|ldconfig_post(?:un)?)(?=\s|$)/im;
const MACRO = /^[ \t]*%(?:global|define)[ \t]+(\w+)[ \t]+(.*)/dgm;
const DEEPEST_MACRO = 10;

/** An RPM spec file: `Version:`, and all of `%changelog`, which is added if it is missing. */
export const RPM: Ecosystem = singleFileEcosystem(
  { name: "rpm", files: /[^/]+\.spec/, usualPlaces: ["*.spec", "rpm/*.spec", "packaging/*.spec"] },
  readSpec,
);

function readSpec(text: string, path: string): FileFacts {
  const [versions, releases, [name], [epoch]] = ["Version", "Release", "Name", "Epoch"]
    .map((tag) => definitionsOf({ path, start: 0, text }, tag));
  if (versions.length === 0) return { slots: [] };
  // Only the number: `%{?dist}` and the like stay.
  const numbers = releases.flatMap((each) =>
    groupIn(each, /^(\d[\w.+~^]*)(?:%\{\??dist\})?$/) ?? []
  );
  const upstreamOf = (spelt: string): string =>
    spelt.replace(/^\d+:/, "").replace(numbers.length ? /-.*/ : /-[^^]*/, "");
  // rpmlint wants the newest entry to name the package's own epoch and release.
  const defaults = { epoch: epoch?.text.match(/^\d+/)?.[0], release: numbers[0]?.text };
  return {
    name: name?.text,
    version: /^[^%]+$/.exec(versions[0].text)?.[0],
    slots: [
      ...versions.map((each) => ({ ...placeOf(each, "rpm"), write: upstreamOf })),
      // Under scheme rpm a tag may be VERSION-RELEASE.
      ...numbers.map((each) => ({
        ...placeOf(each, "rpm"),
        write: (spelt: string) => spelt.split("-")[1] ?? each.text,
      })),
      changelogSlot(text, { changelog: "rpm", defaults }),
    ],
    whyUnsupported: ({ parts }) =>
      parts.epoch && String(parts.epoch) !== epoch?.text && !epoch?.text.includes("%")
        ? `Version: holds no epoch; it would fit with "Epoch: ${parts.epoch}" in the spec`
        : undefined,
  };
}

/** Where the main package's `tag` gets its value, in each branch of an `%if`. */
function definitionsOf(spec: LocatedText, tag: string): LocatedText[] {
  const all = groupsIn(spec, new RegExp(`^${tag}[ \\t]*:[ \\t]*(.*)`, "im"));
  const preambleEnd = SECTIONS.exec(spec.text)?.index ?? spec.text.length;
  const main = all.filter(({ start }) => start <= preambleEnd);
  const macros = Map.groupBy(spec.text.matchAll(MACRO), (match) => match[1]);
  return (main.length || tag !== "Version" ? main : all.slice(0, 1)).map((written) => {
    let value = { ...written, text: written.text.trimEnd() };
    for (let depth = 0; depth < DEEPEST_MACRO; depth++) {
      const named = /^%(?:\{\??(\w+)\}|(\w+))$/.exec(value.text);
      const [only, another] = named && macros.get(named[1] ?? named[2]) || [];
      if (!only || another || only[2].trimEnd().endsWith("\\")) break;
      value = { ...value, start: only.indices![2]![0], text: only[2].trimEnd() };
    }
    return value;
  });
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
