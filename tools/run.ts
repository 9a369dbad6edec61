/** The top of the checkout. */
export const ROOT: string = Deno.realPathSync(`${import.meta.dirname}/..`);

/** Variables that have git work as a made-up author, without the machine's settings. */
export const RELEASE_TEAM: Record<string, string> = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Release Team",
  GIT_AUTHOR_EMAIL: "team@example.org",
  GIT_COMMITTER_NAME: "Release Team",
  GIT_COMMITTER_EMAIL: "team@example.org",
};

/** What a program left behind. */
export interface Outcome {
  code: number;
  stdout: string;
  stderr: string;
}

/** How a program is run. */
export interface RunOptions extends Pick<Deno.CommandOptions, "cwd" | "env" | "clearEnv"> {
  input?: string | Uint8Array;
}

/** A script that was just written is "busy" while another thread's new child still has it open. */
async function start(command: Deno.Command): Promise<Deno.ChildProcess> {
  for (let triesLeft = 50;; triesLeft--) {
    try {
      return command.spawn();
    } catch (error) {
      if (triesLeft === 0 || !String(error).includes("Text file busy")) throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}

/** Runs a program to its end, whatever its exit status. */
export async function tryRun(
  [program, ...args]: readonly string[],
  options: RunOptions = {},
): Promise<Outcome> {
  const { input, ...rest } = options;
  const stdin = input === undefined ? "null" : "piped";
  const child = await start(
    new Deno.Command(program, { ...rest, args, stdin, stdout: "piped", stderr: "piped" }),
  );
  // A program may rightly stop reading early; its exit status tells.
  const fed = input === undefined
    ? undefined
    : new Blob([input as string]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Runs a program that must succeed, and gives its output. */
export async function run(command: readonly string[], options?: RunOptions): Promise<string> {
  const { code, stdout, stderr } = await tryRun(command, options);
  if (code !== 0) {
    throw new Error(`${command.join(" ")} failed with status ${code}:\n${stderr}${stdout}`);
  }
  return stdout;
}

/** Ends a task with a message and no stack trace. */
export function fail(...lines: string[]): never {
  console.error(lines.join("\n"));
  Deno.exit(1);
}
