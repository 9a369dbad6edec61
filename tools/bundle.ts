import { spellCurrent } from "../src/release/current.ts";
import { OWN_VERSION } from "../src/system/own_program.ts";
import { withTemporaryFiles } from "../src/system/temporary.ts";
import { unicodeEscape } from "../src/text/printable.ts";
import { ownSource } from "./own_version.ts";
import { fail, ROOT, run } from "./run.ts";

/** The project's import map, with Node's back end in the place of Deno's. */
export function nodeImports(): Record<string, string> {
  const { imports } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  const address = (name: string): string => import.meta.resolve(`../src/system/${name}.ts`);
  return { ...imports, [address("deno")]: address("node") };
}

/** `entry` with all that it imports, for Deno. */
export async function bundleForDeno(entry: string): Promise<string> {
  const text = await bundle(entry, []);
  // In a bundle such an import is hoisted out of lazily loaded code, and slows every command.
  const nodeImport = /(?:from|import) ?"node:\w+/.exec(text);
  if (nodeImport) fail(`The bundle has ${nodeImport[0]}"; use Deno's own API instead.`);
  return text;
}

/** `entry` with all that it imports, for Node. CommonJS starts sooner. */
export function bundleForNode(entry: string, format: "cjs" | "esm"): Promise<string> {
  return withTemporaryFiles(
    [JSON.stringify({ imports: nodeImports() })],
    ([map]) => bundle(entry, [`--import-map=${map}`, "--external=node:*", `--format=${format}`]),
  );
}

async function bundle(entry: string, flags: string[]): Promise<string> {
  const [text, version] = await Promise.all([
    run([Deno.execPath(), "bundle", "--quiet", "--platform=browser", "--minify", ...flags, entry], {
      cwd: ROOT,
    }),
    ownVersion(),
  ]);
  // The bundle is one file, since code splitting slows `version` by a quarter.
  // With one character outside ASCII, V8 holds all the source at two bytes a character, and starts later.
  // The bundler escapes those in strings, but leaves those in regular expressions.
  if (/\\[^\0-\x7f]/.test(text)) {
    fail("The bundle has a backslash before a character outside ASCII; remove it.");
  }
  return text.replace(/[^\0-\x7f]/g, unicodeEscape).replace(OWN_VERSION, version);
}

async function ownVersion(): Promise<string> {
  const source = await ownSource();
  if (source) return spellCurrent(await source.current());
  console.error(
    `This checkout cannot tell its version, so it is ${OWN_VERSION}. ANNOTAG_VERSION can set it.`,
  );
  return OWN_VERSION;
}
