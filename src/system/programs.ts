import { concatBytes, encode } from "../text/decode.ts";
import type { Wiring } from "./back_end.ts";
import { codeOf } from "./failures.ts";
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

async function run(command: readonly string[], wiring: Wiring): Promise<number> {
  try {
    return await runtime.run(command, wiring);
  } catch (error) {
    throw codeOf(error) === "ENOENT" ? new ProgramNotFound(command[0]) : error;
  }
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}
