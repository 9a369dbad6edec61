// Runs every test on the Deno bundle, and then those that lean on the back end on the Node executable.
// With ANNOTAG_BIN it runs all that start the program, on that one. Arguments name folders or files of tests.
import { Listing } from "../src/system/listing.ts";
import { compileOnNode } from "./compile/node_executable.ts";
import { fail, ROOT } from "./run.ts";

// These make builds of their own, so it is all one to them which program is under test.
const OWN_BUILDS = /\/project\/(?:from_source|install|node|npm|tasks)_test\.ts$/;
// These spend their time in other projects' tools, and once is enough for those.
const RECIPES = "tests/recipes/";

// Files, variables, terminals, signals, limits and hooks, and every command's output at least once.
// A second run of all the others would take a slow machine past a quarter of an hour.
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
].map((start) => `tests/${start}`);

const wanted = new Listing(ROOT).find("tests/*/*_test.ts")
  .filter((path) => !Deno.args.length || Deno.args.some((start) => path.startsWith(start)));
const endToEnd = wanted.filter((path) =>
  !OWN_BUILDS.test(path) && !path.startsWith(RECIPES) &&
  /\bTestRepo\b/.test(Deno.readTextFileSync(`${ROOT}/${path}`))
);

async function test(paths: string[], program: string): Promise<void> {
  if (paths.length === 0) return;
  console.log(`Testing ${program}`);
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "--allow-all", "--parallel", "--no-check", "--doc", ...paths],
    cwd: ROOT,
    env: { ANNOTAG_BIN: program },
  }).spawn().status;
  if (code !== 0) Deno.exit(code);
}

if (wanted.length === 0) fail(`No test's path starts with ${Deno.args.join(" or ")}.`);
const given = Deno.env.get("ANNOTAG_BIN");
if (given) await test(endToEnd, given);
else {
  await test(Deno.args.length ? wanted : [...wanted, "docs/library.md"], `${ROOT}/dist/annotag`);
  await compileOnNode();
  await test(
    endToEnd.filter((path) => Deno.args.length || ON_BOTH.some((start) => path.startsWith(start))),
    `${ROOT}/dist/annotag-node`,
  );
}
