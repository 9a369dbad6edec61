import type { CommandTable } from "./command.ts";

/** What annotag is, in one line. */
export const BRIEF = "Versions, release notes and package changelogs from annotated git tags";

/** The commands, by job. Each is loaded on demand, so that it pays only for its own start-up. */
export const JOBS: Record<string, CommandTable> = {
  "Commands to move a project over": {
    init: () => import("./commands/init.ts"),
    import: () => import("./commands/import.ts"),
  },
  "Commands to release": {
    add: () => import("./commands/add.ts"),
    status: () => import("./commands/status.ts"),
    next: () => import("./commands/next.ts"),
    draft: () => import("./commands/draft.ts"),
    release: () => import("./commands/release.ts"),
    deploy: () => import("./commands/deploy.ts"),
    amend: () => import("./commands/amend.ts"),
    yank: () => import("./commands/yank.ts"),
  },
  "Commands to read what was released": {
    list: () => import("./commands/list.ts"),
    show: () => import("./commands/show.ts"),
    notes: () => import("./commands/notes.ts"),
    changelog: () => import("./commands/changelog.ts"),
  },
  "Commands for a build": {
    version: () => import("./commands/version.ts"),
    env: () => import("./commands/env.ts"),
    stamp: () => import("./commands/stamp.ts"),
    archive: () => import("./commands/archive.ts"),
  },
  "Commands to guard tags and commits": {
    check: () => import("./commands/check.ts"),
    lint: () => import("./commands/lint.ts"),
    hook: () => import("./commands/hook.ts"),
  },
  "Other commands": {
    calc: () => import("./commands/calc.ts"),
    config: () => import("./commands/config.ts"),
    schema: () => import("./commands/schema.ts"),
    completion: () => import("./commands/completion.ts"),
  },
};

export const COMMANDS: CommandTable = Object.assign({}, ...Object.values(JOBS));
