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
export function generateRepository(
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
  return importHistory(path, stream);
}

async function importHistory(path: string, stream: readonly string[]): Promise<string> {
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

/** Makes an npm workspace with three commits a release of each package, and the last two commits of each unreleased. */
export function generateWorkspace(path: string, packages: number, releases = 3): Promise<string> {
  const names = Array.from({ length: packages }, (_, index) => `p${index}`);
  const start = [
    file("package.json", '{ "private": true, "workspaces": ["packages/*"] }\n'),
    file(
      ".annotag.yaml",
      `packages:\n${names.map((name) => `  ${name}: { paths: [packages/${name}] }\n`).join("")}`,
    ),
    ...names.map((name, index) =>
      file(
        `packages/${name}/package.json`,
        JSON.stringify({ name, version: "0.0.0", dependencies: index ? { p0: "^0.0.0" } : {} }),
      )
    ),
  ];
  const stream: string[] = [];
  for (let commit = 1; commit <= packages * (releases * 3 + 1); commit++) {
    const [round, name] = [Math.floor((commit - 1) / packages), names[(commit - 1) % packages]];
    const when = `${START + commit * 600} +0000`;
    const tag = (tagName: string): string =>
      `tag ${tagName}\nfrom :${commit}\ntagger ${SIGNATURE} ${when}\n${data(annotationOf(round))}`;
    stream.push(
      `commit refs/heads/main\nmark :${commit}\ncommitter ${SIGNATURE} ${when}\n`,
      data(`${SUBJECTS[round % SUBJECTS.length]} ${commit}\n`),
      ...commit === 1 ? start : [],
      file(`packages/${name}/index.js`, `// ${commit}\n`),
      commit === 1 ? tag("v1.0.0") : "",
      round % 3 === 1 ? tag(`${name}/v1.${(round - 1) / 3}.0`) : "",
    );
  }
  return importHistory(path, stream);
}

/** Makes a workspace whose packages were released together, with a commit and a changeset since for every tenth. */
export function generateChangesets(path: string, packages: number): Promise<string> {
  const names = Array.from({ length: packages }, (_, index) => `p${index}`);
  const commit = (number: number, subject: string): string =>
    `commit refs/heads/main\nmark :${number}\n` +
    `committer ${SIGNATURE} ${START + number * 600} +0000\n${data(subject)}`;
  const listed = names.map((name) => `  ${name}: { paths: [packages/${name}] }\n`).join("");
  return importHistory(path, [
    commit(1, "Start"),
    file("package.json", '{ "private": true, "workspaces": ["packages/*"] }\n'),
    file(".annotag.yaml", `notes: { from: [files] }\npackages:\n${listed}`),
    ...names.map((name) =>
      file(`packages/${name}/package.json`, JSON.stringify({ name, version: "1.0.0" }))
    ),
    ...names.map((name) =>
      `tag ${name}/v1.0.0\nfrom :1\ntagger ${SIGNATURE} ${START} +0000\n${data(annotationOf(0))}`
    ),
    ...names.filter((_, index) => index % 10 === 0).flatMap((name, index) => [
      commit(index + 2, `Mend ${name}`),
      file(`packages/${name}/index.js`, "// mended\n"),
      file(`.changeset/mend-${name}.md`, `---\n${name}: patch\n---\n\nMend ${name}.\n`),
    ]),
  ]);
}

/** Makes a released npm package whose lock file has 20 MB. */
export function generateLargeLock(path: string): Promise<string> {
  const own = { name: "app", version: "0.0.0" };
  const fetched = Array.from({ length: 43_000 }, (_, index) => [`node_modules/p${index}`, {
    version: "1.2.3",
    resolved: `https://example.org/p${index}/-/p${index}-1.2.3.tgz`,
    integrity: `sha512-${String(index).padStart(88, "A")}`,
    dev: true,
    license: "MIT",
    dependencies: Object.fromEntries([1, 2, 3, 4].map((step) => [`p${index + step}`, "^1.0.0"])),
    engines: { node: ">=18" },
  }]);
  const lock = {
    ...own,
    lockfileVersion: 3,
    packages: Object.fromEntries([["", own], ...fetched]),
  };
  return importHistory(path, [
    `commit refs/heads/main\nmark :1\ncommitter ${SIGNATURE} ${START} +0000\n${data("Start")}`,
    file("package.json", JSON.stringify(own)),
    file("package-lock.json", JSON.stringify(lock, null, 2)),
    `tag v1.0.0\nfrom :1\ntagger ${SIGNATURE} ${START} +0000\n${data(annotationOf(0))}`,
  ]);
}

function data(text: string): string {
  return `data ${text.length}\n${text}\n`;
}

function file(name: string, text: string): string {
  return `M 644 inline ${name}\n${data(text)}`;
}
