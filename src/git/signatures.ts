import type { Git } from "./git.ts";

const REASONS: [RegExp, string][] = [
  [/\bREVKEYSIG\b|revoked/, "was made with a revoked key"],
  [/\bEXP(?:KEY)?SIG\b|has expired/, "is expired, or was made with an expired key"],
  [/not yet valid/, "was made with a key that is not yet valid"],
  [/\bBADSIG\b|incorrect signature/, "is broken: it does not match the tag"],
  [
    /allowedSignersFile needs to be configured/,
    "is from an unknown key: gate.allowedSigners is not set",
  ],
  [/\bNO_PUBKEY\b|Good "git" signature with[^]*No principal matched/, "is from an unknown key"],
  [
    /cannot run (?:gpg|ssh)|cannot exec/,
    "cannot be verified, because the program for it is missing",
  ],
];

/** Has git verify a tag object's signature. Gives nothing if it is good, and else what it "is". */
export async function signatureFault(
  git: Git,
  id: string,
  allowedSignersFile?: string,
): Promise<string | undefined> {
  const config = allowedSignersFile
    ? { "gpg.ssh.allowedSignersFile": allowedSignersFile }
    : undefined;
  const { code, stderr } = await git.run(["verify-tag", "--raw", id], { config });
  if (code === 0) return undefined;
  const key = /\b(?:NO_PUBKEY|EXPKEYSIG|REVKEYSIG) (\w+)|key (SHA256:\S+)/.exec(stderr);
  const reason = REASONS.find(([pattern]) => pattern.test(stderr))?.[1] ??
    (/\bGOODSIG\b/.test(stderr)
      ? "is from a key that is not trusted enough"
      : "is broken: git cannot verify it");
  return key ? `${reason} (${key[1] ?? key[2]})` : reason;
}
