import { escapeRegExp } from "../../text/glob.ts";
import { type Forge, REFERENCE, referenceUrl } from "./forge.ts";

/** The references that the project's own patterns found in the notes. */
export interface OwnReferences {
  urls: ReadonlyMap<string, string>;
  /** Finds them, and the forge's, without running a user's pattern. */
  pattern: RegExp;
}

/** What references can lead to. */
export interface Links {
  forge?: Forge;
  references?: OwnReferences;
}

/** The references that are the keys of `urls`. */
export function ownReferences(urls: ReadonlyMap<string, string>): OwnReferences {
  // Most differ only in their numbers, which keeps the pattern short.
  const shapes = new Set([...urls.keys()].map((key) => escapeRegExp(key).replace(/\d+/g, "\\d+")));
  const longestFirst = [...shapes].sort((a, b) => b.length - a.length).join("|");
  const source = `(?<![\\w&/\\\\-])(?:${longestFirst})(?!\\w)|${REFERENCE.source}`;
  return { urls, pattern: new RegExp(source, "g") };
}

/** The page that a reference leads to, if there is one. */
export function urlOf(reference: string, { forge, references }: Links): string | undefined {
  return references?.urls.get(reference) ?? (forge && referenceUrl(forge, reference));
}

/** Running text with each reference that has a page written by `link`. */
export function withLinkedReferences(
  text: string,
  { forge, references }: Links,
  link: (url: string, reference: string) => string,
): string {
  return text.replace(references?.pattern ?? REFERENCE, (reference) => {
    // Only GitLab writes milestones as %7; elsewhere in prose it is more likely a format string.
    const isMeant = forge?.type === "gitlab" || !reference.includes("%");
    const url = urlOf(reference, { forge: isMeant ? forge : undefined, references });
    return url ? link(url, reference) : reference;
  });
}
