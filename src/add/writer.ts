import { type AnnotagError, refused } from "../errors.ts";
import type { Bump } from "../model.ts";
import { categoryOfType, usualBump, type Vocabulary } from "../notes/note_types.ts";
import type { Project } from "../release/project.ts";

/** What a contributor wants to say. */
export interface NoteRequest {
  text: string;
  category?: string;
  packages: readonly string[];
  issue?: string;
}

/** A note that is ready to be saved, and that the reader has understood. */
export interface NewNote {
  /** From the top of the work tree. */
  path: string;
  content: string | Uint8Array;
  /** What the reader makes of it, such as `fixed`. */
  readAs: string;
}

/** Writes one kind of note. It saves nothing. */
export interface NoteWriter {
  /** The words that a note may be filed under. */
  categories: readonly string[];
  /** Whether the project lists its notes with no category. */
  isPlainList?: boolean;
  /** The one of `categories` that `word` means, if any. */
  categoryFor(word: string): string | undefined;
  write(request: NoteRequest): NewNote;
}

/** What the project calls its kinds of change. */
export function vocabularyOf({ config: { categories, settings } }: Project): Vocabulary {
  return { categories, types: settings["commits.types"] };
}

/** How far a note of `category` raises the version. */
export function bumpOf({ config }: Project, category: string): Bump {
  return Object.entries(config.settings["commits.bump"])
    .find(([name]) => name.toLowerCase() === category)?.[1] ?? usualBump(category);
}

/** The project's category that `word` means, as `fix` means `fixed`. */
export function categoryMeant(project: Project, word: string): string | undefined {
  const category = categoryOfType(word, vocabularyOf(project));
  return project.config.categories.find(({ name }) => name === category)?.name;
}

/** The text, with the issue after its first paragraph, for a kind of note that has no other place for it. */
export function textWithIssue({ text, issue }: NoteRequest): string {
  if (!issue) return text;
  return text.replace(
    /(?=\n *(?:\n|[-*+] |```)|$)/,
    ` (${/^\d+$/.test(issue) ? "#" : ""}${issue})`,
  );
}

/** The refusal of a note that a draft would not read as it was meant. */
export function misread(path: string, why: string): AnnotagError {
  return refused(
    `annotag would misread this note in ${path}: ${why}`,
    "Reword it, or write it by hand. Nothing was changed.",
  );
}
