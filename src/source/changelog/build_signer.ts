import type { Project } from "../../release/project.ts";
import type { Build, Changelog } from "../../render/changelog.ts";
import { decode } from "../../text/decode.ts";
import { parsePerson } from "../../text/person.ts";

const NO_REPLY = /(?:^|[-+.@])no-?reply[.@]/i;

/** The build, with a maintainer as its author if the committer has a no-reply address, as a forge has. */
export async function signedBuild(
  { build, releases }: Changelog,
  { config, files }: Pick<Project, "config" | "files">,
): Promise<Build | undefined> {
  if (!build || !NO_REPLY.test(build.author.email)) return build;
  const [control] = await files.read(["debian/control"]);
  const named = [
    config.settings["debian.maintainer"],
    releases[0]?.debian.maintainer,
    control && /^Maintainer:(.*)/im.exec(decode(control).text)?.[1],
  ].map((text) => parsePerson(text ?? ""));
  const author = [...named, ...releases.map(({ tagger }) => tagger)]
    .find((person) => person?.email && !NO_REPLY.test(person.email));
  return author ? { ...build, author } : build;
}
