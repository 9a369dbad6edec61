import type { Bump } from "../model.ts";
import type { Convention } from "./conventions.ts";

/** How commits become changes. The settings under `commits` describe each of these. */
export interface CommitOptions {
  convention: Convention;
  /** By category. */
  bumps: Record<string, Bump>;
  ignore: readonly RegExp[];
  ignoreTypes: readonly string[];
  minWords: number;
  unmatched: "other" | "skip";
  merges: "skip" | "include" | "pull-requests";
  expandSquashed: boolean;
  capitalise: boolean;
  finalStop: "keep" | "add" | "remove";
  replace: readonly { pattern: RegExp; with: string }[];
  scopeNames: Record<string, string>;
  footers: readonly { pattern: RegExp; name: string }[];
  references: readonly RegExp[];
  withAuthors: boolean;
  /** Keeps only this scope, and the unscoped. */
  scope: string | undefined;
}
