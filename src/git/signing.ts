import { parseTagObject } from "../annotation/tag_object.ts";
import { refused } from "../errors.ts";
import { withTemporaryFolder } from "../system/temporary.ts";
import { encode } from "../text/decode.ts";
import { type Git, textOf } from "./git.ts";
import { TAGS } from "./refs.ts";
import { lackOfSshSigning } from "./signatures.ts";
import type { PlacedTag, Progress } from "./tags.ts";

// These describe the real repository, run its hooks or may hold tokens. Includes are already followed.
const NOT_COPIED = /^(?:core|extensions|include|includeif|remote|hook|http|url|credential)\./;

/**
 * The content of a signed tag object for each of `tags`. `git tag` cannot sign without making a ref,
 * so it runs in a scratch repository that borrows this one's objects and settings.
 */
export async function signTags(
  git: Git,
  tags: readonly PlacedTag[],
  progress?: Progress,
): Promise<Uint8Array[]> {
  const [[objects, format, up], settings] = await Promise.all([
    git.lines([
      "rev-parse",
      "--path-format=absolute",
      "--git-path",
      "objects",
      "--show-object-format",
      "--show-cdup",
    ]),
    git.text(["config", "--list", "-z"]),
  ]);
  const own = [
    `core.repositoryFormatVersion\n${format === "sha1" ? 0 : 1}`,
    ...format === "sha1" ? [] : [`extensions.objectFormat\n${format}`],
  ];
  const copied = settings.split("\0").filter((entry) => entry && !NOT_COPIED.test(entry));
  const files = {
    "HEAD": "ref: refs/heads/main\n",
    "config": [...own, ...copied].map(configLines).join(""),
    "objects/info/alternates": `${objects}\n`,
    "refs/.keep": "",
  };
  return withTemporaryFolder(files, async (folder) => {
    // A key's or a program's relative path starts from the top of the work tree.
    const there = ["-C", up || ".", `--git-dir=${folder}`, "-c", `core.hooksPath=${folder}/hooks`];
    const signed: Uint8Array[] = [];
    for (const tag of tags) {
      signed.push(await signTag(git, there, tag));
      progress?.(signed.length, tags.length);
    }
    return signed;
  });
}

async function signTag(
  git: Git,
  there: readonly string[],
  { name, commit, message, footer = "", tree, seconds }: PlacedTag,
): Promise<Uint8Array> {
  const variables = seconds === undefined ? undefined : { GIT_COMMITTER_DATE: `@${seconds} +0000` };
  const { code, stderr } = await git.run(
    [...there, "tag", "--sign", "--cleanup=verbatim", "--file=-", "--", name, tree ?? commit],
    { input: message + footer, variables },
  );
  if (code === 0) {
    // Some versions of git exit 0 with an unsigned tag when an SSH key fails.
    const bytes = await git.bytes([...there, "cat-file", "tag", TAGS + name]);
    const object = parseTagObject(bytes);
    if (object.signature?.closed && object.message.length === encode(message).length) return bytes;
  }
  const isSsh = textOf((await git.run(["config", "gpg.format"])).stdout) === "ssh";
  const lack = isSsh && await lackOfSshSigning(git);
  throw refused(
    `git could not sign ${name}, so no tag was made`,
    ...stderr.split("\n").filter(Boolean).map((line) => `  ${line}`),
    lack ? `${lack}.` : "Check git's user.signingKey and gpg.format.",
  );
}

/** An entry of `git config --list -z`, as a config file has it. */
function configLines(entry: string): string {
  const [key, ...lines] = entry.split("\n");
  const [section, ...middle] = key.split(".");
  const name = middle.pop();
  const quote = (text: string): string =>
    `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  const header = middle.length ? `${section} ${quote(middle.join("."))}` : section;
  return `[${header}]\n${name}${lines.length ? ` = ${quote(lines.join("\n"))}` : ""}\n`;
}
