import { collectEntries } from "../../src/commits/classify/collect.ts";
import { splitMessage } from "../../src/commits/message/commit.ts";
import type { ConventionName } from "../../src/commits/classify/conventions.ts";
import { fileLayer } from "../../src/config/file.ts";
import { combine } from "../../src/config/layer.ts";
import { commitOptionsOf } from "../../src/plan/commits/options.ts";
import { encode } from "../../src/text/decode.ts";

/** A message, perhaps with its author. Unless told, one that starts with "Merge " is a merge. */
export type Written = string | { message: string; by?: string; isMerge?: boolean };

export const idOf = (index: number) => String(index + 1).repeat(40);

export const optionsOf = (convention: ConventionName, settings = "") => ({
  ...commitOptionsOf(
    combine([fileLayer("test.yaml", encode(`commits: { ${settings} }`))]).settings,
    convention,
  ),
  home: "https://example.org/our/app",
});

/** A line of commits, newest first, from their messages, oldest first. */
export function commitsOf(messages: Written[]) {
  return messages.map((written, index) => {
    const { message, by = "A", isMerge = message.startsWith("Merge ") } =
      typeof written === "string" ? { message: written } : written;
    return {
      id: idOf(index),
      parents: [idOf(index - 1), ...isMerge ? ["b"] : []],
      author: { name: by, email: "a@example.org" },
      authorTime: index,
      commitTime: index,
      ...splitMessage(message),
    };
  }).reverse();
}

export const entriesOf = (
  messages: Written[],
  convention: ConventionName = "conventional",
  settings = "",
) => collectEntries(commitsOf(messages), optionsOf(convention, settings));

export const linesOf = (...args: Parameters<typeof entriesOf>) =>
  entriesOf(...args).map(({ change: { category, scope, text } }) =>
    `${category}${scope ? `(${scope})` : ""}: ${text}`
  );
