/** The process's exit statuses. */
export const Exit = {
  done: 0,
  refused: 1,
  usage: 2,
  cannotAnswer: 3,
  nothingToRelease: 4,
} as const;

/** One of the values of {@linkcode Exit}. */
export type ExitStatus = typeof Exit[keyof typeof Exit];

/** A failure that the user can mend: the message is the cause, `details` hold the remedy. */
export class AnnotagError extends Error {
  override readonly name = "AnnotagError";

  constructor(
    readonly status: ExitStatus,
    message: string,
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }

  /** Records the failure that led to this one. */
  because(cause: unknown): this {
    this.cause = cause;
    return this;
  }
}

/** The user's pattern, schema or template that is running. */
export interface Culprit {
  /** What a refusal calls it. */
  name: string;
  /** Set unless it is a pattern. */
  kind?: "schema" | "template";
}

/** A user's pattern, schema or template was stopped. It says nothing about the input. */
export class Overrun extends AnnotagError {
  constructor({ name, kind }: Culprit, limit: "time" | "memory") {
    super(Exit.usage, `${name} is over the ${limit} limit`, [
      limit === "time" && !kind
        ? "Simplify it. The usual cause is a repeat inside a repeat, such as (\\w+\\s?)+ for [\\w\\s]+."
        : "Simplify it, or give it less to work on. Look for a part that repeats or refers to itself.",
    ]);
  }
}

/** A version that cannot be parsed or spelt. `reason` says why, without naming it. */
export class UnfitVersion extends AnnotagError {
  constructor(what: string, readonly reason: string, remedy: string) {
    super(Exit.refused, `${what}: ${reason}`, [remedy]);
  }
}

/** The answer is no, or the input is not acceptable. */
export function refused(message: string, ...details: string[]): AnnotagError {
  return new AnnotagError(Exit.refused, message, details);
}

/** The command line or the configuration is wrong. */
export function badUsage(message: string, ...details: string[]): AnnotagError {
  return new AnnotagError(Exit.usage, message, details);
}

/** The repository does not hold the answer. */
export function cannotAnswer(message: string, ...details: string[]): AnnotagError {
  return new AnnotagError(Exit.cannotAnswer, message, details);
}

/** The message of anything that can be thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether a failure is one that the caller has an answer for. */
export type Expected = (error: unknown) => boolean;

/** Expects errors of these classes. */
export function causedBy(...causes: (new (...args: never[]) => Error)[]): Expected {
  return (error) => causes.some((cause) => error instanceof cause);
}

/**
 * The result of `action`, or `undefined` if it fails as expected. Any other error is thrown.
 * By default it expects an {@linkcode AnnotagError} about the input.
 */
export function attempt<T>(action: () => Promise<T>, expected?: Expected): Promise<T | undefined>;
export function attempt<T>(action: () => T, expected?: Expected): T | undefined;
export function attempt(action: () => unknown, expected: Expected = isAboutInput): unknown {
  const recover = (error: unknown): undefined => {
    if (!expected(error)) throw error;
  };
  try {
    const result = action();
    return result instanceof Promise ? result.catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}

function isAboutInput(error: unknown): boolean {
  return error instanceof AnnotagError && !(error instanceof Overrun);
}
