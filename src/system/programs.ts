import { cannotAnswer } from "../errors.ts";
import { concatBytes, encode } from "../text/decode.ts";
import type { Wiring } from "./back_end.ts";
import { codeOf } from "./failures.ts";
import { findProgram } from "./find_program.ts";
import { runtime } from "./runtime.ts";
import { isTerminal, writeTo } from "./streams.ts";
import { allVariables } from "./variables.ts";

/** Whether programs are started by Windows, which limits their command lines. */
export function isOnWindows(): boolean {
  return runtime.isWindows;
}

/** What a program left behind. */
export interface Finished {
  code: number;
  stdout: Uint8Array;
  stderr: Uint8Array;
}

/** How a program is run. */
export interface ProgramOptions {
  /** Added to the environment. */
  variables: Record<string, string>;
  input?: string | Uint8Array;
  /** Given the output piece by piece, which is then not kept. It may end the program. */
  take?: (chunk: Uint8Array, stop: () => void) => void;
}

/** The program is not on the PATH. */
export class ProgramNotFound extends Error {}

/** Runs a program to its end, whatever its exit status. */
export async function runProgram(
  command: readonly string[],
  { variables, input, take }: ProgramOptions,
): Promise<Finished> {
  const [stdout, stderr]: Uint8Array[][] = [[], []];
  const code = await run(command, {
    variables,
    input: typeof input === "string" ? encode(input) : input,
    stdout: take ?? ((chunk) => stdout.push(chunk)),
    stderr: (chunk) => stderr.push(chunk),
    mayCollect: !take,
  });
  return { code, stdout: joined(stdout), stderr: joined(stderr) };
}

/** Runs a program for the user to see and answer, and gives its exit status. */
export function runAttended(
  command: readonly string[],
  variables: Record<string, string>,
): Promise<number> {
  return run(command, {
    variables,
    input: isTerminal("stdin") ? "inherit" : undefined,
    // What another program prints is not annotag's answer.
    stdout: isTerminal("stdout") ? "inherit" : (chunk) => writeTo("stderr", chunk),
    stderr: "inherit",
  });
}

/**
 * The variables that a program must be started with. Deno's permission to run only git lapses when a
 * loader variable is set, as under fakeroot. The rest must stay: they show a hook the quarantined objects.
 */
export function withoutLoaderVariables(): Record<string, string> {
  const names = Object.keys(allVariables()).filter((name) => /^(?:LD|DYLD)_/i.test(name));
  return Object.fromEntries(names.map((name) => [name, ""]));
}

async function run([name, ...args]: readonly string[], wiring: Wiring): Promise<number> {
  const program = findProgram(name);
  if (!program) throw new ProgramNotFound(name);
  try {
    return await runtime.run([program, ...args], wiring);
  } catch (error) {
    // Deno allows only the program that its own search found as it started.
    if (program !== name && error instanceof Error && error.name === "NotCapable") {
      throw cannotAnswer(
        `another ${name} comes before ${program} on the PATH, so Deno lets annotag start neither`,
        'Take empty and relative entries, such as ".", out of the PATH.',
      );
    }
    throw codeOf(error) === "ENOENT" ? new ProgramNotFound(name) : error;
  }
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}
