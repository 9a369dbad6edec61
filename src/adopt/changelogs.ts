import { readChangelog } from "../changelog/read.ts";
import { attempt } from "../errors.ts";
import type { Tree } from "../manifest/model/slot.ts";
import { versionKey } from "../version/loose_key.ts";
import { changelogsIn } from "../workspace/changelogs.ts";

/** A changelog, and the versions that it has entries for. */
export interface Changelog {
  path: string;
  /** In the file's order. */
  versions: string[];
  has(version: string): boolean;
  /** The numbers of the pull requests and issues that it names. */
  cited: string[];
}

const CITATION = /(?<=[#!]|\bGH-?|\/(?:pull|issues|merge_requests)\/|:(?:pr|issue):`)\d+/g;

/** The changelogs of a tree, each read when it is first asked for. */
export class Changelogs {
  readonly #byFolder = new Map<string, Changelog | undefined>();

  /** `packages` are the folders that are not the root's, and `known` the versions that have tags. */
  constructor(
    private readonly tree: Tree,
    private readonly packages: readonly string[],
    private readonly known: readonly string[],
  ) {}

  /** The best one in `folder` that has entries. */
  in(folder: string): Changelog | undefined {
    if (!this.#byFolder.has(folder)) {
      const paths = attempt(() => changelogsIn(this.tree, folder, this.packages)) ?? [];
      const found = paths.values().map((path) => this.#read(path));
      this.#byFolder.set(folder, found.find(({ versions }) => versions.length > 0));
    }
    return this.#byFolder.get(folder);
  }

  #read(path: string): Changelog {
    const text = attempt(() => this.tree.read(path)) ?? "";
    const versions = readChangelog(text, { name: path, known: this.known }).sections
      .flatMap(({ kind, version }) => kind === "release" && version ? version : []);
    const keys = new Set(versions.map(versionKey));
    const cited = text.match(CITATION) ?? [];
    return { path, versions, cited, has: (version) => keys.has(versionKey(version)) };
  }
}
