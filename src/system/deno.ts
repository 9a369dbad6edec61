import { attempt, causedBy } from "../errors.ts";
import type { BackEnd, Engine, Wiring } from "./back_end.ts";
import { RUN_ARGUMENTS } from "./deno_flags.ts";
import { isSystemFailure } from "./failures.ts";

/** annotag on Deno, with none of its Node layer, which is slow to start. */
export const backEnd: BackEnd = {
  isWindows: Deno.build.os === "windows",

  stat: (path) => Deno.statSync(path),
  lstat: (path) => Deno.lstatSync(path),
  namesIn: (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name),
  realPath: (path) => Deno.realPathSync(path),
  readLink: (path) => Deno.readLinkSync(path),
  reading(path, use) {
    const file = Deno.openSync(path);
    try {
      return use((into) => file.readSync(into) ?? 0);
    } finally {
      file.close();
    }
  },
  writeFile: (path, bytes, options) => Deno.writeFileSync(path, bytes, options),
  makeFolders: (path) => Deno.mkdirSync(path, { recursive: true }),
  makeTemporaryFolder: (prefix) => Deno.makeTempDirSync({ prefix }),
  chmod: (path, mode) => Deno.chmodSync(path, mode),
  chown: (path, uid, gid) => Deno.chownSync(path, uid, gid),
  rename: (from, to) => Deno.renameSync(from, to),
  remove: (path) => Deno.removeSync(path),
  removeTree: (path) => Deno.removeSync(path, { recursive: true }),

  isTerminal: (stream) => Deno[stream].isTerminal(),
  readStdin: (into) => Deno.stdin.readSync(into) ?? 0,
  write(stream, bytes) {
    try {
      return Deno[stream].writeSync(bytes);
    } catch (error) {
      if (error instanceof Deno.errors.WouldBlock) return 0;
      throw error;
    }
  },

  variable: (name) => Deno.env.get(name),
  allVariables: () => Deno.env.toObject(),
  setVariable: (name, value) => Deno.env.set(name, value),

  commandLine: () => Deno.args,
  ownCommand,
  currentFolder: () => Deno.cwd(),
  enterFolder: (path) => Deno.chdir(path),
  exit: (status) => Deno.exit(status),
  presetStatus: (status) => void (Deno.exitCode = status),

  onSignal(signal, listener) {
    Deno.addSignalListener(signal, listener);
    return () => Deno.removeSignalListener(signal, listener);
  },
  signalSelf: (signal) => Deno.kill(Deno.pid, signal),

  run,
  engine,
};

function ownCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const path = decodeURIComponent(new URL(Deno.mainModule).pathname).replace(
    /^\/(?=[A-Za-z]:)/,
    "",
  );
  // Unbundled, the source needs the import map that lies beside it.
  const flags = RUN_ARGUMENTS.filter((flag) => flag !== "--no-config" || !path.endsWith(".ts"));
  return [Deno.execPath(), ...flags, path];
}

async function run([program, ...args]: readonly string[], wiring: Wiring): Promise<number> {
  const { variables, input, stdout, stderr, mayCollect } = wiring;
  const child = new Deno.Command(program, {
    args,
    env: variables,
    stdin: input === undefined ? "null" : input === "inherit" ? input : "piped",
    stdout: stdout === "inherit" ? stdout : "piped",
    stderr: stderr === "inherit" ? stderr : "piped",
  }).spawn();
  // Deno throws a TypeError if the program has already ended.
  const stop = (): void => attempt(() => child.kill(), causedBy(TypeError));
  const fed = input instanceof Uint8Array ? feed(child, input) : undefined;
  // Collecting is quicker than a stream.
  if (mayCollect && stdout !== "inherit" && stderr !== "inherit") {
    const [output] = await Promise.all([child.output(), fed]);
    stdout(output.stdout, stop);
    stderr(output.stderr);
    return output.code;
  }
  const drain = async (name: "stdout" | "stderr"): Promise<void> => {
    const take = wiring[name];
    if (take !== "inherit") { for await (const chunk of child[name]) take(chunk, stop); }
  };
  return (await Promise.all([child.status, drain("stdout"), drain("stderr"), fed]))[0].code;
}

async function feed(child: Deno.ChildProcess, input: Uint8Array): Promise<void> {
  const writer = child.stdin.getWriter();
  // If the program stops reading, its exit status says why.
  await attempt(async () => {
    await writer.write(input as Uint8Array<ArrayBuffer>);
    await writer.close();
  }, isSystemFailure);
}

interface NodeLayer extends Pick<Engine, "cpuUsage"> {
  memoryUsage: { rss(): number };
  getBuiltinModule(name: "vm"): { runInThisContext: Engine["evaluate"] };
}

/** Reading `process` starts the Node layer, so only those who need a watchdog do it. */
function engine(): Engine {
  const { process } = globalThis as unknown as { process: NodeLayer };
  return {
    cpuUsage: () => process.cpuUsage(),
    residentBytes: () => process.memoryUsage.rss(),
    evaluate: (code, options) => process.getBuiltinModule("vm").runInThisContext(code, options),
  };
}
