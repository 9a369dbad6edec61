import { encodePath, type Forge, type ForgeType } from "./forge.ts";

const PUBLIC_HOSTS = new Map<string, ForgeType>([
  ["github.com", "github"],
  ["gitlab.com", "gitlab"],
  ["salsa.debian.org", "gitlab"],
  ["bitbucket.org", "bitbucket"],
  ["codeberg.org", "forgejo"],
  ["gitea.com", "gitea"],
  ["dev.azure.com", "azure"],
  ["git.sr.ht", "sourcehut"],
]);
/** The kinds that a host or a sub-path is often named after. */
const NAMED = ["github", "gitlab", "bitbucket", "gitea", "forgejo", "sourcehut"] as const;
const LONGEST = 2000;

/** Where a repository is. */
interface Location {
  /** Unset for ssh and git's own protocol. */
  web?: string;
  host: string;
  port: string;
  path: string;
}

/** The forge behind a remote's address or a web address. `type` is guessed if unset. */
export function forgeAt(address: string, type?: ForgeType): Forge | undefined {
  const location = locationOf(address);
  const kind = location && (type ?? typeAt(location));
  if (!kind) return undefined;
  const { web, host, port, path } = location;
  // An ssh port says nothing about the web server's.
  const origin = web && !PUBLIC_HOSTS.has(host) ? `${web}://${host}${port}` : `https://${host}`;
  if (kind === "azure") return { type: kind, url: azurePage(origin, location) };
  const isServer = kind === "bitbucket" && host !== "bitbucket.org";
  return { type: kind, url: `${origin}/${isServer ? bitbucketServerPath(path) : path}` };
}

/** Whether `address` names a host, and not a folder, an ssh alias or a shorthand. */
export function namesHost(address: string): boolean {
  return locationOf(address) !== undefined;
}

/** Whether `address` is on one of the well-known public forges. */
export function isOnPublicForge(address: string): boolean {
  return PUBLIC_HOSTS.has(/^\w+:\/\/(?:www\.)?([^/]+)\/[^/]+\/[^/]/.exec(address)?.[1] ?? "");
}

function locationOf(address: string): Location | undefined {
  if (address.length > LONGEST) return undefined;
  const match =
    /^(?:git\+)?(https?|ssh|git|ssh\+git):\/\/(?:.*@)?([\w.-]+)(:\d+)?[/:]([^?#]+)/.exec(address) ??
      /^()(?:[^/]*@)?([\w.-]{2,})():(?!\/\/)\/?([^?#]+)/.exec(address);
  if (!match) return undefined;
  const [, protocol, written, port = "", rest] = match;
  const web = protocol.startsWith("http") ? protocol : undefined;
  const name = written.toLowerCase();
  const host = web ? name.replace(/^www\.(?=github\.com$)/, "") : hostBehind(name);
  const path = encodePath(rest.replace(/(?:\.git|(?<!\/))\/*$/, ""), /[^\w.~%/-]/gu);
  return host ? { web, host, port, path } : undefined;
}

/** The web host for a name that ssh is given. Its config is personal, so only the name can tell. */
function hostBehind(name: string): string | undefined {
  // As in `github.com-work`, `github.com.work`, `work.github.com` and `ssh.github.com`.
  const known = [...PUBLIC_HOSTS.keys()].find((host) =>
    `.${name}`.endsWith(`.${host}`) || name.endsWith(`-${host}`) && host === "github.com" ||
    name.startsWith(host) && /^(?:[-_].*|\.[^.]{3,})$/.test(name.slice(host.length))
  );
  if (known) return known;
  if (/^\d+(?:\.\d+){3}$/.test(name)) return name;
  const labels = name.replace(/^(?:alt)?ssh\.(?=.*\.)/, "").split(".");
  // No top-level domain has a hyphen, so in `git.example.org-work` that starts the alias.
  const top = labels.pop()!.replace(/^(?!xn--)([a-z]+)[-_].*/, "$1");
  const isNamed = (label: string): boolean => NAMED.some((type) => type === label);
  const isDomain = /^(?:[a-z]{2}|com|org|net|local|localdomain|lan|internal|corp|test)$/.test(top);
  const isAlias = labels.length === 0 || isNamed(top) ||
    labels.length === 1 && isNamed(labels[0]) && !isDomain;
  return isAlias ? undefined : [...labels, top].join(".");
}

function typeAt({ web, host, port, path }: Location): ForgeType | undefined {
  if (PUBLIC_HOSTS.has(host)) return PUBLIC_HOSTS.get(host);
  if (host.endsWith(".visualstudio.com") || path.includes("/_git/")) return "azure";
  const steps = path.split("/");
  const named = NAMED.find((type) => host.split(/[.-]/).includes(type)) ??
    NAMED.find((type) => web && steps.length > 2 && steps[0] === type && type !== "github");
  if (named) return named;
  const isServer = web
    ? /^(?:scm\/(?!git\/)[^/]+|projects\/[^/]+\/repos)\/[^/]+(?:\/browse)?$/.test(path)
    : port === ":7999";
  return isServer ? "bitbucket" : undefined;
}

function azurePage(origin: string, { web, host, path }: Location): string {
  const [, organisation, project, name] = !web && /^v3\/([^/]+)\/([^/]+)\/([^/]+)$/.exec(path) ||
    [];
  if (!name) return `${origin}/${path}`;
  return host.endsWith(".visualstudio.com")
    ? `https://${organisation}.visualstudio.com/${project}/_git/${name}`
    : `${origin}/${organisation}/${project}/_git/${name}`;
}

/** From `scm/KEY/NAME`, ssh's `KEY/NAME` or a page of the repository, each under any sub-path. */
function bitbucketServerPath(path: string): string {
  const page = /^(?:.*?\/)?(?:projects|users)\/[^/]+\/repos\/[^/]+/.exec(path);
  if (page) return page[0];
  return path.replace(
    /(?<=^|\/)(?:scm\/)?([^/]+)\/([^/]+)$/,
    (_, key: string, name: string) =>
      `${key[0] === "~" ? `users/${key.slice(1)}` : `projects/${key.toUpperCase()}`}/repos/${name}`,
  );
}
