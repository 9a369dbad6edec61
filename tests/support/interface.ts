// Each function lists what the program offers as short facts, so that an addition takes none away.
import { sample } from "./files.ts";
import { TestRepo } from "./repo.ts";

/** The rows of a help page's sections with `word` in their titles, each as its term and the choices that it names. */
function rowsOf(help: string, word: string) {
  const title = new RegExp(`^[\\w ]*${word}[\\w ]*:\\n`, "i");
  const sections = help.split("\n\n").filter((part) => title.test(part));
  return sections.flatMap((section) => section.split(/\n {2}(?! )/).slice(1)).map((row) => {
    const [term, ...rest] = row.split(/\s{2,}/);
    const choices = /one of ([\w-]+(?:, [\w-]+)+)/i.exec(rest.join(" "))?.[1].split(", ") ?? [];
    return { term, choices };
  });
}

function argumentFacts(help: string) {
  const words = /^Usage: .*\[flags\](.*)/m.exec(help)![1].match(/\S+/g) ?? [];
  const least = words.filter((word) => !word.startsWith("[")).length;
  const isOpen = words.at(-1)?.includes("...");
  const counts = Array.from({ length: 10 }, (_, count) => count)
    .filter((count) => count >= least && (isOpen || count <= words.length));
  return [
    ...counts.map((count) => `arguments: ${count}`),
    ...rowsOf(help, "Arguments").flatMap(({ choices }, index) =>
      choices.map((choice) => `argument ${index + 1}=${choice}`)
    ),
  ];
}

function flagFacts(help: string) {
  return rowsOf(help, "Flags").flatMap(({ term, choices }) => {
    const [, short, long, value] = /^(?:(-\w), )?(\S+) ?(.*)$/.exec(term)!;
    return [
      ...!value || value.startsWith("[") ? [long] : [],
      ...value ? [`${long} VALUE`] : [],
      ...short ? [`${short} is ${long}`] : [],
      ...choices.map((choice) => `${long}=${choice}`),
    ];
  });
}

/** By command: how many arguments it takes, its flags and their choices. */
export async function commands(repo: TestRepo, words: string[] = []) {
  const help = await repo.out([...words, "--help"]);
  const inner = rowsOf(help, "Commands");
  if (!inner.length) return { [words.join(" ")]: [...argumentFacts(help), ...flagFacts(help)] };
  const found: Record<string, string[]>[] = await Promise.all(
    inner.map(({ term }) => commands(repo, [...words, term])),
  );
  return Object.assign({}, ...found);
}

