import type { Command, CommandGroup } from "./command.ts";

/** What annotag is, in one line. */
export const BRIEF = "Versions, release notes and package changelogs from annotated git tags";

// Each is loaded on demand, so that a command pays only for its own start-up.
const LOADERS: Record<string, () => Promise<{ default: Command | CommandGroup }>> = {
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
  config: () => import("./config.ts"),
  schema: () => import("./schema.ts"),
  hook: () => import("./hook.ts"),
};

/** The command called `name` alone, or if there is none, all of them. */
export async function loadCommands(name = ""): Promise<Record<string, Command | CommandGroup>> {
  const commands: Record<string, Command | CommandGroup> = {};
  for (const each of Object.hasOwn(LOADERS, name) ? [name] : Object.keys(LOADERS)) {
    commands[each] = (await LOADERS[each]()).default;
  }
  return commands;
}
