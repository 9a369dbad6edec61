import type { Config } from "../config/config.ts";

/** What has been worked out about one opened repository. Its ref and tags are fixed, so nothing goes stale. */
export class Cache {
  readonly #byScope = new WeakMap<object, Map<unknown, unknown>>();

  /** The result of `work`, which runs only the first time that `scope` has `key` asked of it. */
  get<T>(scope: object, key: unknown, work: () => T): T {
    let results = this.#byScope.get(scope);
    if (!results) this.#byScope.set(scope, results = new Map());
    if (!results.has(key)) results.set(key, work());
    return results.get(key) as T;
  }
}

/** A project or package, as far as sharing needs to know it. */
export interface Sharer {
  readonly cache: Cache;
  readonly config: Config;
}

/** What `work` makes of the repository and its settings, worked out once for all its packages. */
export function shared<P extends Sharer, T>(project: P, work: (project: P) => T): T {
  return project.cache.get(project.config.whole ?? project.config, work, () => work(project));
}

/** Like {@linkcode shared}, for work that no setting bears on. */
export function sharedByConfigs<P extends Sharer, T>(project: P, work: (project: P) => T): T {
  return project.cache.get(project.cache, work, () => work(project));
}
