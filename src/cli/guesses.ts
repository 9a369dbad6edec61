import { closest } from "../text/suggest.ts";

/** annotag's words, and what a user of other tools may type for them. */
const OTHER_NAMES: Record<string, readonly string[]> = {
  "release": ["bump", "tag", "publish", "new"],
  "release --undo": ["undo"],
  "list": ["ls", "releases"],
  "version": ["current", "describe"],
  "check": ["verify", "validate"],
  "--pre": ["prerelease", "pre-release", "preid"],
  "--pre next": ["next"],
  "--pre alpha": ["alpha"],
  "--pre beta": ["beta"],
  "--pre rc": ["rc"],
  "major --pre": ["premajor"],
  "minor --pre": ["preminor"],
  "patch --pre": ["prepatch"],
  "markdown": ["md"],
  "text": ["txt", "plain"],
};

/** The words among `known` that mean the same as `typed`, whatever dashes either starts with. */
export function sameMeaning(typed: string, known: readonly string[]): string | undefined {
  const word = undashed(typed);
  return known.find((each) => undashed(each) === word) ??
    Object.keys(OTHER_NAMES).find((words) =>
      OTHER_NAMES[words].includes(word) && known.includes(words.split(" ")[0])
    );
}

/** What `typed` is likely to stand for among `known`: another name for it, or a slip. */
export function guess(typed: string, known: readonly string[]): string | undefined {
  return sameMeaning(typed, known) ??
    sameMeaning(closest(undashed(typed), known.map(undashed)) ?? "", known);
}

/** The end of a message that offers `words`, if there are any. */
export function offer(words: string | undefined): string {
  if (words === undefined) return "";
  return `; did you mean ${words.startsWith("-") ? words : `"${words}"`}?`;
}

function undashed(word: string): string {
  return word.replace(/^-+/, "");
}
