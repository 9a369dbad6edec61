import { type Commit, footerPattern } from "../../commits/message/commit.ts";
import {
  type Convention,
  type ConventionName,
  CONVENTIONS,
  type Rule,
} from "../../commits/classify/conventions.ts";
import { detectConvention, MOST_SAMPLED, sampleOf } from "../../commits/advice/detect.ts";
import type { CommitOptions } from "../../commits/classify/options.ts";
import { UserPattern, type Watched } from "../../commits/classify/user_pattern.ts";
import type { Settings } from "../../config/settings.ts";
import { readCommits } from "../../git/commits.ts";
import type { Bump } from "../../model.ts";
import { escapeRegExp } from "../../text/glob.ts";
import type { Project } from "../../release/project.ts";
import { remoteAddress } from "../../release/remote_address.ts";
import { shared } from "../../release/shared.ts";
import { forgeAt } from "../../render/forge/address.ts";
import { Budget } from "../../system/budget.ts";
import type { Limiter } from "../../text/watch.ts";

/** How far each category raises the version, unless `commits.bump` says otherwise. */
export const BUMPS: Record<string, Bump> = {
  breaking: "major",
  added: "minor",
  removed: "patch",
  fixed: "patch",
  security: "patch",
  performance: "patch",
};

/** The convention that is set, or with `auto` the one that the latest commits follow. `history` saves reading them. */
export async function conventionOf(
  project: Project,
  history?: readonly Commit[],
): Promise<ConventionName> {
  const name = project.config.settings["commits.convention"];
  if (name !== "auto") return name;
  return history ? conventionIn(history, project) : await shared(project, latestConvention);
}

/** The latest commits, enough to detect the convention. */
export async function latestCommits({ git, repository: { commit } }: Project): Promise<Commit[]> {
  return commit ? await readCommits(git, { tips: [commit] }, `--max-count=${MOST_SAMPLED}`) : [];
}

async function latestConvention(project: Project): Promise<ConventionName> {
  return conventionIn(await latestCommits(project), project);
}

function conventionIn(history: readonly Commit[], { config }: Project): ConventionName {
  const { commits, merges } = sampleOf(history, config.settings["commits.merges"]);
  return detectConvention(commits, merges);
}

/** The settings under `commits`, ready for the classifier. */
export function commitOptionsOf(
  settings: Settings,
  name: ConventionName,
  limiter: Limiter = new Budget(),
): CommitOptions {
  const watched: Watched = {};
  const compile = (source: string, flags: string, key: string): UserPattern =>
    new UserPattern(source, { flags, setting: `commits.${key}` }, watched);
  const hasPatterns = (["rules", "ignore", "replace", "references"] as const)
    .some((key) => settings[`commits.${key}`].length > 0);
  const preset: Convention = CONVENTIONS[name];
  const rules = settings["commits.rules"].map((rule): Rule => ({
    pattern: compile(rule.match, "i", "rules"),
    in: rule.in ?? "subject",
    category: rule.category?.toLowerCase() ??
      (rule.match.includes("(?<type>") ? undefined : "other"),
    bump: rule.bump,
  }));
  const types = Object.entries(settings["commits.types"]).map(([type, category]) =>
    [type, category.toLowerCase()] as const
  );
  return {
    convention: {
      ...preset,
      rules: [...rules, ...preset.rules],
      types: byLowerCase([...Object.entries(preset.types), ...types]),
    },
    bumps: byLowerCase(Object.entries({ ...BUMPS, ...settings["commits.bump"] })),
    ignore: settings["commits.ignore"].map((source) => compile(source, "im", "ignore")),
    ignoreTypes: settings["commits.ignoreTypes"].map((type) => type.toLowerCase()),
    minWords: settings["commits.minWords"],
    unmatched: settings["commits.unmatched"],
    merges: settings["commits.merges"],
    expandSquashed: settings["commits.expandSquashed"],
    bodies: settings["commits.bodies"],
    capitalise: settings["commits.capitalise"],
    finalStop: settings["commits.finalStop"],
    replace: settings["commits.replace"].map((rule) => ({
      pattern: compile(rule.match, "g", "replace"),
      with: rule.with ?? "",
    })),
    scopeNames: byLowerCase(Object.entries(settings["commits.scopes"])),
    footers: Object.entries(settings["commits.footers"]).map(([token, name]) => ({
      pattern: footerPattern(escapeRegExp(token)),
      name,
    })),
    references: settings["commits.references"].map((rule) =>
      compile(typeof rule === "string" ? rule : rule.match, "g", "references")
    ),
    withAuthors: settings["commits.authors"] !== "none",
    home: undefined,
    scope: settings["commits.scope"],
    limits: hasPatterns ? { limiter, watched } : undefined,
  };
}

/** The options of `project`, with its convention worked out. */
export async function loadCommitOptions(
  project: Project,
  history?: readonly Commit[],
): Promise<CommitOptions> {
  const { settings, budget } = project.config;
  const [name, address] = await Promise.all([
    conventionOf(project, history),
    settings["forge.url"] ?? remoteAddress(project),
  ]);
  // The project's page is the same for every kind of forge.
  const home = address && forgeAt(address, "github")?.url;
  return { ...commitOptionsOf(settings, name, budget), home };
}

// With no prototype, a scope called "constructor" finds nothing.
function byLowerCase<T>(entries: readonly (readonly [string, T])[]): Record<string, T> {
  return Object.assign(
    Object.create(null),
    Object.fromEntries(entries.map(([key, value]) => [key.toLowerCase(), value])),
  );
}
