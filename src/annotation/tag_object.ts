import { LIMITS } from "../document/document.ts";
import type { Person } from "../model.ts";
import { type Moment, momentFromGit } from "../text/dates.ts";
import { decode } from "../text/decode.ts";
import { type Footer, splitFooter } from "./footer.ts";

/** Who made a tag or commit, and when. The time is missing where git's record of it is absurd. */
export interface Identity extends Person {
  moment: Moment | undefined;
}

export interface TagObject {
  /** The id and type of what it points at. */
  target: string;
  targetType: string;
  /** The name that it was made under, which need not be its ref's. */
  name: string;
  /** With the footer's date, if that is later than git's. */
  tagger: Identity | undefined;
  /** The message, without the footer and the signature. */
  message: Uint8Array;
  footer?: Footer;
  signature: Signature | undefined;
}

/** The block that git takes for a tag's signature. Its presence proves nothing. */
export interface Signature {
  kind: "PGP" | "SSH" | "X.509";
  /** The block has its END line. */
  closed: boolean;
  /** There is text after the END line, which the signature does not cover. */
  trailingText: boolean;
}

/** A larger object is not read at all: it is the largest message, plus headers and a signature. */
export const TAG_OBJECT_LIMIT: number = LIMITS.bytes + 64 * 1024;

const NEWLINE = 0x0a;
const HYPHEN = 0x2d;
const SIGNATURE_START = /^-----BEGIN (PGP SIGNATURE|PGP MESSAGE|SSH SIGNATURE|SIGNED MESSAGE)-----/;
const lenient = new TextDecoder();

/** Splits the bytes of a tag object. Any bytes give a result; missing headers come out empty. */
export function parseTagObject(bytes: Uint8Array): TagObject {
  const { headers, body } = splitHeaders(bytes);
  const start = signatureStart(body);
  const name = headerValue(headers, "tag") ?? "";
  const tagger = parseIdentity(headerValue(headers, "tagger") ?? "");
  const text = splitFooter(name, body.subarray(0, start));
  const made = text.footer?.made;
  const isBackdated = made && tagger?.moment && tagger.moment.seconds <= made.seconds;
  return {
    target: headerValue(headers, "object") ?? "",
    targetType: headerValue(headers, "type") ?? "",
    name,
    tagger: isBackdated ? { ...tagger, moment: made } : tagger,
    ...text,
    signature: start < body.length ? describeSignature(body.subarray(start)) : undefined,
  };
}

/** The committer of a commit object, who stands in for a missing tagger. */
export function committerOf(commit: Uint8Array): Identity | undefined {
  return parseIdentity(headerValue(splitHeaders(commit).headers, "committer") ?? "");
}

function splitHeaders(bytes: Uint8Array): { headers: string; body: Uint8Array } {
  let end = bytes.indexOf(NEWLINE);
  while (end !== -1 && bytes[end + 1] !== NEWLINE) end = bytes.indexOf(NEWLINE, end + 1);
  if (end === -1) end = bytes.length;
  return { headers: `\n${decode(bytes.subarray(0, end)).text}\n`, body: bytes.subarray(end + 2) };
}

function headerValue(headers: string, name: string): string | undefined {
  const at = headers.indexOf(`\n${name} `);
  return at === -1 ? undefined : headers.slice(at + name.length + 2, headers.indexOf("\n", at + 1));
}

/** Reads `Name <mail> 1704189600 +0100`. */
export function parseIdentity(header: string): Identity | undefined {
  const match = /^([^<]*)<([^>]*)>(.*)$/.exec(header);
  if (!match) return undefined;
  return { name: match[1].trim(), email: match[2].trim(), moment: momentFromGit(match[3].trim()) };
}

// git's own rule: the last line that begins with a marker.
function signatureStart(body: Uint8Array): number {
  let start = body.length;
  for (let at = 0; at < body.length; at = body.indexOf(NEWLINE, at) + 1 || body.length) {
    if (body[at] !== HYPHEN || body[at + 4] !== HYPHEN) continue;
    if (SIGNATURE_START.test(lenient.decode(body.subarray(at, at + 32)))) start = at;
  }
  return start;
}

function describeSignature(block: Uint8Array): Signature {
  const text = lenient.decode(block);
  const label = SIGNATURE_START.exec(text)![1];
  const endLine = `\n-----END ${label}-----`;
  const end = text.indexOf(endLine);
  return {
    kind: label.startsWith("PGP") ? "PGP" : label.startsWith("SSH") ? "SSH" : "X.509",
    closed: end !== -1,
    trailingText: end !== -1 && text.slice(end + endLine.length).trim() !== "",
  };
}
