// Runs the tests, or those whose paths start with one of the arguments.
// With ANNOTAG_BIN it runs all that start the program, on that one.
import { Listing } from "../src/system/listing.ts";
import { withTemporaryFolder } from "../src/system/temporary.ts";
import { pathWithBaseTools } from "./base_tools.ts";
import { compileOnNode } from "./compile/node_executable.ts";
import { fail, ROOT } from "./run.ts";

const NO_SKIPS = "--no-skips";

// These make builds of their own, so it does not matter to them which program is under test.
const OWN_BUILDS = /\/project\/(?:from_source|install|node|npm|tasks|wheel)_test\.ts$/;
// These spend their time in other projects' tools, and once is enough for those.
const RECIPES = "tests/recipes/";
// Its examples are tests.
const LIBRARY_PAGE = "docs/reference/library.md";
const NODE_EXECUTABLE_ONLY = "tests/project/node_executable_test.ts";

// Files, variables, terminals, signals, limits and hooks, and every command's output at least once.
// A second run of all the others would take a slow machine past the time that CI has.
const ON_BOTH = [
  "cli/",
  "config/",
  "system/",
  "gate/closed",
  "gate/gate",
  "gate/hooks",
  "gate/hosts",
  "import/code_pages",
  "import/import",
  "project/",
  "publish/all_or_none",
  "publish/editor",
  "publish/push",
  "render/formats",
  "stamp/archive",
  "stamp/orig",
].map((start) => `tests/${start}`);

/** Whether a test file, or a file of `tests/support/` that it imports, can start a program. */
function startsPrograms(path: string): boolean {
  const text = Deno.readTextFileSync(`${ROOT}/${path}`);
  return /\b(?:tryRun|run)\(|Deno\.Command/.test(text) ||
    [...text.matchAll(/^(?!import type).*"\.(?:\.\/support)?\/(\w+\.ts)";$/gm)]
      .some(([, name]) => startsPrograms(`tests/support/${name}`));
}

function startsAnnotag(path: string): boolean {
  return !OWN_BUILDS.test(path) && !path.startsWith(RECIPES) &&
    /\bTestRepo\b/.test(Deno.readTextFileSync(`${ROOT}/${path}`));
}

/** Without a `program`, the tests have no permission to start one. */
async function test(paths: string[], program?: string): Promise<void> {
  if (paths.length === 0) {
    fail(`None of these tests has a path that starts with ${starts.join(" or ")}.`);
  }
  if (program) console.log(`Testing ${program}`);
  const permissions = program ? ["--allow-all"] : ["--allow-all", "--deny-run"];
  const { code, skipped } = await withTemporaryFolder({ "report.xml": "" }, async (folder) => {
    const report = `${folder}/report.xml`;
    const flags = ["--parallel", "--no-check", "--doc", `--junit-path=${report}`];
    const { code } = await new Deno.Command(Deno.execPath(), {
      args: ["test", ...permissions, ...flags, ...paths],
      cwd: ROOT,
      env: program ? { ANNOTAG_BIN: program, PATH: pathWithBaseTools(folder) } : {},
    }).spawn().status;
    return { code, skipped: Deno.readTextFileSync(report).includes("<skipped") };
  });
  if (code !== 0) Deno.exit(code);
  if (skipped && Deno.args.includes(NO_SKIPS)) {
    fail("Some tests were skipped. Install the programs that they need, as .ci/run does.");
  }
}

const mode = Deno.args.find((argument) => argument.startsWith("--") && argument !== NO_SKIPS);
const starts = Deno.args.filter((argument) => argument !== mode && argument !== NO_SKIPS);
const wanted = new Listing(ROOT).find("tests/*/*_test.ts")
  .filter((path) => mode === "--node" || path !== NODE_EXECUTABLE_ONLY)
  .filter((path) => !starts.length || starts.some((start) => path.startsWith(start)));
const given = Deno.env.get("ANNOTAG_BIN");

if (mode === "--quick") await test(wanted.filter((path) => !startsPrograms(path)));
else if (mode === "--node") {
  await compileOnNode();
  await test(
    wanted.filter(startsAnnotag)
      .filter((path) => starts.length || ON_BOTH.some((start) => path.startsWith(start))),
    `${ROOT}/dist/annotag-node`,
  );
} else if (mode) fail(`Unknown option ${mode}; there are --quick, --node and ${NO_SKIPS}.`);
else if (given) await test(wanted.filter(startsAnnotag), given);
else await test(starts.length ? wanted : [...wanted, LIBRARY_PAGE], `${ROOT}/dist/annotag`);
