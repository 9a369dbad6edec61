/** A standard stream. */
export type Stream = "stdin" | "stdout" | "stderr";

/** The signals that annotag listens for or sends. */
export type Signal = "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGBREAK" | "SIGURG";

/** What is at a path. */
export interface FileInfo {
  isFile: boolean;
  isDirectory: boolean;
  isSymlink: boolean;
  size: number;
  mode: number | null;
  uid: number | null;
  gid: number | null;
  mtime: Date | null;
}

/** Fills `into` with the next bytes, and tells how many. 0 is the end. */
export type Read = (into: Uint8Array) => number;

/** A program's environment, on top of annotag's own, and where its streams lead. */
export interface Wiring {
  variables: Record<string, string>;
  /** What it reads; without any, nothing. */
  input?: Uint8Array | "inherit";
  /** Given the output piece by piece. It may end the program. */
  stdout: "inherit" | ((chunk: Uint8Array, stop: () => void) => void);
  stderr: "inherit" | ((chunk: Uint8Array) => void);
  /** The output is of no use before the program ends. */
  mayCollect?: boolean;
}

/**
 * All that the rest of `system/` asks of Deno or Node. A failure is an error whose `code` is the
 * system's, such as `ENOENT`.
 */
export interface BackEnd {
  readonly isWindows: boolean;

  stat(path: string): FileInfo;
  /** A link is not followed. It need not throw for what is missing, since an error is slow. */
  lstat(path: string): FileInfo | undefined;
  namesIn(folder: string): string[];
  realPath(path: string): string;
  readLink(path: string): string;
  reading<T>(path: string, use: (read: Read) => T): T;
  writeFile(path: string, bytes: Uint8Array, options?: { createNew: boolean }): void;
  makeFolders(path: string): void;
  makeTemporaryFolder(prefix: string): string;
  chmod(path: string, mode: number): void;
  /** With `null`, the user stays. */
  chown(path: string, uid: number | null, gid: number): void;
  rename(from: string, to: string): void;
  /** Removes a file, a link or an empty folder. */
  remove(path: string): void;
  removeTree(path: string): void;

  isTerminal(stream: Stream): boolean;
  readStdin: Read;
  /** Writes some of `bytes`, and tells how many. */
  write(stream: "stdout" | "stderr", bytes: Uint8Array): number;

  variable(name: string): string | undefined;
  allVariables(): Record<string, string>;
  setVariable(name: string, value: string): void;

  commandLine(): readonly string[];
  /** The words that start this very program, without relying on the PATH. */
  ownCommand(): string[];
  currentFolder(): string;
  enterFolder(path: string): void;
  exit(status: number): never;
  /** The status if the process ends for want of anything to wait for. */
  presetStatus(status: number): void;

  /** Listens until the result is called. */
  onSignal(signal: Signal, listener: () => void): () => void;
  signalSelf(signal: Signal): void;

  /** Runs a program until its streams close, and gives its status: 128 and the number, if a signal ended it. */
  run(command: readonly string[], wiring: Wiring): Promise<number>;

  /** Node's own means to measure and stop scripts, which Deno has too. */
  engine(): Engine;
}

/** The parts of `node:process` and `node:vm` that the watchdog needs. */
export interface Engine {
  cpuUsage(): { user: number; system: number };
  residentBytes(): number;
  evaluate(code: string, options: { timeout: number; displayErrors: boolean }): unknown;
}
