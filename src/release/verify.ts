import { parseTagObject, TAG_OBJECT_LIMIT, type TagObject } from "../annotation/tag_object.ts";
import { type Config, readNamedFile } from "../config/config.ts";
import { LIMITS } from "../document/document.ts";
import { AnnotagError, attempt, badUsage, Exit } from "../errors.ts";
import type { Git } from "../git/git.ts";
import { describeObjects, readObjectsWithin } from "../git/objects.ts";
import { isAnnotated, type TagRef } from "../git/refs.ts";
import { type SignatureFault, verifySignatures } from "../git/signatures.ts";
import { readInput } from "../system/read_file.ts";
import { decode } from "../text/decode.ts";
import { resolve } from "../text/paths.ts";
import { abridged, quoted } from "../text/printable.ts";
import { withStandIns } from "./catalog.ts";
import { amendmentsAmong } from "./companions.ts";
import type { Project } from "./project.ts";

/** Verification was asked for and did not succeed. Nothing may stand in for the answer. */
export class Unverified extends AnnotagError {
  constructor(message: string, ...details: string[]) {
    super(Exit.cannotAnswer, message, details);
  }
}

/** Whether keys were named on the command line. They would be pointless unless they are used. */
export function hasGivenSigners({ originOf }: Config): boolean {
  return originOf("gate.allowedSigners").kind === "flag";
}

/** Whether the signature of every tag that an answer depends on must be verified. */
export function wantsVerification(config: Config): boolean {
  return config.settings["tags.verify"] || hasGivenSigners(config);
}

/** Fails if verification is on, since `source` holds no tags. */
export function refuseToVerify(config: Config, source: string): void {
  if (!wantsVerification(config)) return;
  throw new Unverified(
    `${source} has no signatures to verify`,
    "Run annotag in a full clone. To trust this source as it is, pass --verify=false.",
  );
}

/** The list of SSH keys that may sign; `undefined` leaves it to git's own settings. */
export async function readAllowedSigners(config: Config): Promise<Uint8Array | undefined> {
  if (!hasGivenSigners(config)) return await readNamedFile(config, "gate.allowedSigners");
  const path = config.settings["gate.allowedSigners"]!;
  const bytes = readInput(path, LIMITS.bytes);
  if (bytes.length > LIMITS.bytes) throw badUsage(`${path} is over the limit of 1 MiB`);
  return bytes;
}

/** Whether an allowed SSH key is valid only for a period, which git holds against a tag's tagger date. */
export async function hasDatedKeys(git: Git, config: Config): Promise<boolean> {
  const signers = await readAllowedSigners(config) ?? await readGitsOwnSigners(git);
  return !!signers && /valid-(?:after|before)=/i.test(decode(signers).text);
}

async function readGitsOwnSigners(git: Git): Promise<Uint8Array | undefined> {
  const path = await git.textIfAny(["config", "--type=path", "gpg.ssh.allowedSignersFile"]);
  if (!path) return undefined;
  const top = resolve(git.directory, await git.text(["rev-parse", "--show-cdup"]) || ".");
  return attempt(() => readInput(resolve(top, path), LIMITS.bytes));
}

/** If verification is on, fails unless each of `tags` verifies, and the last amendment of each. */
export async function verifyTags(project: Project, tags: readonly TagRef[]): Promise<void> {
  if (!wantsVerification(project.config)) return;
  // Even one that does not count: a yank that was flattened must not just drop out.
  const last = project.once(lastAmendments);
  const verified = project.once(verifiedNames);
  const all = tags.flatMap((tag) => [tag, last.get(tag.name) ?? []].flat());
  const waiting = [...new Map(all.map((tag) => [tag.name, tag])).values()]
    .filter(({ name }) => !verified.has(name));
  if (waiting.length === 0) return;
  const faults = await faultsOf(project, waiting);
  const [first, ...rest] = waiting.flatMap(({ name }, index) =>
    faults[index] ? `${name} does not verify: ${faults[index].message}` : []
  );
  if (first) {
    throw new Unverified(
      first,
      ...abridged(rest, 20),
      ...faults.some((fault) => fault?.isUnknownKey)
        ? ["If the key is one that you trust, add it to the allowed signers or to your keyring."]
        : [],
      "If the checkout flattened the tag, run: git fetch --force --tags",
    );
  }
  for (const { name } of waiting) verified.add(name);
}

/** Like {@linkcode verifyTags}, for releases that have been read. */
export async function verifyReleases(
  project: Project,
  releases: readonly { tag: string }[],
): Promise<void> {
  if (!wantsVerification(project.config)) return;
  const names = new Set(releases.map(({ tag }) => tag));
  await verifyTags(project, withStandIns(project.catalog).filter(({ name }) => names.has(name)));
}

function verifiedNames(): Set<string> {
  return new Set();
}

function lastAmendments({ tags, config }: Project): Map<string, TagRef> {
  const amendments = config.settings["tags.noAmendments"] ? [] : amendmentsAmong(tags);
  return new Map(amendments.map(({ subject, tag }) => [subject, tag]));
}

async function faultsOf(
  { git, config }: Project,
  tags: readonly TagRef[],
): Promise<(SignatureFault | undefined)[]> {
  const infos = await describeObjects(git, tags.filter(isAnnotated).map(({ object }) => object));
  const contents = await readObjectsWithin(git, infos, TAG_OBJECT_LIMIT);
  const looked = tags.map((tag) => {
    const bytes = contents.get(tag.object);
    const object = bytes && parseTagObject(bytes);
    return { id: tag.object, signature: object?.signature, fault: evidentFault(tag, object) };
  });
  const signed = looked.flatMap(({ id, signature, fault }) =>
    signature && !fault ? { id, kind: signature.kind } : []
  );
  const faults = await verifySignatures(git, signed, await readAllowedSigners(config));
  return looked.map(({ id, fault }) => fault ? { message: fault } : faults.get(id));
}

/** What is wrong whatever git makes of the signature. */
function evidentFault(tag: TagRef, object: TagObject | undefined): string | undefined {
  if (!isAnnotated(tag)) return "it is lightweight, so it has no signature";
  if (!object) return "it is damaged, or over the size limit";
  if (!object.signature) return "it is not signed";
  // A signature covers the name inside the object, and not the ref's.
  if (object.name !== tag.name) return `it was signed as ${quoted(object.name)}`;
  return object.signature.trailingText ? "it has text after its signature" : undefined;
}
