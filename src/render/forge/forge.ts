/** The kinds of forge that annotag can link to. */
export type ForgeType =
  | "github"
  | "gitlab"
  | "bitbucket"
  | "gitea"
  | "forgejo"
  | "azure"
  | "sourcehut";

/** A project's pages on a forge. */
export interface Forge {
  type: ForgeType;
  /** The project's page, with no credentials and no final slash. */
  url: string;
}

/** Each is what follows the project's page, unless it says otherwise. */
interface Routes {
  commit: string;
  tag(name: string): string;
  compare(from: string, to: string): string;
  issue?: string;
  pull?: string;
  milestone?: string;
  /** The end of the project's page that is its own. The rest is the forge's front page. */
  own: RegExp;
  /** What follows the front page, before a user's name. */
  user?: string;
  /** `owner/repo` follows the front page too. */
  namesProjects?: boolean;
}

const GITEA: Routes = {
  commit: "commit",
  tag: (name) => `/releases/tag/${name}`,
  compare: (from, to) => `/compare/${from}...${to}`,
  issue: "issues",
  pull: "pulls",
  milestone: "milestone",
  own: /(?<!\/)(?:\/[^/]+){1,2}$/,
  user: "",
  namesProjects: true,
};
const ROUTES: Record<ForgeType, Routes> = {
  github: { ...GITEA, pull: "pull" },
  gitea: GITEA,
  forgejo: GITEA,
  gitlab: {
    ...GITEA,
    commit: "-/commit",
    tag: (name) => `/-/tags/${name}`,
    compare: (from, to) => `/-/compare/${from}...${to}`,
    issue: "-/issues",
    pull: "-/merge_requests",
    milestone: "-/milestones",
  },
  bitbucket: {
    ...GITEA,
    commit: "commits",
    tag: (name) => `/src/${name}`,
    compare: (from, to) => `/branches/compare/${to}%0D${from}`,
    pull: "pull-requests",
    milestone: undefined,
  },
  azure: {
    commit: "commit",
    tag: (name) => `?version=${azureVersion(name)}`,
    // It compares named refs only, and no branch's name may reach the output.
    compare: (from, to) =>
      to === "HEAD"
        ? "/commits"
        : `/branchCompare?baseVersion=${azureVersion(from)}&targetVersion=${azureVersion(to)}`,
    issue: "_workitems/edit",
    pull: "pullrequest",
    own: /\/_git\/[^/]+$/,
  },
  // It has no page that compares, and its trackers are not tied to repositories.
  sourcehut: {
    commit: "commit",
    tag: (name) => `/refs/${name}`,
    compare: (_, to) => to === "HEAD" ? "/log" : `/log/${to}`,
    own: GITEA.own,
  },
};
const BITBUCKET_SERVER: Routes = {
  commit: "commits",
  tag: (name) => `/browse?at=${fullRef(name)}`,
  compare: (from, to) =>
    to === "HEAD"
      ? "/commits"
      : `/compare/commits?sourceBranch=${fullRef(to)}&targetBranch=${fullRef(from)}`,
  // It has no issues, and its merges say "Pull request #7".
  issue: "pull-requests",
  pull: "pull-requests",
  own: /\/(?:projects|users)\/[^/]+\/repos\/[^/]+$/,
  user: "users/",
};

// A draft of a range stands under a commit, in place of a tag.
const COMMIT_ID = /^[0-9a-f]{40,64}$/;

function azureVersion(name: string): string {
  return `${COMMIT_ID.test(name) ? "GC" : "GT"}${name}`;
}

function fullRef(name: string): string {
  return COMMIT_ID.test(name) ? name : `refs/tags/${name}`.replaceAll("/", "%2F");
}

function routesOf({ type, url }: Forge): Routes {
  return type === "bitbucket" && BITBUCKET_SERVER.own.test(url) ? BITBUCKET_SERVER : ROUTES[type];
}

/** `path` with each `unsafe` character percent-encoded. */
export function encodePath(path: string, unsafe = /[^\w.~@/-]/gu): string {
  return path.toWellFormed().replace(unsafe, (character) => {
    const encoded = encodeURIComponent(character);
    return encoded === character
      ? `%${character.charCodeAt(0).toString(16).toUpperCase()}`
      : encoded;
  });
}

export function commitUrl(forge: Forge, id: string): string {
  return `${forge.url}/${routesOf(forge).commit}/${encodePath(id)}`;
}

/** The page that compares `to` with `from`; without a `from`, the page of the tag `to`. */
export function compareUrl(forge: Forge, from: string | undefined, to: string): string {
  const { tag, compare } = routesOf(forge);
  return forge.url +
    (from === undefined ? tag(encodePath(to)) : compare(encodePath(from), encodePath(to)));
}

/** References in running text: `#7`, `!7`, `owner/repo#7`, the milestone `%7` and `@user`. */
export const REFERENCE =
  /(?<![\w&/\\@#!%.-])(?:(?:[\w.-]+(?:\/[\w.-]+)+)?[#!%]\d+|[Ii]ssue-\d+|@[A-Za-z\d][\w-]*)(?![\w/-]|\.\w)/g;

/** The page that a reference leads to, if the forge has one for it. */
export function referenceUrl(forge: Forge, reference: string): string | undefined {
  const routes = routesOf(forge);
  const front = forge.type === "gitlab"
    ? gitLabFront(forge.url)
    : forge.url.replace(routes.own, "");
  if (/^@[\w-]+$/.test(reference)) {
    return routes.user === undefined ? undefined : `${front}/${routes.user}${reference.slice(1)}`;
  }
  const match = /^(?:([\w.-]+(?:\/[\w.-]+)+)?([#!%])|issue-|GH-)(\d+)$/i.exec(reference);
  if (!match) return undefined;
  const [, project, mark, number] = match;
  const kind = mark === "!" ? "pull" : mark === "%" ? "milestone" : "issue";
  if (!routes[kind] || project && !routes.namesProjects) return undefined;
  // Azure's work items belong to the project that holds the repository.
  const own = forge.type === "azure" && kind === "issue" ? front : forge.url;
  return `${project ? `${front}/${project}` : own}/${routes[kind]}/${number}`;
}

// Groups nest, so only its name tells a sub-path from a group.
function gitLabFront(url: string): string {
  const [protocol, , host, first, ...rest] = url.split("/");
  const isSubPath = rest.length > 1 &&
    (first === "gitlab" ? host !== "gitlab.com" : first === "git" && !host.includes("gitlab"));
  return `${protocol}//${host}${isSubPath ? `/${first}` : ""}`;
}
