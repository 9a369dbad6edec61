import type { TestRepo } from "./repo.ts";

/** Where a project writes down its changes. */
export type Source = "commits" | "towncrier" | "changesets" | "unreleased";

/** One change, whichever commits carry it. */
export interface ModelChange {
  number: number;
  /** Its package, or "" in a project that has none. */
  owner: string;
  type: "feat" | "fix";
  /** As it was first written. */
  text: string;
}

/** What is written of a change. */
export interface ModelNote {
  name: string;
  text: string;
  /** The version under whose heading it was cleared away. Its file is deleted. */
  clearedAt?: string;
}

/** A commit, as a mark of `git fast-import`, and what a copy of it would keep. */
export interface ModelCommit {
  mark: number;
  message: string;
  written: number;
}

/** A branch, and what its tip holds. */
export interface Branch {
  name: string;
  tip?: number;
  /** The changes in force, each with the commit that brought it here. */
  code: Map<ModelChange, ModelCommit>;
  notes: Map<ModelChange, ModelNote>;
}

export function forkOf({ tip, code, notes }: Branch, name: string): Branch {
  return { name, tip, code: new Map(code), notes: new Map(notes) };
}

/** Writes the commits of a model to a repository, many to one git process. */
export class Importer {
  #waiting = "";
  #marks = 0;

  constructor(readonly repo: TestRepo, readonly source: Source, readonly owners: string[]) {}

  get config() {
    const { source, owners } = this;
    const from = source === "commits" || source === "unreleased" ? source : "files";
    const packages = owners.filter(Boolean).map((name) => [name, { paths: [name] }]);
    return JSON.stringify({ notes: { from: [from] }, packages: Object.fromEntries(packages) });
  }

  /** Commits what `branch` holds. A cherry-pick keeps the time when it was `written`. */
  commit(branch: Branch, message: string, also: { merged?: Branch; written?: number } = {}) {
    const mark = ++this.#marks;
    const { merged, written = mark } = also;
    this.#waiting += `commit refs/heads/${branch.name}\nmark :${mark}\n` +
      `author ${signature(written)}\ncommitter ${signature(mark)}\n${data(message)}` +
      (branch.tip ? `from :${branch.tip}\n` : "") + (merged ? `merge :${merged.tip}\n` : "") +
      "deleteall\n" +
      this.#files(branch).map(([path, text]) => `M 644 inline ${path}\n${data(text)}`).join("");
    branch.tip = mark;
    return { mark, message, written };
  }

  /** Gives every package the release `version`, with no notes. */
  tag({ tip }: Branch, version: string) {
    for (const owner of this.owners) {
      this.#waiting += `tag ${folderOf(owner)}v${version}\nfrom :${tip}\n` +
        `tagger ${signature(tip!)}\n${data(`Release ${version}\n`)}`;
    }
  }

  async flush(request = "") {
    const marks = ["import-marks-if-exists", "export-marks"].map((flag) => `--${flag}=../marks`);
    const input = this.#waiting + request;
    this.#waiting = "";
    return await this.repo.run(["git", "fast-import", "--quiet", ...marks], { input });
  }

  idOf({ mark }: ModelCommit) {
    return this.flush(`get-mark :${mark}\n`);
  }

  #files({ code, notes }: Branch): string[][] {
    return [
      [".annotag.yaml", this.config],
      ...this.owners.map((owner) => [`${folderOf(owner)}src/main.c`, "int main;\n"]),
      ...[...code.keys()].map((
        c,
      ) => [`${folderOf(c.owner)}src/${c.number}.c`, `int n${c.number};`]),
      ...this.source === "unreleased"
        ? this.owners.map((owner) => [`${folderOf(owner)}CHANGELOG.md`, changelogOf(owner, notes)])
        : [...notes].filter(([, note]) => !note.clearedAt && this.source !== "commits")
          .map(([change, note]) => noteFile(this.source, change, note)),
    ];
  }
}

function noteFile(source: Source, { owner, type }: ModelChange, { name, text }: ModelNote) {
  const [kind, bump] = type === "feat" ? ["added", "minor"] : ["fixed", "patch"];
  return source === "towncrier"
    ? [`${folderOf(owner)}changelog.d/+${name}.${kind}.md`, `${text}\n`]
    : [`.changeset/${name}.md`, `---\n"${owner || "myapp"}": ${bump}\n---\n\n${text}\n`];
}

function changelogOf(owner: string, notes: Branch["notes"]) {
  const own = [...notes].filter(([change]) => change.owner === owner);
  const versions = new Set(own.flatMap(([, { clearedAt }]) => clearedAt ?? []));
  const sections = [undefined, ...[...versions].sort().reverse()].map((version) => {
    const lists = [["feat", "Added"], ["fix", "Fixed"]].map(([type, title]) => {
      const bullets = own.filter(([c, note]) => c.type === type && note.clearedAt === version)
        .map(([, { text }]) => `- ${text}\n`).join("");
      return bullets && `\n### ${title}\n\n${bullets}`;
    });
    return `\n## ${version ?? "Unreleased"}\n${lists.join("")}`;
  });
  return `# Changelog\n${sections.join("")}\n## 1.0.0\n\n- The first release\n`;
}

function folderOf(owner: string) {
  return owner && `${owner}/`;
}

function signature(hour: number) {
  return `Release Team <team@example.org> ${1_700_000_000 + hour * 3600} +0000`;
}

function data(text: string) {
  return `data ${text.length}\n${text}\n`;
}
