import { attempt, causedBy, refused } from "../../errors.ts";
import { readObjectsWithin } from "../../git/objects.ts";
import type { Project } from "../../release/project.ts";
import { decode } from "../../text/decode.ts";
import { filesUnder } from "../../git/differences.ts";
import type { PreMode } from "../decide/facts.ts";

const FILE = ".changeset/pre.json";
const LIMIT = 2 ** 24;

/** Changesets' pre mode, as it is committed. A file that cannot be read is fatal, as a final might go out by mistake. */
export async function readPreMode({ git, commit }: Project): Promise<PreMode | undefined> {
  const [file] = await filesUnder(git, commit, [FILE]);
  if (!file) return undefined;
  const bytes = (await readObjectsWithin(git, [file.blob], LIMIT)).get(file.blob?.id ?? "");
  const { mode, tag } =
    attempt(() => bytes && JSON.parse(decode(bytes).text), causedBy(SyntaxError)) ?? {};
  if (mode === "exit") return { isOver: true };
  if (mode === "pre" && typeof tag === "string" && tag) return { label: tag };
  throw refused(
    `${FILE} does not say whether to make prereleases`,
    'It should be JSON such as { "mode": "pre", "tag": "next" }. Mend or delete it, and commit that.',
  );
}
