// Writes a pure Python wheel of the bundle to dist/wheel, and prints its path.
import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import { spellCurrent } from "../../src/release/current.ts";
import { RUN_ARGUMENTS } from "../../src/system/deno_flags.ts";
import { Listing } from "../../src/system/listing.ts";
import { infoOf } from "../../src/system/read_file.ts";
import { writeFile } from "../../src/system/write_file.ts";
import { encode } from "../../src/text/decode.ts";
import { bundleForDeno } from "../bundle.ts";
import { ownSource } from "../own_version.ts";
import { fail, ROOT } from "../run.ts";

const source = await ownSource() ??
  fail(
    "This checkout cannot tell its version.",
    "In a shallow clone, run: git fetch --unshallow --tags",
  );
const version = spellCurrent(await source.current(), "pep440");
const read = (path: string): string => Deno.readTextFileSync(`${ROOT}/${path}`);
const { description, license } = JSON.parse(read("package.json"));
const info = `annotag-${version}.dist-info`;

const files: Record<string, string> = {
  ...Object.fromEntries(
    new Listing(`${ROOT}/tools/wheel`).find("annotag/*.py").sort()
      .map((path) => [path, read(`tools/wheel/${path}`)]),
  ),
  // As `.js`, it would be CommonJS under a project whose package.json says so.
  "annotag/annotag.mjs": await bundleForDeno("src/main.ts"),
  "annotag/deno_arguments.txt": RUN_ARGUMENTS.join("\n"),
  [`${info}/licenses/LICENSE`]: read("LICENSE"),
  [`${info}/METADATA`]: `Metadata-Version: 2.4
Name: annotag
Version: ${version}
Summary: ${description}
License-Expression: ${license}
License-File: LICENSE
Requires-Python: >=3.10
Requires-Dist: deno~=${Deno.version.deno}
Requires-Dist: tomli; python_version < "3.11"
`,
  [`${info}/WHEEL`]: `Wheel-Version: 1.0
Generator: annotag
Root-Is-Purelib: true
Tag: py3-none-any
`,
  [`${info}/entry_points.txt`]: `[console_scripts]
annotag = annotag.program:main
git-annotag = annotag.program:main

[hatch]
annotag = annotag.hatch_source

[setuptools.finalize_distribution_options]
annotag = annotag.setuptools_hook:set_version
`,
};
files[`${info}/RECORD`] = Object.entries(files).map(([path, text]) => {
  const digest = createHash("sha256").update(text).digest("base64url");
  return `${path},sha256=${digest},${encode(text).length}\n`;
}).join("") + `${info}/RECORD,,\n`;

// A zip file holds local times, so this date is the same bytes in every time zone.
const mtime = new Date(2020, 0, 1, 12);
const UNIX = 3;
const REGULAR_FILE = 0o100644;
const content = zipSync(
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, encode(text)])),
  { level: 9, mtime, os: UNIX, attrs: REGULAR_FILE << 16 },
);
const output = `${ROOT}/dist/wheel`;
if (infoOf(output)) Deno.removeSync(output, { recursive: true });
const path = `${output}/annotag-${version}-py3-none-any.whl`;
writeFile({ path, content });
console.log(path);