interface Schema {
  type?: string | string[];
  enum?: string[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
}

function schemaFacts(schema: Schema, path: string): string[] {
  const { type = [], anyOf = [], items, properties = {}, additionalProperties: others } = schema;
  return [
    ...[type].flat().map((each) => `${path}: ${each}`),
    ...(schema.enum ?? []).map((choice) => `${path}=${choice}`),
    ...anyOf.flatMap((each) => schemaFacts(each, path)),
    ...items ? schemaFacts(items, `${path}[]`) : [],
    ...Object.entries(properties).flatMap(([key, each]) =>
      schemaFacts(each, path ? `${path}.${key}` : key)
    ),
    ...typeof others === "object" ? schemaFacts(others, `${path}.*`) : [],
  ];
}

/** The keys of the config and of an annotation, with their types and choices. */
export async function keys(repo: TestRepo) {
  const factsOf = async (kind: string) =>
    schemaFacts(JSON.parse(await repo.out(`schema ${kind}`)), "");
  return { config: await factsOf("config"), annotation: await factsOf("annotation") };
}

/** Which setting each of the variables in `env` sets. */
export async function settingVariables(repo: TestRepo, env: Record<string, string>) {
  repo.write(env.ANNOTAG_ANNOTATION_META, "{}\n");
  const settings: Record<string, { source: string }> = JSON.parse(
    await repo.out("config --json", { env }),
  );
  return { config: Object.entries(settings).map(([key, { source }]) => `${source} sets ${key}`) };
}

/** A repository in which every list of every JSON output has a member. */
export async function furnished() {
  const repo = await TestRepo.create();
  await repo.release("v0.9.0", "Plain\n");
  await repo.release("v1.0.0", sample("annotation.yaml").replace(/^rpm: \{/m, "$& epoch: 1,"));
  await repo.out(["amend", "1.0.0", "--set", "debian.maintainer=Release Team <team@example.org>"]);
  await repo.out("yank 0.9.0 -m Broken");
  await repo.out("deploy production");
  await repo.commit("Unconventional");
  await repo.commit("feat(io): read pipes (#7)");
  repo.write("../NEWS", "## 1.0.0 - 2024-01-02\n- First\n");
  repo.write("../broken.yaml", "summary: Broken\nchanges:\n  fixd: [Crash]\n");
  return repo;
}

/** Two packages with a changeset for one, whose release gives the other one too. */
export async function furnishedWorkspace() {
  const repo = await TestRepo.create();
  await repo.commit("chore: start", {
    ".annotag.yaml": "packages: { core: { paths: [core] }, cli: { paths: [cli] } }\n" +
      "release: { dependents: always }\nnotes: { from: [commits, files] }\n",
    "package.json": '{ "private": true, "workspaces": ["core", "cli"] }',
    "core/package.json": '{ "name": "core", "version": "0.0.0" }',
    "cli/package.json":
      '{ "name": "cli", "version": "0.0.0", "dependencies": { "core": "0.0.0" } }',
  });
  await repo.tag("core/v1.0.0");
  await repo.tag("cli/v1.0.0");
  await repo.commit("Read pipes", {
    ".changeset/pipes.md": "---\ncore: minor\n---\n\nRead pipes\n",
    ".changeset/files.md": "---\ncore: patch\n---\n\nClose files\n",
    "core/index.js": "",
  });
  return repo;
}

function fieldFacts(value: unknown, path: string): string[] {
  if (value === null) return [path];
  if (Array.isArray(value)) {
    return [
      path,
      ...value.flatMap((each) => fieldFacts(each, `${path}[]`)),
    ];
  }
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  return [
    path,
    ...Object.entries(value).flatMap(([key, each]) => fieldFacts(each, `${path}.${key}`)),
  ];
}

async function byLine(lines: string[], factsOf: (line: string) => Promise<string[]>) {
  return Object.fromEntries(
    await Promise.all(lines.map(async (line) => [line, await factsOf(line)])),
  );
}

/** By command line: the paths of the fields that it prints, and their types. */
export function jsonFields(repo: TestRepo, lines: string[]) {
  return byLine(lines, async (line) => {
    const { stdout, stderr } = await repo.annotag(line);
    if (!stdout) throw new Error(`${line} printed nothing: ${stderr}`);
    return fieldFacts(JSON.parse(stdout), "");
  });
}

/** By command line: the variables that it prints. */
export function printedVariables(repo: TestRepo, lines: string[]) {
  return byLine(
    lines,
    async (line) => (await repo.out(line)).match(/(?<=^(?:export )?)\w+(?==| :=)/gm) ?? [],
  );
}

/** By command line: its exit status. */
export function exitStatuses(repo: TestRepo, lines: string[]) {
  return byLine(lines, async (line) => [`exits ${(await repo.annotag(line)).code}`]);
}

/** What the module at `path` exports. Types leave no trace at run time, so they are read from its text. */
export async function exportsOf(path: string) {
  const lists = Deno.readTextFileSync(path).replace(/\/\*[^]*?\*\/|\/\/.*/g, "")
    .matchAll(/^export (?:type )?\{([^}]*)\}/gm);
  return {
    values: Object.entries(await import(path)).map(([name, value]) => `${name}: ${typeof value}`),
    names: [...lists].flatMap(([, list]) => list.match(/\w+(?=\s*(?:,|$))/g) ?? []),
  };
}
