import "./node_polyfills.ts";
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import { join } from "node:path";
import { isatty } from "node:tty";
import { runInThisContext } from "node:vm";
import type { BackEnd, FileInfo, Wiring } from "./back_end.ts";
import { pause } from "./pause.ts";

// Importing it would read each of its properties, and so open the standard streams.
const { process } = globalThis;
const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 };

/** annotag on Node 18 or later. */
export const backEnd: BackEnd = {
  isWindows: process.platform === "win32",

  stat: (path) => infoFrom(fs.statSync(path)),
  lstat(path) {
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    return stats && infoFrom(stats);
  },
  namesIn: (folder) => fs.readdirSync(folder),
  // The other one takes out ".." before it follows links.
  realPath: (path) => fs.realpathSync.native(path),
  readLink: (path) => fs.readlinkSync(path),
  reading(path, use) {
    const descriptor = fs.openSync(path, "r");
    try {
      return use((into) => fs.readSync(descriptor, into));
    } finally {
      fs.closeSync(descriptor);
    }
  },
  writeFile: (path, bytes, options) =>
    fs.writeFileSync(path, bytes, { flag: options?.createNew ? "wx" : "w" }),
  makeFolders: (path) => void fs.mkdirSync(path, { recursive: true }),
  makeTemporaryFolder: (prefix) => fs.mkdtempSync(join(os.tmpdir(), prefix)),
  chmod: (path, mode) => fs.chmodSync(path, mode),
  chown: (path, uid, gid) => fs.chownSync(path, uid ?? -1, gid),
  rename: (from, to) => fs.renameSync(from, to),
  remove: (path) => fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path),
  removeTree: (path) => fs.rmSync(path, { recursive: true }),

  isTerminal: (stream) => isatty(DESCRIPTORS[stream]),
  readStdin: (into) => whenReady(() => fs.readSync(DESCRIPTORS.stdin, into)),
  write(stream, bytes) {
    if (!backEnd.isWindows || !backEnd.isTerminal(stream)) {
      return whenReady(() => fs.writeSync(DESCRIPTORS[stream], bytes));
    }
    // A console reads raw bytes in its own code page. Node's stream converts them, and writes at once.
    process[stream].write(bytes);
    return bytes.length;
  },

  variable: (name) => process.env[name],
  allVariables: () => ({ ...process.env as Record<string, string> }),
  setVariable: (name, value) => void (process.env[name] = value),

  commandLine: () => process.argv.slice(2),
  ownCommand: () =>
    process.getBuiltinModule?.("node:sea")?.isSea()
      ? [process.execPath]
      : [process.execPath, fs.realpathSync.native(process.argv[1])],
  currentFolder: () => process.cwd(),
  enterFolder: (path) => process.chdir(path),
  exit: (status) => process.exit(status),
  presetStatus: (status) => void (process.exitCode = status),

  onSignal(signal, listener) {
    process.on(signal, listener);
    return () => void process.off(signal, listener);
  },
  signalSelf: (signal) => void process.kill(process.pid, signal),

  run,
  engine: () => ({
    cpuUsage: () => process.cpuUsage(),
    residentBytes: () => process.memoryUsage.rss(),
    evaluate: runInThisContext,
  }),
};

function infoFrom(stats: fs.Stats): FileInfo {
  return {
    isFile: stats.isFile(),
    isDirectory: stats.isDirectory(),
    isSymlink: stats.isSymbolicLink(),
    size: stats.size,
    mode: stats.mode,
    uid: stats.uid,
    gid: stats.gid,
    mtime: stats.mtime,
  };
}

/** Waits for a stream that another program has set not to block. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // That is how a pipe ends on Windows.
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      pause(1);
    }
  }
}

function run([program, ...args]: readonly string[], wiring: Wiring): Promise<number> {
  const { variables, input, stdout, stderr } = wiring;
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      env: { ...process.env, ...variables },
      stdio: [input, stdout, stderr].map((end) =>
        end === undefined ? "ignore" : end === "inherit" ? end : "pipe"
      ),
    });
    const stop = (): void => void child.kill();
    for (const name of ["stdout", "stderr"] as const) {
      const take = wiring[name];
      if (take === "inherit") continue;
      child[name]?.on("data", ({ buffer, byteOffset, length }: Uint8Array) => {
        try {
          // A Buffer's slice() makes no copy, so none may get out.
          take(new Uint8Array(buffer, byteOffset, length), stop);
        } catch (error) {
          stop();
          reject(error);
        }
      });
    }
    // If the program stops reading, its exit status says why.
    child.stdin?.on("error", () => {}).end(input);
    child.on("error", reject);
    child.on("close", (code, signal) => resolve(code ?? 128 + os.constants.signals[signal!]));
  });
}
