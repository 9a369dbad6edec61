import type { NewTag } from "../git/tags.ts";
import { type PublishOptions, publishTags } from "../publish/publish.ts";
import type { Project } from "../release/project.ts";
import { shellCommand } from "../text/shell.ts";
import { inform, print, printLines } from "./terminal.ts";

/** Makes the tags and prints their names, or on a dry run their messages. */
export async function publishAndPrint(
  project: Project,
  drafts: readonly NewTag[],
  options: PublishOptions,
): Promise<void> {
  const tags = await publishTags(project, drafts, options);
  if (options.dryRun) {
    return print(
      tags.map(({ name, message }) => tags.length > 1 ? `# ${name}\n${message}` : message).join(
        "\n",
      ),
    );
  }
  const names = tags.map(({ name }) => name);
  printLines(names);
  if (options.push === undefined) {
    inform(
      `annotag: not pushed yet; to publish: ${
        shellCommand(
          "git",
          "push",
          "--atomic",
          "origin",
          ...options.branch ? [options.branch] : [],
          ...names,
        )
      }`,
    );
  }
}
