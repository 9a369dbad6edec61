import { parseTagObject } from "../annotation/tag_object.ts";
import { LIMITS } from "../document/document.ts";
import { AnnotagError } from "../errors.ts";
import { readObjects } from "../git/objects.ts";
import type { TagRef } from "../git/refs.ts";
import type { Project } from "../release/project.ts";
import { readStartInside } from "../system/door.ts";
import { infoOf } from "../system/read_file.ts";
import { removeFile, writeFile } from "../system/write_file.ts";
import { decode } from "../text/decode.ts";
import { shellQuote } from "../text/shell.ts";

/** A file in the git directory that holds a tag's text until the tag is safely out. */
export class KeptText {
  #path: string | undefined;

  constructor(private readonly gitDirectory: string, private readonly name: string) {}

  /** Where the text is, if it has been saved. */
  get path(): string | undefined {
    return this.#path;
  }

  /**
   * Saves `text`, never over another that an earlier run left, and gives the path. A text that
   * `isFinal` will be neither edited nor discarded, so it may share a file that holds the same.
   */
  save(text: string, { isFinal = false } = {}): string {
    const stem = `${this.gitDirectory}/ANNOTAG_${this.name.replace(/[^\w.-]/g, "_")}`;
    const extension = /^summary *=/m.test(text) ? "toml" : "yaml";
    for (let copy = 1; !this.#path; copy++) {
      const path = `${stem}${copy > 1 ? `-${copy}` : ""}.${extension}`;
      const holdsText = (): boolean =>
        decode(readStartInside(this.gitDirectory, path, LIMITS.bytes)!).text === text;
      if (!infoOf(path) || isFinal && holdsText()) this.#path = path;
    }
    writeFile({ path: this.#path, content: text });
    return this.#path;
  }

  /** Removes the file. */
  discard(): void {
    if (this.#path && infoOf(this.#path)) removeFile(this.#path);
    this.#path = undefined;
  }
}

/** The message of each of the annotated `tags`, without its signature. */
export async function storedTextsOf({ git }: Project, tags: readonly TagRef[]): Promise<string[]> {
  const objects = await readObjects(git, tags.map(({ object }) => object));
  return objects.map((object) => decode(parseTagObject(object!.bytes).message).text);
}

/** Saves the message of each of `tags`, and gives the paths. */
export async function keepTextsOf(project: Project, tags: readonly TagRef[]): Promise<string[]> {
  const texts = await storedTextsOf(project, tags);
  const { gitDirectory } = project.repository;
  return tags.map(({ name }, index) =>
    new KeptText(gitDirectory, name).save(texts[index], { isFinal: true })
  );
}

/** A failure whose details already say where the text was saved. */
class FailureWithBackup extends AnnotagError {}

/** `error`, with the way to go on from each text that was saved. */
export function withKeptText(error: unknown, kept: readonly KeptText[]): unknown {
  if (!(error instanceof AnnotagError)) return error;
  const hints = kept.flatMap(({ path }) =>
    path
      ? `The text is kept. To continue editing it, run the command again with: --edit --file ${
        shellQuote(path)
      }`
      : []
  );
  if (hints.length === 0) return error;
  return new FailureWithBackup(error.status, error.message, [...error.details, ...hints]).because(
    error,
  );
}

/** Runs `work`. If it fails, `text`, which came from standard input and exists nowhere else, is saved. */
export async function keepingTypedText(
  gitDirectory: string,
  text: string | undefined,
  work: () => Promise<void>,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (text === undefined || error instanceof FailureWithBackup) throw error;
    const kept = new KeptText(gitDirectory, "MESSAGE");
    kept.save(text);
    throw withKeptText(error, [kept]);
  }
}
