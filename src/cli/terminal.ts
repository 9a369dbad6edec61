import { AnnotagError, Exit, type ExitStatus, messageOf } from "../errors.ts";
import { permissionRemedy } from "../system/failures.ts";
import { isTerminal, showsColour, writeTo } from "../system/streams.ts";
import { writeFile } from "../system/write_file.ts";
import { printable } from "../text/printable.ts";

/** Writes the answer, to stdout or to the file that `-o` names. */
export function print(content: string | Uint8Array, output?: string): void | Promise<void> {
  return output === undefined || output === "-" || output === "/dev/stdout"
    ? writeTo("stdout", content)
    : writeFile({ path: output, content });
}

/** Writes an answer that is lines of text. */
export function printLines(lines: readonly string[]): void {
  print(joinLines(lines));
}

/** Writes lines to stderr, whatever the verbosity. */
export function report(lines: readonly string[]): void {
  writeTo("stderr", joinLines(lines));
}

/** A line that is plain, or stands out where colour is shown. */
export type StyledLine = string | { bold: string };

/** Like {@linkcode report}, for lines that may stand out. */
export function reportStyled(lines: readonly StyledLine[]): void {
  const texts = lines.map((line) =>
    typeof line === "string" ? printable(line) : label(printable(line.bold), 39)
  );
  writeTo("stderr", `${texts.join("\n")}\n`);
}

/** What a command may say beside its answer. */
export interface Voice {
  /** Whether `-q` was given. */
  isQuiet: boolean;
  /** Says what was done, unless `-q` was given. */
  inform(...lines: string[]): void;
  /** Says what was guessed, once, unless `-q` was given. */
  warn(message: string): void;
  /** Counts on one line, which is wiped at the end. Only a terminal gets it. */
  showProgress(done: number, total: number, work?: string): void;
  /** Shows a command under `--verbose`. */
  trace(command: string): void;
}

/** The voice of one run. */
export function voiceFor({ quiet, verbose }: { quiet: boolean; verbose: boolean }): Voice {
  const warned = new Set<string>();
  return {
    isQuiet: quiet,
    inform(...lines): void {
      if (!quiet) report(lines);
    },
    warn(message): void {
      if (quiet || warned.has(message)) return;
      warned.add(message);
      writeTo("stderr", `annotag: ${label("warning", 33)}: ${printable(message)}\n`);
    },
    showProgress(done, total, work = "writing tag"): void {
      if (quiet || !isTerminal("stderr")) return;
      writeTo(
        "stderr",
        `\rannotag: ${work} ${done} of ${total}${done === total ? "\r\x1b[K" : ""}`,
      );
    },
    trace(command): void {
      if (verbose) report([`+ ${command}`]);
    },
  };
}

/** Reports a failure, and gives the exit status for it. */
export function reportError(error: unknown, verbose = false): ExitStatus {
  writeTo("stderr", `annotag: ${label("error", 31)}: ${printable(messageOf(error))}\n`);
  const remedy = permissionRemedy(error);
  if (remedy) report([remedy]);
  else if (error instanceof AnnotagError) report(error.details);
  else if (!verbose) {
    report(["This may be a fault in annotag; --verbose shows where it happened."]);
  }
  if (verbose && error instanceof Error) report([error.stack ?? ""]);
  return error instanceof AnnotagError ? error.status : Exit.cannotAnswer;
}

function label(word: string, colour: number): string {
  return showsColour() ? `\x1b[1;${colour}m${word}\x1b[0m` : word;
}

function joinLines(lines: readonly string[]): string {
  return lines.length ? `${printable(lines.join("\n"))}\n` : "";
}
