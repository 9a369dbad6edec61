import { type AnnotagError, cannotAnswer } from "../errors.ts";
import { concatBytes, encode } from "../text/decode.ts";
import { shellCommand } from "../text/shell.ts";

/** How one git command is run. */
export interface RunOptions {
  input?: string | Uint8Array;
  /** Settings for this command alone. */
  config?: Record<string, string>;
}

/** What a git command left behind. */
export interface GitResult {
  code: number;
  stdout: Uint8Array;
  stderr: string;
}

const decoder = new TextDecoder();

/** The one place that starts git. */
export class Git {
  #env: Record<string, string> | undefined;

  constructor(
    readonly directory: string = ".",
    private readonly trace?: (command: string) => void,
  ) {}

  /** Runs git, whatever its exit status. */
  async run(args: readonly string[], options: RunOptions = {}): Promise<GitResult> {
    const child = this.#start(args, options);
    const [{ code, stdout, stderr }] = await Promise.all([
      child.output(),
      feed(child, options.input),
    ]);
    return { code, stdout, stderr: decoder.decode(stderr) };
  }

  /** Hands each NUL-terminated record of git's output to `take`, as it arrives. */
  async records(
    args: readonly string[],
    input: string | undefined,
    take: (record: Uint8Array) => void,
  ): Promise<void> {
    const child = this.#start(args, { input });
    const rest = Promise.all([Array.fromAsync(child.stderr), child.status, feed(child, input)]);
    let pieces: Uint8Array[] = [];
    for await (const chunk of child.stdout) {
      let start = 0;
      for (let end; (end = chunk.indexOf(0, start)) !== -1; start = end + 1) {
        take(
          pieces.length
            ? concatBytes([...pieces, chunk.subarray(start, end)])
            : chunk.subarray(start, end),
        );
        pieces = [];
      }
      pieces.push(chunk.subarray(start));
    }
    const [stderr, { code }] = await rest;
    if (code !== 0) {
      throw this.failure(args, {
        code,
        stdout: new Uint8Array(),
        stderr: decoder.decode(concatBytes(stderr)),
      });
    }
  }

