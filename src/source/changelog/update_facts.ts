import { versionOrder } from "../../changelog/versions.ts";
import { describeObjects, readObjects, readObjectsWithin } from "../../git/objects.ts";
import type { Release } from "../../model.ts";
import type { Project } from "../../release/project.ts";
import type { Changelog } from "../../render/changelog.ts";
import type { KeptHistory } from "../../update/assign_notes.ts";
import { inOwnEncoding } from "../../update/encoding.ts";
import { blocksIn, type KeptLayout, keptLayoutOf } from "../../update/layout.ts";
import { commitsCitedBy } from "../../update/notes.ts";
import { updateMarkdown } from "../../update/update.ts";
import { realPathOf } from "../../system/inside.ts";
import { decode } from "../../text/decode.ts";
import { editable } from "../../text/editable.ts";

/** In bytes, of one earlier text of the file. */
const LIMIT = 16 << 20;

/** Works out `changelog --update` for the file at `path`. There are no `bytes` if nothing changes. */
export async function updateChangelogFile(
  { path, saved }: { path: string; saved: Uint8Array },
  changelog: Changelog,
  { project, unreleased }: { project: Project | undefined; unreleased?: boolean },
): Promise<{ bytes?: Uint8Array; added: Release[] }> {
  const file = editable(saved);
  const layout = keptLayoutOf(file.text, changelog, path);
  const { text, added } = updateMarkdown(file.text, changelog, {
    name: path,
    layout,
    newline: file.newline,
    unreleased,
    history: project && await keptHistoryOf(project, changelog, { path, text: file.text, layout }),
  });
  return text === file.text ? { added } : { bytes: inOwnEncoding({ path, saved }, text), added };
}

/** What the repository knows of the changelog at `path`, which now holds `text`. */
async function keptHistoryOf(
  project: Project,
  changelog: Changelog,
  { path, text, layout }: { path: string; text: string; layout: KeptLayout },
): Promise<KeptHistory | undefined> {
  const blocks = blocksIn(layout, layout.unreleased);
  if (blocks.length === 0) return undefined;
  const { git, repository, catalog } = project;
  const ancestors = await project.ancestors();
  const compare = versionOrder(changelog.scheme);
  const newest = changelog.releases.filter(({ version, commit }) =>
    ancestors.has(commit) &&
    layout.entries.every((entry) => compare(entry.version, version) < 0)
  );
  const previous = changelog.previousTags?.get(newest.at(-1)?.tag ?? "");
  const releases = [
    ...newest,
    ...catalog.releases.filter(({ name }) => name === previous).map(({ name, commit }) => ({
      tag: name,
      commit,
    })),
  ];
  const [root, real] = [repository.root && realPathOf(repository.root), realPathOf(path)];
  const inTree = root && real?.startsWith(`${root}/`) && real.slice(root.length + 1);
  const ids = [...new Set(blocks.flatMap(commitsCitedBy))];
  const [files, commits] = await Promise.all([
    describeObjects(git, inTree ? releases.map(({ commit }) => `${commit}:${inTree}`) : []),
    readObjects(git, ids.map((id) => `${id}^{commit}`)),
  ]);
  const contents = await readObjectsWithin(git, files, LIMIT);

  const texts = new Map<string, string>();
  const tags = new Set(project.tags.map(({ name }) => name));
  releases.forEach(({ tag, commit }, index) => {
    const bytes = contents.get(files[index]?.id ?? "");
    // A release that is yet to be made takes all. So does one just made, of a file that git lacks.
    const takesAll = !tags.has(tag) || !bytes && index < newest.length && commit === project.commit;
    if (takesAll) texts.set(tag, text);
    else if (bytes) texts.set(tag, decode(bytes).text);
  });
  const messages = new Map<string, string>();
  commits.forEach((commit, index) => commit && messages.set(ids[index], decode(commit.bytes).text));
  return { texts, messages };
}
