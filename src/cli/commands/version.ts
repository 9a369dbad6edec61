import { badUsage, refused } from "../../errors.ts";
import { type Current, snapshotOf, spellCurrent } from "../../release/current.ts";
import { asGoModule } from "../../source/answers/go_version.ts";
import { openSource } from "../../source/open.ts";
import { versionInfoOf } from "../../source/answers/version_info.ts";
import { formatCurrent, requireInRange } from "../../source/answers/version_query.ts";
import { abridged, counted, toJson } from "../../text/printable.ts";
import { orderWarning, spellWithoutLocal, STYLES } from "../../version/spell/styles.ts";
import { packageAt } from "../../workspace/package_at.ts";
import { defineCommand } from "../command.ts";
import {
  FROM_DATE_FLAG,
  JSON_FLAG,
  NO_LOCAL_FLAG,
  OUTPUT_FLAG,
  PRERELEASES_FLAG,
  PROJECT_FLAGS,
} from "../flags.ts";
import { print, report } from "../terminal.ts";

export default defineCommand({
  brief: "Print the version of this build",
  description:
    "It is the highest release in the commit's history. After further commits, it is a snapshot version that sorts just after that release.",
  examples: ["annotag version", "annotag version --style deb", "annotag version --exact"],
  flags: {
    "style": { choices: STYLES, brief: "Write it as an ecosystem needs it" },
    ...NO_LOCAL_FLAG,
    "format": { value: "TEMPLATE", brief: "Print a template such as {major}.{minor}" },
    "satisfies": { value: "RANGE", brief: "Fail unless it is in RANGE" },
    ...PRERELEASES_FLAG,
    "exact": { brief: "Fail unless the commit is a release, with no uncommitted changes" },
    "explain": { brief: "Say which tag won, and why others did not" },
    "for": { value: "PATH", brief: "Work on the package that holds PATH, if one does" },
    ...FROM_DATE_FLAG,
    ...JSON_FLAG,
    ...OUTPUT_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, _args, { options, warn }) {
    if (flags["from-date"] && flags.explain) {
      throw badUsage("--from-date looks at no tags, so there is nothing to --explain");
    }
    const name = options.package ??
      (flags.for === undefined ? undefined : await packageAt(flags.for, options));
    const source = await openSource({ ...options, package: name, fromDate: flags["from-date"] });
    let current = await source.current();
    if (flags.explain) report(source.explain(current));
    if (flags.exact) requireExact(current, flags.ref ?? "HEAD");
    const { style, format: template, satisfies } = flags;
    if (style === "go" || template?.includes("{go")) current = await asGoModule(current, source);
    let version = flags["no-local"]
      ? spellWithoutLocal(current.base, style, snapshotOf(current))
      : spellCurrent(current, style);
    if (satisfies !== undefined) {
      requireInRange(current, satisfies, { includePrereleases: flags["include-prereleases"] });
    }
    if (template !== undefined) version = await formatCurrent(current, template, source);
    const warning = orderWarning(current.base, style);
    if (warning) warn(warning);
    if (!flags.json) return print(`${version}\n`, flags.output);
    print(toJson({ ...await versionInfoOf(current, source), version }), flags.output);
  },
});

function requireExact(current: Current, ref: string): void {
  if (!snapshotOf(current)) return;
  const { tag, distance, changedFiles } = current;
  const reasons = [
    !tag && `no release is reachable from ${ref}`,
    tag && distance > 0 && `${ref} is ${counted(distance, "commit")} past ${tag}`,
    changedFiles.length > 0 && `${counted(changedFiles.length, "tracked file")} changed`,
  ];
  throw refused(
    `this is not exactly a release: ${reasons.filter(Boolean).join(", and ")}`,
    ...abridged(changedFiles, 50),
    tag && distance === 0
      ? "Undo or stash the changes."
      : "Tag this commit, or check out a release.",
  );
}
