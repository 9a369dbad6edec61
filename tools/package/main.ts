// Writes a .tar.gz, an .rpm and a .deb of annotag to dist/packages.
import { infoOf } from "../../src/system/read_file.ts";
import { changelogToRender } from "../../src/source/answers/gather.ts";
import { render } from "../../src/source/answers/render.ts";
import { momentOf } from "../../src/text/dates.ts";
import { ownSource } from "../own_version.ts";
import { fail, ROOT, run, tryRun } from "../run.ts";
import { packDeb, packRpm, packTarball } from "./formats.ts";
import { layOut } from "./payload.ts";

const source = await ownSource() ??
  fail(
    "This checkout cannot tell its version or changelog.",
    "In a shallow clone, run: git fetch --unshallow --tags",
  );
for (const program of ["tar", "rpmbuild", "dpkg-deb"]) {
  await tryRun([program, "--version"]).catch(() =>
    fail(`${program} is needed, and is not installed.`)
  );
}
const output = `${ROOT}/dist/packages`;
if (infoOf(output)) Deno.removeSync(output, { recursive: true });
Deno.mkdirSync(output);
const scratch = Deno.makeTempDirSync({ prefix: "annotag-package-" });
try {
  const tree = `${scratch}/tree`;
  const isCompiled = await layOut(
    `${tree}/usr`,
    await render(await changelogToRender(source, "markdown")),
  );
  await run(["chmod", "-R", "u=rwX,go=rX", tree]);
  console.error(
    isCompiled
      ? "They hold the compiled binary."
      : "There is no denort, so they hold Deno and the bundle behind a launcher.",
  );
  const packing = {
    source,
    tree,
    output,
    seconds: momentOf((await source.dateAndSummary(await source.current())).date).seconds,
  };
  for (
    const path of [
      ...await Promise.all([packTarball(packing), packRpm(packing)]),
      await packDeb(packing),
    ]
  ) console.log(path);
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
