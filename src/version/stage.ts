/** The named steps before a final release, in order. */
export const STAGES = ["dev", "alpha", "beta", "rc", "preview"] as const;

export type Stage = typeof STAGES[number];

const ALIASES: Record<string, Stage> = { d: "dev", a: "alpha", b: "beta", c: "rc", pre: "preview" };

/** The stage that a long or short name stands for. */
export function stageNamed(label: string): Stage | undefined {
  const name = label.toLowerCase();
  return Object.hasOwn(ALIASES, name) ? ALIASES[name] : STAGES.find((stage) => stage === name);
}

/** A prerelease of the usual shape: a label, then numbers. */
export interface Labelled {
  label: string;
  stage: Stage | undefined;
  numbers: number[];
}

/** Reads `rc.1`, `rc1`, `rc-1` or `rc` as a label and numbers; other shapes give `undefined`. */
export function labelled(pre: readonly string[]): Labelled | undefined {
  const match = /^([a-z]+)[.-]?(\d{1,15}(?:\.\d{1,15})*)?$/i.exec(pre.join("."));
  if (!match) return undefined;
  const numbers = match[2]?.split(".").map(Number) ?? [];
  return { label: match[1], stage: stageNamed(match[1]), numbers };
}

/** Whether the prerelease is a development one, which most ecosystems would sort after alpha. */
export function isDev(pre: readonly string[]): boolean {
  return pre.length > 0 && /^d(?:ev)?-?\d*$/i.test(pre[0]);
}
