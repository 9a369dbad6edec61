import { schemeOf } from "../../config/scheme.ts";
import { nearbyConfig } from "../../config/open.ts";
import { AnnotagError, badUsage, Exit } from "../../errors.ts";
import { renderTable } from "../../render/list.ts";
import { readInput } from "../../system/read_file.ts";
import { decode } from "../../text/decode.ts";
import { quoted, toJson } from "../../text/printable.ts";
import { convert } from "../../version/spell/convert.ts";
import { bump, fieldsOf, reset, set } from "../../version/spell/fields.ts";
import { format } from "../../version/spell/format.ts";
import { parseRange } from "../../version/range/range.ts";
import { orderWarning, STYLES } from "../../version/spell/styles.ts";
import { type Scheme, Version } from "../../version/version.ts";
import { type Argument, type Command, type CommandGroup, defineCommand } from "../command.ts";
import { CONFIG_FLAG, JSON_FLAG, PRERELEASES_FLAG, TAG_FLAGS } from "../flags.ts";
import { print, printLines } from "../terminal.ts";

const FLAGS = { scheme: TAG_FLAGS.scheme, ...CONFIG_FLAG };
const VERSION = { name: "VERSION", brief: "A version of the scheme" };
const FIELD = {
  name: "FIELD",
  brief:
    "major, minor, patch, revision, stage, pre, pre_minor, patchlevel, patchlevel_minor or build",
};

/** Reads a version that may have a tag's `v`, where nothing is written back from it. */
function parseLeniently(text: string, scheme: Scheme): Version {
  return Version.tryParse(text, scheme) ?? Version.parse(text.replace(/^v(?=\d)/, ""), scheme);
}

/** A command that prints one thing about one version. */
function calculation(
  brief: string,
  example: string,
  more: Argument,
  work: (version: Version, words: string[]) => unknown,
): Command {
  return defineCommand({
    brief,
    examples: [`annotag calc ${example}`],
    arguments: [VERSION, more],
    flags: FLAGS,
    run: async (_flags, [text, ...words], { options }) =>
      print(`${work(Version.parse(text, (await nearbyConfig(options)).scheme), words)}\n`),
  });
}

function assignmentOf(word: string): [string, string] {
  const [, field, value] = /^([^=]+)=(.*)$/.exec(word) ?? [];
  if (!field) throw badUsage(`expected FIELD=VALUE, such as minor=3, not ${quoted(word)}`);
  return [field, value];
}

const commands = {
  parse: defineCommand({
    brief: "Print a version's fields, or say what is wrong with it",
    examples: ["annotag calc parse 1.3.0-rc.1 --json"],
    arguments: [VERSION],
    flags: { ...JSON_FLAG, ...FLAGS },
    async run(flags, [text], { options }) {
      const version = Version.parse(text, (await nearbyConfig(options)).scheme);
      const fields = { ...version.toJSON(), ...fieldsOf(version), prerelease: version.prerelease };
      const rows = Object.entries(fields).flatMap(([name, value]) =>
        value === null ? [] : [[`${name}:`, String(value)]]
      );
      print(flags.json ? toJson(fields) : renderTable(rows));
    },
  }),
  compare: defineCommand({
    brief: "Print <, = or >",
    examples: ["annotag calc compare 1.2b3 1.2.0-beta3 --scheme loose"],
    arguments: [{ ...VERSION, name: "A" }, { ...VERSION, name: "B" }],
    flags: FLAGS,
    async run(_flags, texts, { options }) {
      const { scheme } = await nearbyConfig(options);
      const [a, b] = texts.map((text) => parseLeniently(text, scheme));
      printLines(["<=>"[Math.sign(a.compare(b)) + 1]]);
    },
  }),
  sort: defineCommand({
    brief: "Sort the versions on standard input, one a line",
    examples: ["git tag --list 'v*' | annotag calc sort --reverse"],
    flags: { "reverse": { short: "r", brief: "Highest first" }, ...FLAGS },
    async run(flags, _args, { options }) {
      const { scheme } = await nearbyConfig(options);
      const entries: { line: string; version: Version }[] = [];
      for (
        const [index, untrimmed] of decode(readInput("-", Infinity)).text.split("\n").entries()
      ) {
        const line = untrimmed.trim();
        try {
          if (line) entries.push({ line, version: parseLeniently(line, scheme) });
        } catch (error) {
          throw error instanceof AnnotagError
            ? new AnnotagError(error.status, `line ${index + 1}: ${error.message}`, error.details)
            : error;
        }
      }
      const direction = flags.reverse ? -1 : 1;
      printLines(
        entries.sort((a, b) => direction * a.version.compare(b.version)).map(({ line }) => line),
      );
    },
  }),
  bump: calculation("Raise a field, and reset those after it", "bump 1.2.3 minor", {
    ...FIELD,
    brief: `${FIELD.brief}; or final, or last`,
  }, (version, [field]) => bump(version, field)),
  set: calculation(
    "Set fields, and leave the others",
    "set 1.2.3 pre=beta.1 build=7",
    { name: "FIELD=VALUE", brief: "A field and its new value", repeatable: true },
    (version, words) => set(version, Object.fromEntries(words.map(assignmentOf))),
  ),
  reset: calculation(
    "Reset a field and those after it",
    "reset 1.2.3 minor",
    FIELD,
    (version, [field]) => reset(version, field),
  ),
  convert: defineCommand({
    brief: "Write a version in a style, or in another scheme",
    description: "It exits with status 1 where meaning would be lost.",
    examples: ["annotag calc convert 1.3.0-rc.1 --style deb"],
    arguments: [VERSION],
    flags: {
      "style": { value: "NAME", brief: `A scheme, or one of ${STYLES.join(", ")}` },
      ...FLAGS,
    },
    async run(flags, [text], { options, warn }) {
      if (!flags.style) throw badUsage("name a style or a scheme with --style");
      const config = await nearbyConfig(options);
      const version = Version.parse(text, config.scheme);
      const style = STYLES.find((name) => name === flags.style);
      printLines([convert(version, style ?? schemeOf(config.settings, flags.style))]);
      const warning = style && orderWarning(version, style);
      if (warning) warn(warning);
    },
  }),
  format: calculation(
    "Fill a template with a version's fields",
    "format 1.4.0-beta.2 '{major}.{minor}[.{patch}][{stage:short}{pre:number}]'",
    { name: "TEMPLATE", brief: "Text with fields in braces" },
    (version, [template]) => format(version, template),
  ),
  satisfies: defineCommand({
    brief: "Exit with status 0 if a version is in a range, and 1 if not",
    examples: ["annotag calc satisfies 1.4.2 '>= 1.2 && < 2'"],
    arguments: [VERSION, { name: "RANGE", brief: "Such as ^1.2, ~> 1.2 or [1.0,2.0)" }],
    flags: { ...PRERELEASES_FLAG, ...FLAGS },
    async run(flags, [text, range], { options }) {
      const { scheme } = await nearbyConfig(options);
      const holds = parseRange(range, scheme, { includePrereleases: flags["include-prereleases"] });
      return holds(parseLeniently(text, scheme)) ? Exit.done : Exit.refused;
    },
  }),
};

export default {
  brief: "Compare, sort, bump and convert versions, with no repository",
  commands,
} satisfies CommandGroup;
