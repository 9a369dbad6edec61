import type { Project } from "./project.ts";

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

/** What `work` makes of the repository and its settings, worked out once for all its packages. */
export function shared<T>(project: Project, work: (project: Project) => T): T {
  return project.cache.get(project.config.whole ?? project.config, work, () => work(project));
}

/** Like {@linkcode shared}, for work that no setting bears on. */
export function sharedByConfigs<T>(project: Project, work: (project: Project) => T): T {
  return project.cache.get(project.repository, work, () => work(project));
}
