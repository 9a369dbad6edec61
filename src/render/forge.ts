/** The kinds of forge that annotag can link to. */
export type ForgeType = "github" | "gitlab" | "bitbucket" | "gitea" | "forgejo";

/** A project's pages on a forge. */
export interface Forge {
  type: ForgeType;
  /** The project's page, with no credentials and no final slash. */
  url: string;
}

interface Routes {
  commit: string;
  tag: string;
  issue: string;
  pull: string;
  milestone?: string;
}

const GITEA: Routes = {
  commit: "commit",
  tag: "releases/tag",
  issue: "issues",
  pull: "pulls",
  milestone: "milestone",
};
const ROUTES: Record<ForgeType, Routes> = {
  github: { ...GITEA, pull: "pull" },
  gitlab: {
    commit: "-/commit",
    tag: "-/tags",
    issue: "-/issues",
    pull: "-/merge_requests",
    milestone: "-/milestones",
  },
  bitbucket: { commit: "commits", tag: "src", issue: "issues", pull: "pull-requests" },
  gitea: GITEA,
  forgejo: GITEA,
};

/** The forge behind a remote's address or a web address. `type` is guessed from the host if unset. */
export function forgeAt(address: string, type?: ForgeType): Forge | undefined {
  const match = /^(https?|ssh|git|git\+ssh):\/\/(?:.*@)?([\w.-]+)(:\d+)?\/([^?#]+)/.exec(address) ??
    /^()(?:[^/]*@)?([\w.-]{2,})():(?!\/\/)\/?([^?#]+)/.exec(address);
  if (!match) return undefined;
  const [, protocol, host, port = "", path] = match;
  const kind = type ?? typeOfHost(host.toLowerCase());
  if (!kind) return undefined;
  // An ssh port and host alias say nothing about the web server's.
  const origin = protocol.startsWith("http")
    ? `${protocol}://${host}${port}`
    : `https://${host.replace(/^(?:alt)?ssh\./, "")}`;
  return {
    type: kind,
    url: `${origin}/${encodePath(path.replace(/(?:\.git|(?<!\/))\/*$/, ""), /[^\w.~%/-]/gu)}`,
  };
}

function typeOfHost(host: string): ForgeType | undefined {
  if (host === "codeberg.org") return "forgejo";
  if (host === "salsa.debian.org") return "gitlab";
  return (Object.keys(ROUTES) as ForgeType[]).find((type) => host.split(/[.-]/).includes(type));
}

function encodePath(path: string, unsafe = /[^\w.~@/-]/gu): string {
  return path.toWellFormed().replace(unsafe, (character) => {
    const encoded = encodeURIComponent(character);
    return encoded === character
      ? `%${character.charCodeAt(0).toString(16).toUpperCase()}`
      : encoded;
  });
}

/** The page of a commit. */
export function commitUrl({ type, url }: Forge, id: string): string {
  return `${url}/${ROUTES[type].commit}/${encodePath(id)}`;
}

/** The page that compares `to` with `from`; without a `from`, the page of the tag `to`. */
export function compareUrl({ type, url }: Forge, from: string | undefined, to: string): string {
  if (from === undefined) return `${url}/${ROUTES[type].tag}/${encodePath(to)}`;
  if (type === "bitbucket") {
    return `${url}/branches/compare/${encodePath(to)}%0D${encodePath(from)}`;
  }
  return `${url}/${type === "gitlab" ? "-/" : ""}compare/${encodePath(from)}...${encodePath(to)}`;
}

/** References in running text: `#7`, `!7`, `owner/repo#7`, the milestone `%7` and `@user`. */
export const REFERENCE =
  /(?<![\w&/\\@#!%.-])(?:(?:[\w.-]+(?:\/[\w.-]+)+)?[#!%]\d+|@[A-Za-z\d][\w-]*)(?![\w/-]|\.\w)/g;

/** The page that a reference leads to, if the forge has one for it. */
export function referenceUrl({ type, url }: Forge, reference: string): string | undefined {
  const origin = url.slice(0, url.indexOf("/", url.indexOf("//") + 2));
  if (/^@[\w-]+$/.test(reference)) return `${origin}/${reference.slice(1)}`;
  const match = /^(?:([\w.-]+(?:\/[\w.-]+)+)?([#!%])|issue-|GH-)(\d+)$/i.exec(reference);
  if (!match) return undefined;
  const [, project, mark, number] = match;
  const route = ROUTES[type][mark === "!" ? "pull" : mark === "%" ? "milestone" : "issue"];
  return route && `${project ? `${origin}/${project}` : url}/${route}/${number}`;
}
