import { UserPattern, type Watched } from "../../commits/classify/user_pattern.ts";
import type { Config } from "../../config/config.ts";
import type { Notes } from "../../model.ts";
import { encodePath } from "../../render/forge/forge.ts";
import { type OwnReferences, ownReferences } from "../../render/forge/links.ts";

const LONGEST = 200;

/** The addresses of the references in `notes`, from the `commits.references` rules that have a `url`. */
export function ownReferencesIn(
  notes: readonly Notes[],
  { settings, budget }: Config,
): OwnReferences | undefined {
  const watched: Watched = {};
  const rules = settings["commits.references"].flatMap((rule) => {
    if (typeof rule === "string" || !rule.url) return [];
    const options = { flags: "g", setting: "commits.references" };
    return { url: rule.url, pattern: new UserPattern(rule.match, options, watched) };
  });
  if (rules.length === 0) return undefined;
  const texts = notes.flatMap(({ summary, notes, yanked, changes }) => [
    summary,
    notes,
    yanked ?? "",
    ...changes.flatMap(({ text, scope, refs }) => [text, scope ?? "", ...refs]),
  ]).filter(Boolean);
  const urls = new Map<string, string>();
  budget.run({ name: "a pattern under commits.references", items: texts.length }, (watch) => {
    watched.watch = watch;
    for (const { url, pattern } of rules) {
      for (const match of texts.flatMap((text) => pattern.matchesIn(text))) {
        const [reference] = match;
        if (reference && reference.length <= LONGEST && !urls.has(reference)) {
          urls.set(reference, filledIn(url, match));
        }
      }
    }
  });
  return urls.size ? ownReferences(urls) : undefined;
}

function filledIn(url: string, match: RegExpMatchArray): string {
  // Brackets and bars would end the link in Markdown or in Slack.
  return encodePath(
    url.replace(/\$([&\d])/g, (_, group) => encodePath(match[group === "&" ? 0 : group] ?? "")),
    /[()|`\\]/g,
  );
}
