import { changedPackages, type NotePackages, packagesNamed } from "../../add/packages.ts";
import { noteKindOf } from "../../add/kind.ts";
import type { NoteWriter } from "../../add/writer.ts";
import { AnnotagError, badUsage, refused } from "../../errors.ts";
import { Project } from "../../release/project.ts";
import { writeInside } from "../../system/door.ts";
import { normaliseLineEnds } from "../../text/decode.ts";
import { abridged, printable, quoted } from "../../text/printable.ts";
import { suggestOrList } from "../../text/suggest.ts";
import { defineCommand } from "../command.ts";
import { CONFIG_FLAG } from "../flags.ts";
import { ask, canAsk } from "../question.ts";
import { printLines, report } from "../terminal.ts";

export default defineCommand({
  brief: "Write a note about a change, for the next release",
  description: "It writes a changeset, a towncrier or scriv file, or a line under Unreleased, " +
    "as the project does, and prints the file's path. On a terminal it asks for what is missing.",
  examples: [
    "annotag add",
    "annotag add fixed -m 'Empty input no longer crashes.' --issue 412",
    "annotag add minor -m 'Read settings from the environment.' --package core --package cli",
  ],
  arguments: [{
    name: "CATEGORY",
    brief:
      "A category such as fixed, a type of the project's own, or a changeset's major, minor or patch",
    optional: true,
  }],
  flags: {
    "message": { short: "m", value: "TEXT", brief: "The note" },
    "issue": { value: "ID", brief: "The issue or pull request that it refers to" },
    "package": { value: "NAME", brief: "A package that it is for", repeatable: true },
    ...CONFIG_FLAG,
  },
  async run(flags, [word], { options, inform }) {
    const issue = flags.issue?.replace(/^#/, "");
    if (issue !== undefined && !/^(?:[A-Za-z][A-Za-z\d]*-)?\d{1,15}$/.test(issue)) {
      throw badUsage(`${quoted(flags.issue!)} is not an issue number; write it as 412 or PROJ-412`);
    }
    const project = await Project.open({ ...options, package: undefined });
    const { root, packages: known, needsPackage, writersFor } = noteKindOf(project);
    const packages = flags.package || !needsPackage
      ? packagesNamed(known, flags.package ?? [])
      : await choosePackages(project, known);
    const writers = writersFor(packages);
    const chosen = word || chooseCategory(writers[0]);
    const categories = writers.map((writer) => chosen && categoryIn(writer, chosen));
    const text = flags.message === undefined ? chooseText() : textOf(flags.message);
    const notes = writers.map((writer, index) =>
      writer.write({ text, category: categories[index], packages, issue })
    );
    await writeInside(root, notes);
    printLines(notes.map(({ path }) => path));
    const owners = packages.length ? ` for ${packages.join(", ")}` : "";
    inform(`annotag: noted as ${notes[0].readAs}${owners}; commit it with your change`);
  },
});

async function choosePackages(project: Project, known: NotePackages): Promise<string[]> {
  if (known.names.length === 1) return known.names;
  const changed = await changedPackages(project, known);
  const all = `The packages: ${abridged(known.names, 20, "").join(", ")}`;
  if (!canAsk()) {
    throw badUsage(
      "say with --package which packages the note is for",
      changed.length
        ? `This branch changed: ${changed.map((name) => `--package ${name}`).join(" ")}`
        : all,
    );
  }
  if (changed.length === 0) report([all]);
  return answerTo(`Packages${changed.length ? ` [${changed.join(" ")}]` : ""}:`, (typed) => {
    const names = typed ? typed.split(/[\s,]+/).filter(Boolean) : changed;
    if (names.length === 0) throw badUsage("name at least one package");
    return packagesNamed(known, names);
  });
}

function chooseCategory(writer: NoteWriter): string | undefined {
  const choices = writer.categories.join(", ");
  if (!canAsk()) {
    if (writer.isPlainList) return undefined;
    throw badUsage("CATEGORY is missing", `Give one of: ${choices}`);
  }
  report([`The categories: ${choices}`]);
  return answerTo(
    `Category${writer.isPlainList ? " [none]" : ""}:`,
    (typed) => !typed && writer.isPlainList ? undefined : categoryIn(writer, typed),
  );
}

function categoryIn(writer: NoteWriter, word: string): string {
  const category = writer.categoryFor(word.toLowerCase());
  if (category) return category;
  throw badUsage(`unknown category ${quoted(word)}${suggestOrList(word, writer.categories)}`);
}

function chooseText(): string {
  if (!canAsk()) throw badUsage("give the note with -m TEXT");
  return answerTo("Note:", textOf);
}

function textOf(typed: string): string {
  const text = printable(normaliseLineEnds(typed)).trim().replace(/^[-*] +(?=[^\n]+$)/, "");
  if (!text) throw badUsage("the note is empty; say what changed for users");
  if (/^[-*] /.test(text)) {
    throw badUsage("a note is one change; add each item of the list separately");
  }
  return text;
}

/** Asks until `accept` takes the answer. */
function answerTo<T>(prompt: string, accept: (typed: string) => T): T {
  for (;;) {
    const typed = ask(prompt);
    if (typed === undefined) throw refused("no note was written");
    try {
      return accept(typed);
    } catch (error) {
      if (!(error instanceof AnnotagError)) throw error;
      report([error.message]);
    }
  }
}
