import type { Command, CommandGroup } from "./command.ts";

/** What annotag is, in one line. */
export const BRIEF = "Versions, release notes and package changelogs from annotated git tags";

/** The commands. Each is loaded on demand, so that it pays only for its own start-up. */
export const COMMANDS: Record<string, () => Promise<{ default: Command | CommandGroup }>> = {
  init: () => import("./init.ts"),
  import: () => import("./import.ts"),
  version: () => import("./version.ts"),
  list: () => import("./list.ts"),
  show: () => import("./show.ts"),
  notes: () => import("./notes.ts"),
  changelog: () => import("./changelog.ts"),
  next: () => import("./next.ts"),
  draft: () => import("./draft.ts"),
  release: () => import("./release.ts"),
  amend: () => import("./amend.ts"),
  yank: () => import("./yank.ts"),
  status: () => import("./status.ts"),
  deploy: () => import("./deploy.ts"),
  lint: () => import("./lint.ts"),
  stamp: () => import("./stamp.ts"),
  archive: () => import("./archive.ts"),
  env: () => import("./env.ts"),
  calc: () => import("./calc.ts"),
  check: () => import("./check.ts"),
  hook: () => import("./hook.ts"),
  config: () => import("./config.ts"),
  schema: () => import("./schema.ts"),
  completion: () => import("./completion.ts"),
};
