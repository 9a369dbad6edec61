import type { OnOmit } from "../message/omission.ts";
import type { Bump } from "../../model.ts";
import type { Limiter } from "../../text/watch.ts";
import type { Commit } from "../message/commit.ts";
import type { Convention } from "./conventions.ts";
import type { UserPattern, Watched } from "./user_pattern.ts";

/** How commits become changes. The settings under `commits` describe each of these. */
export interface CommitOptions {
  convention: Convention;
  /** By category. */
  bumps: Record<string, Bump>;
  ignore: readonly UserPattern[];
  ignoreTypes: readonly string[];
  minWords: number;
  unmatched: "other" | "skip";
  merges: "skip" | "include" | "pull-requests";
  expandSquashed: boolean;
  bodies: boolean;
  capitalise: boolean;
  finalStop: "keep" | "add" | "remove";
  replace: readonly { pattern: UserPattern; with: string }[];
  scopeNames: Record<string, string>;
  footers: readonly { pattern: RegExp; name: string }[];
  references: readonly UserPattern[];
  withAuthors: boolean;
  /** The project's page on its forge, for telling links to its own issues from others. */
  home: string | undefined;
  /** Keeps only this scope, and the unscoped. */
  scope: string | undefined;
  /** The files that a commit changed, where they were read. */
  filesOf?(commit: Commit): readonly string[] | undefined;
  /** None where the settings have no pattern of their own. */
  limits: { limiter: Limiter; watched: Watched } | undefined;
  onOmit?: OnOmit;
}
