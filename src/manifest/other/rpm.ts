import { quoted } from "../../text/printable.ts";
import { type FileFacts, singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem, Place } from "../model/module.ts";
import type { Slot } from "../model/slot.ts";
import { groupIn, groupsIn, type LocatedText } from "../model/located_text.ts";
import { placeOf } from "../model/requirement.ts";

// The last four are macros that expand to sections.
const SECTIONS =
  /^%(?:package|description|prep|generate_buildrequires|conf|build|install|check|clean|files|(?:pre|post)(?:un)?(?:trans)?|(?:(?:trans)?file)?trigger\w*|verifyscript|sepolicy|sourcelist|patchlist|end|debug_package|lang_package|ldconfig_scriptlets|ldconfig_post(?:un)?)(?=\s|$)/im;
const MACRO = /^[ \t]*%(?:global|define)[ \t]+(\w+)[ \t]+(.*)/dgm;
/** The entries come from rpmautospec or from another file. */
const ENTRIES_ELSEWHERE = /^[ \t]*%\{?\??autochangelog\b|^%changelog\s+%include\b/m;
const DEEPEST_MACRO = 10;

/** An RPM spec file: `Epoch`, `Version`, `Release` and all of `%changelog`. */
export const RPM: Ecosystem = singleFileEcosystem(
  { name: "rpm", files: /[^/]+\.spec/, usualPlaces: ["*.spec", "rpm/*.spec", "packaging/*.spec"] },
  readSpec,
);

/** What a spec says of its package, and where `stamp` may write. */
export function readSpec(text: string, path: string): FileFacts {
  const file = { path, start: 0, text };
  const macros = Map.groupBy(text.matchAll(MACRO), (match) => match[1]);
  const defined = (value: LocatedText): LocatedText => definitionOf(value, macros);
  const [versions, releases, [name], epochs] = ["Version", "Release", "Name", "Epoch"]
    .map((tag) => valuesOf(file, tag).map(defined));
  if (versions.length === 0) return { slots: [] };
  // Only the number: `%{?dist}` stays.
  const numbers = releases.map((each) => defined(groupIn(each, /^(.+)%\{\??dist\}$/) ?? each))
    .filter((each) => /^\d[\w.+~^]*$/.test(each.text));
  const plainEpochs = epochs.filter((each) => /^\d+$/.test(each.text));
  const upstreamOf = (spelt: string): string =>
    spelt.replace(/^\d+:/, "").replace(numbers.length ? /-.*/ : /-[^^]*/, "");
  const version = /^[^%]+$/.exec(versions[0].text)?.[0];
  const spec = {
    epoch: epochs.length ? plainEpochs[0]?.text : "0",
    version,
    release: numbers[0]?.text,
  };
  const changelog = changelogSlot(text, { changelog: "rpm", spec });
  return {
    name: name?.text,
    version,
    spec,
    slots: [
      ...versions.map((each) => ({ ...placeOf(each, "rpm"), write: upstreamOf })),
      ...numbers.map((each) => ({ ...placeOf(each, "rpm"), field: "release" as const })),
      ...(epochs.length ? plainEpochs.map((each) => placeOf(each, "rpm")) : [newEpoch(file, name)])
        .map((each) => ({ ...each, field: "epoch" as const })),
      ...ENTRIES_ELSEWHERE.test(text) ? [] : [changelog],
    ],
  };
}

/** The main package's values of `tag`, one for each branch of an `%if`. */
function valuesOf(spec: LocatedText, tag: string): LocatedText[] {
  const all = groupsIn(spec, new RegExp(`^${tag}[ \\t]*:[ \\t]*(.*)`, "im"));
  const preambleEnd = SECTIONS.exec(spec.text)?.index ?? spec.text.length;
  const main = all.filter(({ start }) => start <= preambleEnd);
  return (main.length || tag !== "Version" ? main : all.slice(0, 1))
    .map((written) => ({ ...written, text: written.text.trimEnd() }));
}

/** Where `value` is defined, if it only names a macro that has one definition. Otherwise `value`. */
function definitionOf(value: LocatedText, macros: Map<string, RegExpExecArray[]>): LocatedText {
  for (let depth = 0; depth < DEEPEST_MACRO; depth++) {
    const named = /^%(?:\{\??(\w+)\}|(\w+))$/.exec(value.text);
    const [only, another] = named && macros.get(named[1] ?? named[2]) || [];
    if (!only || another || only[2].trimEnd().endsWith("\\")) break;
    value = { ...value, start: only.indices![2]![0], text: only[2].trimEnd() };
  }
  return value;
}

/** The place for an `Epoch` line: above `Version`, or above the `%if` that holds it. */
function newEpoch(spec: LocatedText, name: LocatedText | undefined): Place {
  const { path, text } = spec;
  const above = text.slice(0, valuesOf(spec, "Version")[0].start);
  const start = openConditionsIn(above).open[0] ?? above.lastIndexOf("\n") + 1;
  const pinned = requirementWithoutEpoch(text, name?.text);
  return {
    ...placeOf({ path, start, text: "" }, "rpm"),
    before: "Epoch: ",
    after: newlineOf(text),
    whyUnsupported: () =>
      pinned && `nothing would meet ${quoted(pinned)}. Put %{?epoch:%{epoch}:} before its version.`,
  };
}

/** A line such as `Requires: %{name}-libs = %{version}`, which an epoch would break. */
function requirementWithoutEpoch(text: string, name = "%name"): string | undefined {
  const endsInOwnPackage = (words: string): boolean => {
    const last = words.trimEnd().split(/[\s,]/).at(-1)!;
    return ["%name", "%{name}", name].some((own) => own && last.startsWith(own));
  };
  const line = text.matchAll(/^Requires\S*[ \t]*:(.*)/gim).find(({ 1: needs }) =>
    needs.split(/(?<![<>])=[ \t]*%\{?version\b/).slice(0, -1).some(endsInOwnPackage)
  );
  return line?.[0].trimEnd();
}

function newlineOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

function changelogSlot(text: string, holds: Slot["holds"]): Slot {
  const newline = newlineOf(text);
  const heading = /^%changelog[ \t]*(\r?\n|$)/im.exec(text);
  if (!heading) {
    const before = `${text.endsWith("\n") ? "" : newline}${newline}%changelog${newline}`;
    return { start: text.length, end: text.length, holds, before };
  }
  const start = heading.index + heading[0].length;
  const end = start + lengthOfEntries(text.slice(start));
  return { start, end, holds, before: heading[1] ? "" : newline };
}

/** Entries end at the next section, at an `%if` that encloses it, or where their own `%if` ends. */
function lengthOfEntries(rest: string): number {
  const length = SECTIONS.exec(rest)?.index ?? rest.length;
  const { open, stray } = openConditionsIn(rest.slice(0, length));
  return stray ?? open[0] ?? length;
}

/** Where each `%if` starts that `text` leaves open, or its first line that belongs to an earlier `%if`. */
function openConditionsIn(text: string): { open: number[]; stray?: number } {
  const open: number[] = [];
  const conditions = /^[ \t]*%(if|elif|else|endif)(?:n?arch|n?os)?\b/gm;
  for (const { 1: word, index } of text.matchAll(conditions)) {
    if (word === "if") open.push(index);
    else if (open.length === 0) return { open, stray: index };
    else if (word === "endif") open.pop();
  }
  return { open };
}
