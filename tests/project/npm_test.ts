import assert from "node:assert/strict";
import { nodeRelease } from "../../tools/node_release.ts";
import { run } from "../../tools/run.ts";
import { assertMainJob, copyOfProject, pathWith } from "../support/installed.ts";
import { needs } from "../support/judges.ts";

const PROGRAM = `
import { AnnotagError, currentVersion, parseVersion, type VersionInfo } from "annotag";

const info: VersionInfo = await currentVersion({ directory: "../myapp" });
// @ts-expect-error: the types are real ones
const wrong: number = info.version;
const failure = await currentVersion({ directory: "/" }).catch((error) => error);
console.log(wrong, parseVersion("1.0.0-rc.1").prerelease, failure instanceof AnnotagError);
`;

Deno.test("the npm package needs only Node and git", needs("node", "npm", "npx"), async (t) => {
  await using project = await copyOfProject();
  await project.tag("v3.2.1");
  const PATH = await pathWith(project, ..."node npm npx git sh env sed basename uname".split(" "));
  const npm = (cwd: string, ...args: string[]) =>
    run(["npm", ...args, "--silent", "--prefer-offline"], { cwd, env: { PATH } });
  const packed = await npm(project.path, "pack", "--json", "--pack-destination", project.home);
  const [{ filename, unpackedSize }] = JSON.parse(packed.slice(packed.search(/^\[$/m)));
  // The program and the library are a megabyte each. Much more means that stray files were packed.
  assert.ok(unpackedSize < 3e6, `${unpackedSize} bytes`);

  await t.step("unpacked as the hosts page does it for an Alpine image", async () => {
    const page = project.read("docs/reference/hosts.md");
    const script = /^RUN apk add [^&]*&&([^`]*)/m.exec(page)![1]
      .replace("/tmp/annotag.tgz", `${project.home}/${filename}`)
      .replace(/\/(?:opt|usr\/local)\//g, `${project.home}/image/`);
    const bin = `${project.home}/image/bin`;
    Deno.mkdirSync(bin, { recursive: true });
    const version = await project.run(["sh", "-c", script], {
      env: { PATH: `${bin}:${project.env.PATH}` },
    });
    assert.equal(version, "3.2.1");
    const files = [...Deno.readDirSync(`${project.home}/image/annotag/dist/npm`)];
    assert.equal(files.filter(({ name }) => name.endsWith(".cache")).length, 1);
  });

  const ways = [
    ["a tarball", `${project.home}/${filename}`, "18.0.0"],
    ["a git URL", `git+file://${project.path}#v3.2.1`, "20.20.2"],
  ];
  for (const [name, source, version] of ways) {
    await t.step(`from ${name}, under Node ${version}`, async () => {
      const node = await nodeRelease(version);
      const user = project.beside(version);
      user.write("package.json", "{}");
      await npm(user.path, "install", source);
      const { packages } = JSON.parse(user.read("package-lock.json"));
      assert.deepEqual(Object.keys(packages), ["", "node_modules/annotag"]);
      assert.equal(packages["node_modules/annotag"].hasInstallScript, undefined);

      const tools = await pathWith(project, "git", node);
      const hook = await assertMainJob(`${user.path}/node_modules/.bin`, tools, "3.2.1");
      assert.ok(hook.includes(`program=${node}\n`), hook);
      assert.ok(hook.includes(`exec "$program" ${user.path}/node_modules/annotag/`), hook);

      user.write("main.mts", PROGRAM);
      await npm(user.path, "install", "--no-save", "typescript@5.9.3");
      const strict = ["--strict", "--module", "nodenext", "--target", "es2022"];
      await user.run([node, "node_modules/typescript/bin/tsc", ...strict, "main.mts"]);
      assert.equal(await user.run([node, "main.mjs"]), "3.2.1 true true");
    });
  }
});
