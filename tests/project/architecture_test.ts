import assert from "node:assert/strict";
import { Listing } from "../../src/system/listing.ts";
import { basename } from "../../src/text/paths.ts";
import { ROOT } from "../../tools/run.ts";

const sources = new Map(
  ["src/*.ts", "src/*/*.ts", "src/*/*/*.ts"].flatMap((pattern) => new Listing(ROOT).find(pattern))
    .map(
      (path) => {
        const text = Deno.readTextFileSync(`${ROOT}/${path}`);
        const found = (pattern: RegExp) =>
          [...text.matchAll(pattern)].map(([, name]) =>
            name[0] === "." ? new URL(name, `file:///${path}`).pathname.slice(1) : name
          );
        return [path, {
          text,
          plain: found(/^(?:import|export) (?!type )[^;"]*from "([^"]+)";/gm),
          types: found(/^(?:import|export) type [^;"]*from "([^"]+)";/gm),
          lazy: found(/(?<!typeof )\bimport\("([^"]+)"/g),
        }];
      },
    ),
);
const manual = Deno.readTextFileSync(`${ROOT}/docs/architecture.md`);
/** The rows of the manual's table, from the top. */
const layers = [...manual.matchAll(/^\| `(\w+)\/` +\|.*\| (.*?) +\|$/gm)]
  .map(([, folder, touches]) => ({ folder, touches }));
const folderOf = (path: string) => /^src\/(\w+)\//.exec(path)?.[1];
const filesWith = (pattern: RegExp) =>
  [...sources].filter(([, { text }]) => pattern.test(text)).map(([path]) => path);
const importsOf = (path: string) => {
  const { plain, types, lazy } = sources.get(path)!;
  return [...plain, ...types, ...lazy].filter((target) => sources.has(target));
};

/** The files and libraries that are loaded along with `path`. */
function loadedWith(path: string) {
  const loaded = new Set([path]);
  for (const each of loaded) sources.get(each)?.plain.forEach((target) => loaded.add(target));
  return [...loaded];
}

const heavyPartsOf = (path: string) =>
  loadedWith(path).filter((each) => !sources.has(each) || each === "src/commits/classify/match.ts");

Deno.test("imports run one way: from the bottom of the manual's table to the top", () => {
  const rankOf = (path: string) => {
    if (!folderOf(path)) return /\/(?:main|mod)\.ts$/.test(path) ? Infinity : -1;
    const rank = layers.findIndex(({ folder }) => folder === folderOf(path));
    assert.notEqual(rank, -1, `${path} is in no folder of docs/architecture.md`);
    return rank;
  };
  const wrong = [...sources.keys()].flatMap((path) =>
    importsOf(path).filter((target) => rankOf(target) > rankOf(path))
      .map((target) => `${path} imports ${target}`)
  );
  assert.deepEqual(wrong, []);
});

Deno.test("within a folder they run one way too, from the last sub-folder to the first", () => {
  const orders = new Map(
    [...manual.matchAll(/^\| `(\w+)` +\| (`.*`) +\|$/gm)]
      .map(([, folder, list]) => [folder, list.replaceAll("`", "").split(", ")]),
  );
  const rankOf = (path: string) => {
    const steps = path.split("/");
    const rank = (orders.get(steps[1]) ?? ["*"]).indexOf(steps.length > 3 ? steps[2] : "*");
    assert.notEqual(rank, -1, `${path} is in no sub-folder of docs/architecture.md`);
    return rank;
  };
  const wrong = [...sources].flatMap(([path, { plain, types, lazy }]) =>
    // The table of commands only names them, to load one later.
    [...plain, ...types, ...path === "src/cli/command_table.ts" ? [] : lazy]
      .filter((target) => folderOf(target) === folderOf(path) && sources.has(target))
      .filter((target) => rankOf(target) > rankOf(path))
      .map((target) => `${path} imports ${target}`)
  );
  assert.deepEqual(wrong, []);
});

Deno.test("what decides a release loads nothing that touches git or files", () => {
  const pure = layers.filter(({ touches }) => touches === "nothing").map(({ folder }) => folder);
  const deciders = [...sources.keys()].filter((path) => path.startsWith("src/plan/decide/"));
  assert.ok(deciders.length > 0);
  assert.deepEqual(
    deciders.flatMap(loadedWith).filter((path) =>
      folderOf(path) && !pure.includes(folderOf(path)!) && !deciders.includes(path)
    ),
    [],
  );
  assert.deepEqual(filesWith(/\bProject\b/).filter((path) => deciders.includes(path)), []);
});

Deno.test("no import runs in a circle", () => {
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (trail: string[], path: string) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(" > "));
    else if (!done.has(path)) {
      for (const target of importsOf(path)) visit([...trail, path], target);
      done.add(path);
    }
  };
  for (const path of sources.keys()) visit([], path);
  assert.deepEqual(circles, []);
});

Deno.test("only system/ names the runtime, and only git/git.ts starts a program", () => {
  assert.deepEqual(filesWith(/\bDeno\.\w/), ["src/system/deno.ts"]);
  assert.deepEqual(filesWith(/"node:/), ["src/system/node.ts"]);
  assert.deepEqual(filesWith(/\/(?:deno|node)\.ts"/), ["src/system/runtime.ts"]);
  assert.deepEqual(filesWith(/system\/runtime\.ts"/), []);
  assert.deepEqual(filesWith(/runtime\.run\(/), ["src/system/programs.ts"]);
  assert.deepEqual(filesWith(/system\/programs\.ts"/), ["src/git/git.ts"]);
});

Deno.test("the pure folders touch nothing", () => {
  const pure = layers.filter(({ touches }) => touches === "nothing").map(({ folder }) => folder);
  assert.ok(pure.length >= 9);
  assert.deepEqual(
    filesWith(/Date\.now|\/system\//).filter((path) => pure.includes(folderOf(path)!)),
    [],
  );
});

Deno.test("import() stands only in tables, and where it puts off a library or the reading of commits", () => {
  const tables = ["src/cli/command_table.ts", "src/source/answers/render.ts"];
  const wrong = [...sources].filter(([path]) => !tables.includes(path)).flatMap((
    [path, { lazy }],
  ) =>
    lazy.filter((target) => basename(path) !== "lazy.ts" || heavyPartsOf(target).length === 0)
      .map((target) => `${path} loads ${target}`)
  );
  assert.deepEqual(wrong, []);
});

Deno.test("version and the hooks load neither until they need one", () => {
  for (const path of ["main", "cli/commands/version", "cli/commands/hook"]) {
    assert.deepEqual(heavyPartsOf(`src/${path}.ts`), [], path);
  }
});

Deno.test("no module keeps state, but for the library's own registerScheme", () => {
  const variable = /^(?:export )?(?:let|var) /m;
  assert.deepEqual(filesWith(variable), []);
  const isChanged = (name: string, text: string) =>
    new RegExp(
      `\\b${name}(?:\\.(?:set|add|push|delete|clear)\\(|(?:\\.\\w+|\\[.*\\]) (?:\\?\\?)?= )`,
    ).test(text);
  const keepsState = (text: string) =>
    // An empty collection is only of use to be filled, under whatever name.
    /^(?:export )?const \w+(?::[^=]+)? = new (?:Weak)?(?:Map|Set)(?:<.*>)?\(\)/m.test(text) ||
    [...text.matchAll(/^(?:export )?const (\w+)(?::[^=]+)? = (?:[[{]|new )/gm)]
      .some(([, name]) => isChanged(name, text));
  assert.ok(keepsState("const COMMON = new WeakMap<Repository, Map<Config, Common>>();"));
  assert.deepEqual(
    [...sources].filter(([, { text }]) => keepsState(text)).map(([path]) => path),
    ["src/version/schemes/schemes.ts"],
  );
});

Deno.test("no catch ignores its error, and none goes by a message's words", () => {
  assert.deepEqual(filesWith(/\bcatch \{|\.catch\(\(\) =>/), []);
  // These give a type to the words of a library or of V8.
  assert.deepEqual(
    filesWith(
      /\b(?:error|cause)\.message\.(?:includes|startsWith|endsWith|match|slice|split)\(|\.(?:test|exec)\((?:error|cause)\.message\)/,
    ).sort(),
    ["src/document/toml.ts", "src/render/template/template.ts", "src/system/budget.ts"],
  );
});

Deno.test("a renderer is given data, and has no way back to its source", () => {
  assert.deepEqual(
    importsOf("src/source/answers/render.ts").filter((path) =>
      /^src\/(?:source|release|git)\//.test(path)
    ),
    [],
  );
});

Deno.test("options tell a lower folder facts; their only functions are for reporting", () => {
  const [, fields] = /interface ProjectOptions [^{]*\{([^}]*)\}/.exec(
    sources.get("src/release/project.ts")!.text,
  )!;
  assert.deepEqual(fields.match(/\w+(?=\?: \()/g), ["warn", "trace"]);
  assert.doesNotMatch(fields, /=> (?!void)/);
});

Deno.test("a word of the glossary names at most one file, besides its command", () => {
  const words = [...manual.matchAll(/^\| \*\*(\w+)\*\*/gm)].map(([, word]) => word);
  assert.ok(words.length >= 10);
  for (const word of words) {
    const files = [...sources.keys()].filter((path) =>
      basename(path) === `${word}.ts` && !path.includes("/commands/")
    );
    assert.ok(files.length <= 1, files.join(", "));
  }
});

Deno.test("nothing reaches a checkout's files but through the door", () => {
  const outsideSystem = (pattern: RegExp) =>
    filesWith(pattern).filter((path) => folderOf(path) !== "system").map((path) =>
      path.slice(4, -3)
    );
  // Each of these is given a path that the user typed, or one in the git directory.
  const mayUse = {
    "readInput|readIfPresent": [
      /^cli\/commands\/(?:calc|changelog|check|hook|hook_setup|import|stamp)$/,
      /^publish\/(?:edit|import_files|message|release_runs)$/,
      /^(?:config\/folder|gate\/hooks\/install|git\/tracked|release\/verify|source\/changelog\/template_files)$/,
    ],
    "writeFiles?|removeFile": [
      /^(?:cli\/commands\/(?:import|stamp)|cli\/terminal|gate\/hooks\/install|publish\/(?:draft_backup|release_runs))$/,
    ],
    "trustedFolder": [/^(?:config\/(?:config|folder|personal)|gate\/judge\/policy)$/],
    "Listing": [/^workspace\/tree$/],
  };
  for (const [names, allowed] of Object.entries(mayUse)) {
    const users = outsideSystem(new RegExp(`\\b(?:${names})\\b`));
    assert.ok(users.length > 0, names);
    assert.deepEqual(users.filter((path) => !allowed.some((each) => each.test(path))), [], names);
  }
  assert.deepEqual(filesWith(/runtime\.reading/), ["src/system/read_file.ts"]);
});
