import { AnnotagError, cannotAnswer, Exit } from "../errors.ts";
import { currentFolder } from "../system/process.ts";
import {
  isOnWindows,
  ProgramNotFound,
  type ProgramOptions,
  runAttended,
  runProgram,
  withoutLoaderVariables,
} from "../system/programs.ts";
import { isAttended } from "../system/streams.ts";
import { concatBytes } from "../text/decode.ts";
import { shellCommand } from "../text/shell.ts";

/** How one git command is run. */
export interface RunOptions {
  input?: string | Uint8Array;
  /** Settings for this command alone. */
  config?: Record<string, string>;
  /** Added to its environment. */
  variables?: Record<string, string>;
}

/** What a git command left behind. */
export interface GitResult {
  code: number;
  stdout: Uint8Array;
  stderr: string;
}

const decoder = new TextDecoder();

/** The longest command line that Windows starts. */
const LONGEST_COMMAND = 32_767;
/** The line starts with the full path of git. */
const LONGEST_PROGRAM_PATH = 260;

const LOADER_FAILURE = /shared librar|symbol lookup|Library not loaded|not found \(required by/;
const DAMAGE = /corrupt|is empty|bad object|not a tree object|inflate:|unable to (?:read|unpack)/;
const RESTORE =
  "Restore it from a remote or a backup, or clone afresh. To see all the damage, run: git fsck";

/** git is not on the PATH. */
export class GitNotFound extends AnnotagError {}

/** The folder is in no repository. */
export class NoRepository extends AnnotagError {}

/** The one place that starts git. */
export class Git {
  #env: Record<string, string> | undefined;

  constructor(
    readonly directory: string = ".",
    private readonly trace?: (command: string) => void,
    /** The user named `directory` as a git directory, which `safe.bareRepository` then allows. */
    private readonly isGitDirectory = false,
  ) {}

  /** Runs git, whatever its exit status. */
  run(args: readonly string[], options: RunOptions = {}): Promise<GitResult> {
    return this.#run(args, options);
  }

  /** Hands each NUL-terminated record of git's output to `take`, as it arrives. */
  async records(
    args: readonly string[],
    input: string | undefined,
    take: (record: Uint8Array) => void,
  ): Promise<void> {
    let pieces: Uint8Array[] = [];
    await this.#stream(args, input, (chunk) => {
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
      return false;
    });
  }

  /** Shows `isEnough` each line of git's output, which must be ASCII, and stops git when it says so. */
  async linesUntil(
    args: readonly string[],
    input: string | undefined,
    isEnough: (line: string) => boolean,
  ): Promise<void> {
    let unfinished = "";
    await this.#stream(args, input, (chunk) => {
      const lines = (unfinished + decoder.decode(chunk)).split("\n");
      unfinished = lines.pop()!;
      return lines.some((line) => isEnough(line));
    });
  }

  /** Like `bytes`, but git is stopped once its first line shows that the rest is not wanted. */
  async bytesUnless(
    args: readonly string[],
    input: string,
    isEnough: (line: string) => boolean,
  ): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    await this.#stream(
      args,
      input,
      (chunk) =>
        pieces.push(chunk) === 1 && isEnough(textOf(chunk.subarray(0, chunk.indexOf(0x0a)))),
    );
    return concatBytes(pieces);
  }

  /** Runs git for the user to see and answer, and gives its exit status. Without a terminal it asks nothing. */
  async interactive(args: readonly string[]): Promise<number> {
    // A push takes its tags only as arguments, so elsewhere it may be longer.
    return await runAttended(this.#command(args, isOnWindows() ? LONGEST_COMMAND : Infinity), {
      ...withoutLoaderVariables(),
      ...isAttended() ? {} : { GIT_TERMINAL_PROMPT: "0" },
    }).catch(explainMissingGit);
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
      const folder = this.directory === "." ? currentFolder() : this.directory;
      return new NoRepository(Exit.cannotAnswer, `${folder} is not in a git repository`, [
        "Run annotag inside a clone, name one with -C DIR, or start one with: git init",
      ]);
    }
    // uv keeps git from looking above its cache with an empty `.git` file.
    const fence = /invalid gitfile format: (.*)/.exec(stderr)?.[1];
    if (fence) {
      return new NoRepository(Exit.cannotAnswer, `${fence} leads to no git repository`, [
        "Run annotag inside a clone, or in a source archive that has its version.",
      ]);
    }
    const bare = /cannot use bare repository '(.*)'/.exec(stderr)?.[1];
    if (bare) {
      return cannotAnswer(
        `git uses the bare repository ${bare} only when it is named, because of safe.bareRepository`,
        "If you trust it, name it with -C DIR, or if it is inside a checkout, with GIT_DIR.",
      );
    }
    const broken = /bad ref (refs\/\S+)/.exec(stderr)?.[1];
    if (broken) return damaged(broken);
    const said = stderr.trim().split("\n").filter(Boolean).map((line) => `  ${line}`);
    const emptied = Object.keys(withoutLoaderVariables()).join(", ");
    return cannotAnswer(
      `git ${args[0]} failed with status ${code}`,
      ...said,
      ...emptied && (code === 127 || LOADER_FAILURE.test(stderr))
        ? [
          `annotag starts git with ${emptied} empty, as its permission to run only git demands.`,
          "If git needs that, put a script named git first on the PATH, which sets it and starts the real one.",
        ]
        : DAMAGE.test(stderr)
        ? [RESTORE]
        : [],
    );
  }

  /** Hands git's output to `isEnough` piece by piece, and stops git when it says so. */
  async #stream(
    args: readonly string[],
    input: string | undefined,
    isEnough: (chunk: Uint8Array) => boolean,
  ): Promise<void> {
    let stopped = false;
    const result = await this.#run(args, { input }, (chunk, stop) => {
      if (!stopped && (stopped = isEnough(chunk))) stop();
    });
    if (result.code !== 0 && !stopped) throw this.failure(args, result);
  }

  async #run(
    args: readonly string[],
    { input, config, variables }: RunOptions,
    take?: ProgramOptions["take"],
  ): Promise<GitResult> {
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
    const settings = Object.entries(config ?? {}).flatMap((entry) => ["-c", entry.join("=")]);
    const { code, stdout, stderr } = await runProgram(
      this.#command(["--no-replace-objects", ...settings, ...args]),
      { variables: { ...this.#env, ...variables }, input, take },
    ).catch(explainMissingGit);
    return { code, stdout, stderr: decoder.decode(stderr) };
  }

  /** The limit holds on every system, so that a command which outgrows Windows shows anywhere. */
  #command(args: readonly string[], limit = LONGEST_COMMAND): string[] {
    this.trace?.(shellCommand("git", ...args));
    const command = [
      "git",
      ...this.directory === "." ? [] : ["-C", this.directory],
      ...this.isGitDirectory ? ["--git-dir=."] : [],
      ...args,
    ];
    // Each word may need two quotes and a space, and each quote or backslash in it an escape.
    const length = command.join('" "').length + (command.join("").match(/["\\]/g)?.length ?? 0);
    if (LONGEST_PROGRAM_PATH + length <= limit) return command;
    throw cannotAnswer(
      `a git command would be over ${limit} characters long, which Windows does not allow`,
      args[0] === "push"
        ? "Set release.tagsPerPush, to push fewer tags at a time."
        : "If a package has very many paths, name their folder or use a wildcard.",
    );
  }
}

/** The error for a ref or an object that git cannot read. */
export function damaged(name: string): AnnotagError {
  return cannotAnswer(`${name} is damaged, or points at an object that is missing`, RESTORE);
}

function explainMissingGit(error: unknown): never {
  if (!(error instanceof ProgramNotFound)) throw error;
  const remedy = "Install git 2.31 or later, and put it on the PATH.";
  throw new GitNotFound(Exit.cannotAnswer, "git was not found", [remedy]);
}

/** Output as text, without the final newline. */
export function textOf(stdout: Uint8Array): string {
  return decoder.decode(stdout.at(-1) === 0x0a ? stdout.subarray(0, -1) : stdout);
}
