import type { Signature } from "../annotation/tag_object.ts";
import { withTemporaryFiles } from "../system/temporary.ts";
import type { Git } from "./git.ts";

const AT_ONCE = 4;

// From 2.54 git exits 0 for an expired key, so the verifier's own words count too.
const NOT_GOOD = /^\[GNUPG:\] (?:EXP|EXPKEY|REVKEY|BAD|ERR)SIG |^No principal matched/m;

const NO_SIGNERS = /allowedSignersFile needs to be configured/;
const UNKNOWN_KEY = /\bNO_PUBKEY\b|Good "git" signature with[^]*No principal matched/;

const REASONS: [RegExp, string][] = [
  [/\bREVKEYSIG\b|revoked/, "was made with a revoked key"],
  [/\bEXP(?:KEY)?SIG\b|has expired/, "is expired, or was made with an expired key"],
  [/not yet valid/, "was made with a key that is not yet valid"],
  [/\bBADSIG\b|incorrect signature/, "is broken: it does not match the tag"],
  [NO_SIGNERS, "is from an unknown key: gate.allowedSigners is not set, nor --allowed-signers"],
  [UNKNOWN_KEY, "is from an unknown key"],
  [
    /cannot run (?:gpg|ssh)|cannot exec/,
    "cannot be verified, because the program for it is missing",
  ],
];

/** A tag object that has a signature. */
export interface SignedObject {
  id: string;
  kind: Signature["kind"];
}

/** Why a signature does not verify. */
export interface SignatureFault {
  message: string;
  isUnknownKey?: boolean;
}

/**
 * Has git verify tag objects, and says by id what is wrong with each that fails. `signers` lists the
 * SSH keys. git verifies one tag a process, so a few run side by side.
 */
export async function verifySignatures(
  git: Git,
  objects: readonly SignedObject[],
  signers: Uint8Array | undefined,
): Promise<Map<string, SignatureFault>> {
  const waiting = [...objects];
  const faults = new Map<string, SignatureFault>();
  let tooOld: Promise<string | undefined> | undefined;
  const work = async (signersFile?: string): Promise<void> => {
    for (let object; (object = waiting.pop());) {
      const fault = await signatureFault(git, object.id, signersFile);
      if (!fault) continue;
      const lack = object.kind === "SSH" && await (tooOld ??= lackOfSshSigning(git));
      const message = `its ${object.kind} signature ${
        lack ? `cannot be verified: ${lack}` : fault.message
      }`;
      faults.set(object.id, { message, isUnknownKey: !lack && fault.isUnknownKey });
    }
  };
  // git needs a file, and the list may be a blob in a bare repository.
  await withTemporaryFiles(
    signers && waiting.length ? [signers] : [],
    ([signersFile]) => Promise.all(Array.from({ length: AT_ONCE }, () => work(signersFile))),
  );
  return faults;
}

/** Says so if this git is too old to make or verify SSH signatures. */
export async function lackOfSshSigning(git: Git): Promise<string | undefined> {
  const [version, major, minor] = /(\d+)\.(\d+)/.exec(await git.text(["version"])) ?? [];
  return major === "2" && Number(minor) < 34
    ? `SSH signatures need git 2.34 or later, and this is git ${version}`
    : undefined;
}

/** What is wrong with the signature, worded to follow "its signature". */
async function signatureFault(
  git: Git,
  id: string,
  allowedSignersFile?: string,
): Promise<SignatureFault | undefined> {
  const config = allowedSignersFile
    ? { "gpg.ssh.allowedSignersFile": allowedSignersFile }
    : undefined;
  const { code, stderr } = await git.run(["verify-tag", "--raw", id], { config });
  if (code === 0 && !NOT_GOOD.test(stderr)) return undefined;
  const key = /\b(?:NO_PUBKEY|EXPKEYSIG|REVKEYSIG) (\w+)|key (SHA256:\S+)/.exec(stderr);
  const [matched, known] = REASONS.find(([pattern]) => pattern.test(stderr)) ?? [];
  const reason = known ??
    (/\bGOODSIG\b/.test(stderr)
      ? "is from a key that is not trusted enough"
      : "is broken: git cannot verify it");
  return {
    message: key ? `${reason} (${key[1] ?? key[2]})` : reason,
    isUnknownKey: matched === NO_SIGNERS || matched === UNKNOWN_KEY,
  };
}
