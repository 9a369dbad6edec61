import type { Config } from "../../config/config.ts";
import type { Git } from "../../git/git.ts";
import { verifySignatures } from "../../git/signatures.ts";
import { hasGivenSigners, readAllowedSigners } from "../../release/verify.ts";
import { matchesAnyGlob } from "../../text/glob.ts";
import { quoted } from "../../text/printable.ts";
import type { Proposal } from "../proposal.ts";
import type { NamedFinding } from "../verdict.ts";

/** The rule of `gate.taggers`. */
export function taggerFindings(
  proposals: readonly Proposal[],
  { settings }: Config,
): NamedFinding[] {
  const globs = settings["gate.taggers"].map((glob) => glob.toLowerCase());
  return proposals.flatMap(({ name, object }): NamedFinding[] => {
    const email = object?.tagger?.email;
    if (globs.length === 0 || email === undefined || matchesAnyGlob(email.toLowerCase(), globs)) {
      return [];
    }
    const message = `the tagger ${quoted(email)} is not one of ${
      globs.join(", ")
    }; check git's user.email`;
    return [[name, { message, remedy: "edit" }]];
  });
}

/** Whether the gate demands signatures. */
export function demandsSignatures(config: Config): boolean {
  return config.settings["gate.signed"] || hasGivenSigners(config);
}

/** The rule of `gate.signed`. */
export async function signatureFindings(
  proposals: readonly Omit<Proposal, "gated">[],
  config: Config,
  git: Git,
): Promise<NamedFinding[]> {
  const made = demandsSignatures(config)
    ? proposals.filter(({ object, isDraft }) => object && !isDraft)
    : [];
  if (made.length === 0) return [];
  const signed = made.flatMap(({ object, info }) =>
    object!.signature ? { id: info.id, kind: object!.signature.kind } : []
  );
  const faults = await verifySignatures(git, signed, await readAllowedSigners(config));
  return made.flatMap(({ name, object, info }): NamedFinding[] => {
    const message = object!.signature
      ? faults.get(info.id)?.message
      : "it is not signed, and this repository asks for a signature";
    return message ? [[name, { message, remedy: "sign" }]] : [];
  });
}
