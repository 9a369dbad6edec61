import { run } from "../run.ts";

const SIGNATURE = "Release Team <team@example.org>";
const START = 1_500_000_000;
const SUBJECTS = [
  "feat(api): add field",
  "fix(parser): handle case",
  "docs: explain option",
  "perf: cache result",
];

/** The tag of the `index`th generated release. */
export function tagOf(index: number): string {
  return `v${1 + Math.floor(index / 100)}.${Math.floor(index / 10) % 10}.${index % 10}`;
}

/** A typical structured annotation. */
export function annotationOf(index: number): string {
  return `summary: Release number ${index}
notes: |
  A paragraph of prose about what this release is for, and who should upgrade.
changes:
  added:
    - A \`--flag-${index}\` option
  fixed:
    - text: Crash on empty input
      scope: parser
      refs: ["#${index}"]
    - Wrong exit status when the output file cannot be written
`;
}

/** Makes a packed repository with evenly spread releases, the last a few commits behind `HEAD`. */
export async function generateRepository(
  path: string,
  size: { releases: number; commits: number },
): Promise<string> {
  const data = (text: string): string => `data ${text.length}\n${text}\n`;
  const step = size.commits / size.releases;
  const stream: string[] = [];
  for (let commit = 1; commit <= size.commits + 3; commit++) {
    const when = `${START + commit * 600} +0000`;
    stream.push(
      `commit refs/heads/main\nmark :${commit}\ncommitter ${SIGNATURE} ${when}\n`,
      data(
        `${
          SUBJECTS[commit % SUBJECTS.length]
        } ${commit}\n\nWhy it was needed.\n\nRefs: #${commit}\n`,
      ),
      commit === 1 ? `M 644 inline README\n${data("Generated\n")}` : "",
    );
    if (commit % step !== 0 || commit > size.commits) continue;
    const index = commit / step - 1;
    stream.push(
      `tag ${tagOf(index)}\nfrom :${commit}\ntagger ${SIGNATURE} ${when}\n`,
      data(annotationOf(index)),
    );
  }
  await run(["git", "init", "--quiet", "--initial-branch=main", path]);
  await run(["git", "fast-import", "--quiet"], { cwd: path, input: stream.join("") });
  await run(["git", "pack-refs", "--all"], { cwd: path });
  await run(["git", "reset", "--quiet", "--hard"], { cwd: path });
  return path;
}

/** Writes a tag object on `HEAD` with no ref, as a push leaves it for the hook. Gives its id. */
export async function pendingTag(path: string, name: string, message: string): Promise<string> {
  const commit = (await run(["git", "rev-parse", "HEAD"], { cwd: path })).trim();
  const input =
    `object ${commit}\ntype commit\ntag ${name}\ntagger ${SIGNATURE} ${START} +0000\n\n${message}`;
  return (await run(["git", "hash-object", "-t", "tag", "-w", "--stdin"], { cwd: path, input }))
    .trim();
}
