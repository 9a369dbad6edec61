import { type Identity, parseIdentity } from "../annotation/tag_object.ts";
import { refused } from "../errors.ts";
import type { Git } from "./git.ts";
import { TAGS } from "./refs.ts";

/** An annotated tag to be made. */
export interface NewTag {
  name: string;
  commit: string;
  /** Ends in a newline, or a signature would be glued to its last line. */
  message: string;
}

/** Whom git would record as the tagger, now. */
export async function currentTagger(git: Git): Promise<{ header: string; identity: Identity }> {
  const header = await git.text(["var", "GIT_COMMITTER_IDENT"]).catch(() => {
    throw refused(
      "git does not know who you are, so it cannot make a tag",
      "  git config user.name 'Your Name'",
      "  git config user.email you@example.org",
    );
  });
  return { header, identity: parseIdentity(header)! };
}

/** Whether git's own settings ask for tags to be signed. */
export async function signsByDefault(git: Git): Promise<boolean> {
  return await git.textIfAny(["config", "--type=bool", "tag.gpgSign"]) === "true";
}

/** Makes all of `tags` or none. It never replaces a tag that exists. */
export async function createTags(git: Git, tags: readonly NewTag[], sign: boolean): Promise<void> {
  const made: string[] = [];
  for (const { name, commit, message } of tags) {
    const args = [
      "tag",
      "--annotate",
      sign ? "--sign" : "--no-sign",
      "--cleanup=verbatim",
      "--file=-",
      "--",
      name,
      commit,
    ];
    const { code, stderr } = await git.run(args, { input: message });
    if (code !== 0) {
      await deleteTags(git, made);
      throw refused(
        `git could not make ${name}, so no tag was made`,
        ...stderr.trim().split("\n").map((line) => `  ${line}`),
      );
    }
    made.push(name);
  }
}

/** Takes back tags that were only just made. */
export async function deleteTags(git: Git, names: readonly string[]): Promise<void> {
  await git.bytes(["update-ref", "--stdin"], {
    input: names.map((name) => `delete ${TAGS}${name}\n`).join(""),
  });
}