  /** Runs git for the user to see and answer, and gives its exit status. Without a terminal it asks nothing. */
  async interactive(args: readonly string[]): Promise<number> {
    const isAttended = Deno.stdin.isTerminal();
    const child = this.#spawn([...args], {
      env: { ...withoutLoaderVariables(), ...isAttended ? {} : { GIT_TERMINAL_PROMPT: "0" } },
      stdin: isAttended ? "inherit" : "null",
      stdout: Deno.stdout.isTerminal() ? "inherit" : "piped",
    });
    // What a hook prints is not annotag's answer.
    if (!Deno.stdout.isTerminal()) {
      await child.stdout.pipeTo(Deno.stderr.writable, { preventClose: true });
    }
    return (await child.status).code;
  }

  /** Runs git and gives its output. A failure becomes an error with its remedy. */
  async bytes(args: readonly string[], options?: RunOptions): Promise<Uint8Array> {
    const result = await this.run(args, options);
    if (result.code !== 0) throw this.failure(args, result);
    return result.stdout;
  }

  /** Like `bytes`, as text without the final newline. */
  async text(args: readonly string[], options?: RunOptions): Promise<string> {
    return textOf(await this.bytes(args, options));
  }

  /** Like `bytes`, as lines. */
  async lines(args: readonly string[], options?: RunOptions): Promise<string[]> {
    const text = await this.text(args, options);
    return text ? text.split("\n") : [];
  }

  /** Like `text`, for the commands that answer "none" with exit status 1. */
  async textIfAny(args: readonly string[], options?: RunOptions): Promise<string | undefined> {
    const result = await this.run(args, options);
    if (result.code > 1) throw this.failure(args, result);
    return result.code === 0 ? textOf(result.stdout) : undefined;
  }

  /** The error for a git command that failed. */
  failure(args: readonly string[], { code, stderr }: GitResult): AnnotagError {
    const unsafe = /(?:dubious ownership in repository at|unsafe repository \()\s?'(.*)'/.exec(
      stderr,
    );
    if (unsafe) {
      return cannotAnswer(
        `git does not trust ${unsafe[1]}, because another user owns it`,
        "If you trust it, run:",
        `  ${shellCommand("git", "config", "--global", "--add", "safe.directory", unsafe[1])}`,
      );
    }
    if (stderr.includes("not a git repository")) {
      return cannotAnswer(
        `${this.directory === "." ? Deno.cwd() : this.directory} is not in a git repository`,
        "Run annotag inside a clone, name one with -C DIR, or start one with: git init",
      );
    }
    const broken = /bad ref (refs\/\S+)/.exec(stderr)?.[1];
    if (broken) {
      return cannotAnswer(
        `${broken} is damaged, or points at an object that is missing`,
        "Restore it from a remote or a backup, or clone afresh. To see all the damage, run: git fsck",
      );
    }
    const said = stderr.trim().split("\n").filter(Boolean).map((line) => `  ${line}`);
    return cannotAnswer(`git ${args[0]} failed with status ${code}`, ...said);
  }

  #start(args: readonly string[], { input, config }: RunOptions): Deno.ChildProcess {
    this.#env ??= {
      ...withoutLoaderVariables(),
      // Messages are matched in English.
      LC_ALL: "C",
      LANGUAGE: "",
      // A reader must not rewrite the index.
      GIT_OPTIONAL_LOCKS: "0",
      // Flushing each line makes a long listing several times slower.
      GIT_FLUSH: "0",
      // Grafts and pathspec modes are personal, and would change the distance.
      GIT_GRAFT_FILE: "",
      GIT_LITERAL_PATHSPECS: "0",
      GIT_GLOB_PATHSPECS: "0",
      GIT_NOGLOB_PATHSPECS: "0",
      GIT_ICASE_PATHSPECS: "0",
      // Only `interactive` may ask for a password.
      GIT_TERMINAL_PROMPT: "0",
    };
    return this.#spawn(["--no-replace-objects", ...configArguments(config), ...args], {
      env: this.#env,
      stdin: input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    });
  }

  #spawn(args: string[], options: Deno.CommandOptions): Deno.ChildProcess {
    this.trace?.(shellCommand("git", ...args));
    const place = this.directory === "." ? [] : ["-C", this.directory];
    try {
      return new Deno.Command("git", { ...options, args: [...place, ...args] }).spawn();
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
      throw cannotAnswer("git was not found", "Install git 2.31 or later, and put it on the PATH.");
    }
  }
}

/** Output as text, without the final newline. */
export function textOf(stdout: Uint8Array): string {
  return decoder.decode(stdout.at(-1) === 0x0a ? stdout.subarray(0, -1) : stdout);
}

function configArguments(config: Record<string, string> = {}): string[] {
  return Object.entries(config).flatMap(([key, value]) => ["-c", `${key}=${value}`]);
}

// Deno's permission to run only git lapses when a loader variable is set, as under fakeroot.
// The rest of the environment must stay: it is what shows a hook the quarantined objects.
function withoutLoaderVariables(): Record<string, string> {
  const names = Object.keys(Deno.env.toObject()).filter((name) => /^(?:LD|DYLD)_/i.test(name));
  return Object.fromEntries(names.map((name) => [name, ""]));
}

async function feed(child: Deno.ChildProcess, input?: string | Uint8Array): Promise<void> {
  if (input === undefined) return;
  const writer = child.stdin.getWriter();
  try {
    await writer.write(
      (typeof input === "string" ? encode(input) : input) as Uint8Array<ArrayBuffer>,
    );
    await writer.close();
  } catch {
    // git stopped reading, and its exit status says why.
  }
}
