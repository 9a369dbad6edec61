import { deb } from "../../src/version/schemes/deb.ts";
import { run } from "../../tools/run.ts";
import { dpkgEntries } from "./judges.ts";
import { TestRepo } from "./repo.ts";

/** One commit with a lightweight tag on it for each name, made in one go. */
export async function tagged(names: string[]) {
  const repo = await TestRepo.create();
  const input = names.map((name, index) =>
    `commit refs/heads/main\nmark :${index + 1}\ncommitter A <a@example.org> ${
      1e9 + index
    } +0000\ndata 0\nreset refs/tags/${name}\nfrom :${index + 1}\n`
  ).join("");
  await repo.run(["git", "fast-import", "--quiet"], { input });
  return repo;
}

/** Each entry's fields and words, as dpkg reads them. */
async function factsOf(changelog: string) {
  return (await dpkgEntries(changelog)).map(
    ({ Version, Distribution, Urgency, Maintainer, Timestamp, Closes, Changes }) => {
      const words = Changes.split("\n").slice(2).join("\n").replace(/^ +(?:[-*+•o] +|\.$)/gm, "")
        .split(/\s+/).filter((word: string) => /[^-*+•o]/.test(word)).join(" ");
      return { Version, Distribution, Urgency, Maintainer, Timestamp, Closes, words };
    },
  );
}

/** What dpkg finds in a gzipped changelog, and in the one that annotag writes after importing it. */
export async function throughImport(path: string) {
  const before = await factsOf(await run(["zcat", path]));
  const versions = new Set(before.map(({ Version }) => Version));
  await using repo = await tagged(
    [...versions].reverse().map((version) => `debian/${deb.tagSpelling!.toTag(version)}`),
  );
  repo.write(".annotag.yaml", `scheme: deb\ntags: { pattern: "debian/{version}" }\n`);
  await repo.out(["import", path, "--write"]);
  const written = await factsOf(`${await repo.out("changelog --format debian")}\n`);
  const after = before.map((entry) => written.find(({ Version }) => Version === entry.Version));
  return { before, after };
}
