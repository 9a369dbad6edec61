import { tryRun } from "../run.ts";

/** One whole process to time. */
export interface Job {
  label: string;
  command: string[];
  cwd: string;
  env?: Record<string, string>;
  /** A file to use as its standard input. */
  input?: string;
  /** The exit status that shows it did the work. The default is 0. */
  status?: number;
  /** Measure the processor time of it and its children, which a busy machine changes less. */
  countsCpu?: boolean;
}

/** What a job cost. */
export interface Cost {
  milliseconds: number;
  /** It was stopped at the time limit, so it would have taken longer. */
  stopped: boolean;
  /** The peak resident memory of its largest process; none without GNU time. */
  mebibytes: number | undefined;
}

const TIME_LIMIT = 30_000;
const TIME_PER_COMPARISON = 60_000;
const ENV = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };

/** Runs the jobs in turn, round after round, so that a busy moment slows them all. Gives medians. */
export async function measure(jobs: readonly Job[], rounds?: number): Promise<Cost[]> {
  const warmUp: number[] = [];
  for (const job of jobs) warmUp.push(await timeOnce(job));
  const finishing = jobs.filter((_, index) => warmUp[index] < TIME_LIMIT);
  const round = warmUp.filter((time) => time < TIME_LIMIT).reduce((sum, time) => sum + time, 0);
  const times = new Map(finishing.map((job) => [job, [] as number[]]));
  for (
    let left = rounds ?? Math.min(Math.max(Math.floor(TIME_PER_COMPARISON / round), 5), 101);
    left > 0;
    left--
  ) {
    for (const job of finishing) times.get(job)!.push(await timeOnce(job));
  }
  const costs: Cost[] = [];
  for (const job of jobs) {
    const sorted = times.get(job)?.sort((a, b) => a - b);
    costs.push({
      milliseconds: sorted?.[sorted.length >> 1] ?? TIME_LIMIT,
      stopped: !sorted,
      mebibytes: sorted && await peakMemory(job),
    });
  }
  return costs;
}

/** What jobs cost when they run one after another. */
export function sumOf(costs: readonly Cost[]): Cost {
  return {
    milliseconds: costs.reduce((sum, { milliseconds }) => sum + milliseconds, 0),
    stopped: costs.some(({ stopped }) => stopped),
    mebibytes: Math.max(...costs.map(({ mebibytes }) => mebibytes ?? 0)) || undefined,
  };
}

function timeOnce(job: Job): Promise<number> {
  return job.countsCpu ? cpuTime(job) : wallTime(job);
}

async function cpuTime({ label, command, cwd, env, status = 0 }: Job): Promise<number> {
  const timed = ["bash", "-c", 'time "$@" >/dev/null 2>&1', "bash", ...command];
  const { code, stderr } = await tryRun(timed, {
    cwd,
    env: { ...ENV, ...env, TIMEFORMAT: "%3U %3S" },
  });
  if (code !== status) throw new Error(`${label} ended with status ${code} in ${cwd}`);
  // Without its decimal mark, each figure is in milliseconds.
  const [user, system] = stderr.trim().split(" ").map((time) => Number(time.replace(/\D/, "")));
  return user + system;
}

async function wallTime(
  { label, command: [program, ...args], cwd, env, input, status = 0 }: Job,
): Promise<number> {
  const bytes = input === undefined ? undefined : Deno.readFileSync(input);
  const start = performance.now();
  const stdin = bytes ? "piped" : "null";
  const child = new Deno.Command(program, {
    args,
    cwd,
    env: { ...ENV, ...env },
    stdin,
    stdout: "null",
    stderr: "null",
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT);
  if (bytes) await new Blob([bytes]).stream().pipeTo(child.stdin);
  const { code, signal } = await child.status;
  clearTimeout(timer);
  if (signal === "SIGKILL") return TIME_LIMIT;
  if (code !== status) throw new Error(`${label} ended with status ${code} in ${cwd}`);
  return performance.now() - start;
}

async function peakMemory({ command, cwd, env, input }: Job): Promise<number | undefined> {
  const options = { cwd, env: { ...ENV, ...env }, input: input && Deno.readFileSync(input) };
  const outcome = await tryRun(["/usr/bin/time", "-f", "peak %M", ...command], options).catch(() =>
    undefined
  );
  const kibibytes = outcome && /peak (\d+)\n$/.exec(outcome.stderr)?.[1];
  return kibibytes ? Number(kibibytes) / 1024 : undefined;
}
