import { isTable } from "../document/document.ts";
import { yamlFlow } from "../document/write.ts";
import { oneLine } from "../text/printable.ts";
import { shellCommand } from "../text/shell.ts";
import type { Survey } from "./survey.ts";

/** A short commented config that holds only what differs from the defaults. */
export function configFor({ advice }: Survey): string {
  const blocks = advice.map(({ key, value, why }) => {
    const [section, name] = key.split(".");
    const comment = why && `# ${oneLine(why)}\n`;
    const lines = isTable(value)
      ? Object.entries(value).map(([each, item]) =>
        `\n  ${yamlFlow(each, false)}: ${yamlFlow(item, false)}`
      ).join("")
      : ` ${yamlFlow(value, false)}`;
    return name
      ? { section, text: `${comment && `  ${comment}`}  ${name}:${lines}\n` }
      : { section: "", text: `${comment}${key}:${lines}\n` };
  });
  const parts = blocks.map(({ section, text }, index) =>
    section && section === blocks[index - 1]?.section
      ? text
      : `\n${section && `${section}:\n`}${text}`
  );
  return `# Settings for annotag. \`annotag config --defaults\` lists them all.\n${
    parts.join("") || "# The defaults suit this repository.\n"
  }`;
}

/** What to do next, as commands with a word about each. */
export function nextSteps(
  { advice, hasReleases, changelogs, buildFiles, otherFamilies }: Survey,
): string[] {
  const first = advice.find(({ key }) => key === "release.first")?.value;
  const hasPackages = advice.some(({ key }) => key === "packages");
  const steps: (false | [string, ...string[]])[] = [
    hasReleases &&
    ["See the releases that annotag finds:", hasPackages ? "annotag status" : "annotag list"],
    hasReleases && changelogs.length > 0 &&
    [
      "Move the old changelog into the tags; without --write this only shows what it would do:",
      ...changelogs.map((path) => shellCommand("annotag", "import", path)),
    ],
    [
      first
        ? `Tag the version in the files, ${first}, as the first release:`
        : `Make the ${hasReleases ? "next" : "first"} release:`,
      `annotag release ${first ? `${first} ` : hasPackages ? "--all " : ""}--push`,
    ],
    buildFiles.length > 0 &&
    [
      `At build time, write the version into ${buildFiles.slice(0, 5).join(", ")}${
        buildFiles.length > 5 ? " and more" : ""
      }:`,
      "annotag stamp",
    ],
    [
      "On the git server, refuse bad tags:",
      "annotag hook install pre-receive --git-dir REPOSITORY",
    ],
  ];
  return [
    ...otherFamilies.length
      ? [`Other tags were left out: ${otherFamilies.slice(0, 10).join(", ")}`]
      : [],
    "Next steps:",
    ...steps.filter((step) => step !== false).flatMap((
      [about, ...commands],
      index,
    ) => [`${index + 1}. ${about}`, ...commands.map((command) => `     ${command}`)]),
  ];
}
