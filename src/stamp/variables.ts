import { isLatest } from "../source/answers/latest.ts";
import { buildVersionOf } from "../source/answers/version_query.ts";
import type { Source } from "../source/source.ts";
import { describeCurrent } from "../source/answers/version_info.ts";
import { parseIsoDate } from "../text/dates.ts";
import { printable } from "../text/printable.ts";
import { shellQuote } from "../text/shell.ts";
import { fieldsOf } from "../version/spell/fields.ts";

/** The variables that describe a build, each on one line. A style that cannot spell the version is empty. */
export async function buildVariables(source: Source): Promise<Record<string, string>> {
  const current = await source.current();
  const [dated, latest] = await Promise.all([
    source.dateAndSummary(current),
    isLatest(current, source),
  ]);
  const { styles, ...info } = describeCurrent(current, dated);
  const { major, minor, patch, revision, stage } = fieldsOf(buildVersionOf(current));
  const own = {
    ...info,
    latest,
    ...Object.fromEntries(
      Object.entries(styles).map(([style, text]) => [`version_${style}`, text]),
    ),
    major,
    minor,
    patch,
    revision,
    stage,
    summary: dated.summary,
    package: source.packageName,
  };
  const variables: Record<string, string> = {};
  for (const [name, value] of Object.entries(own)) {
    variables[`ANNOTAG_${name.toUpperCase()}`] = printable(String(value ?? "")).replaceAll(
      "\n",
      " ",
    );
  }
  const seconds = parseIsoDate(dated.date)?.seconds;
  if (seconds !== undefined) variables.SOURCE_DATE_EPOCH = String(seconds);
  return variables;
}

// GitLab refuses a report of more than 20. It would also keep a summary's quotes and expand its `$`.
const FOR_GITLAB = new Set([
  ...["VERSION", "BASE", "TAG", "DISTANCE", "COMMIT", "DATE", "PRERELEASE"],
  ...["MAJOR", "MINOR", "PATCH"],
  ...["SEMVER", "DEB", "RPM", "PEP440", "GEM", "DOCKER", "MAVEN", "NUGET", "GO"].map((style) =>
    `VERSION_${style}`
  ),
  "SOURCE_DATE_EPOCH",
]);

/** Whether a variable is among those that a GitLab dotenv report has room for. */
export function suitsGitLab(name: string): boolean {
  return FOR_GITLAB.has(name.replace(/^ANNOTAG_/, ""));
}

function dotenvValue(value: string): string {
  // GitLab keeps quotes, so a version must have none. A shell expands `~` only first or after `:`.
  if (/^[\w@%+=:,./~^!-]*$/.test(value) && !/(?:^|:)~/.test(value)) return value;
  // Other readers agree on single quotes, but have no common way to put one inside them.
  return /['\\]/.test(value) ? `"${value.replace(/["\\$`]/g, "\\$&")}"` : shellQuote(value);
}

/** How each format writes one variable, so that its value stays a value. */
export const VARIABLE_FORMATS = {
  sh: (name: string, value: string) => `export ${name}=${shellQuote(value)}`,
  dotenv: (name: string, value: string) => `${name}=${dotenvValue(value)}`,
  gitlab: (name: string, value: string) => `${name}=${value.replaceAll("$", "$$$$")}`,
  github: (name: string, value: string) => `${name}=${value}`,
  // The empty `$()` stops a backslash from escaping the `#` or line end after it.
  make: (name: string, value: string) =>
    `export ${name} := ${
      value.replaceAll("$", "$$$$").replaceAll("\\", "\\$$()").replaceAll("#", "\\#")
    }`,
};
