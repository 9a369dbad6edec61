import assert from "node:assert/strict";
import { run } from "../../tools/run.ts";
import { assertMainJob, copyOfProject, pathWith } from "../support/installed.ts";
import { dpkgEntries, needs } from "../support/judges.ts";

Deno.test(
  "the tarball, .deb and .rpm of a clone without tags need only git",
  needs("dpkg-deb", "dpkg-parsechangelog", "rpm", "rpmbuild", "rpm2archive"),
  async (t) => {
    await using project = await copyOfProject();
    const [tarball, rpm, deb] =
      (await run([Deno.execPath(), "task", "--quiet", "package"], { cwd: project.path })).trim()
        .split("\n");
    const { version, styles } = await project.json("version");
    assert.equal(await run(["dpkg-deb", "--field", deb, "Version"]), `${styles.deb}-1\n`);
    assert.match(
      await project.run(["rpm", "-qp", "--qf", "%{VERSION} %{CHANGELOGNAME}", rpm]),
      new RegExp(`^0\\.0\\.0\\^1\\.g\\w+ .* - 0\\.0\\.0\\^1`),
    );
    const tools = await pathWith(project, "git", "sh", "readlink");
    const unpacking = {
      tarball: `mkdir usr && tar -xf ${tarball} --strip-components=1 -C usr`,
      deb: `dpkg-deb -x ${deb} .`,
      rpm: `rpm2archive -n - <${rpm} | tar -x`,
    };
    for (const [name, command] of Object.entries(unpacking)) {
      await t.step(name, async () => {
        const cwd = await Deno.makeTempDir({ dir: project.home });
        await run(["sh", "-c", command], { cwd });
        assert.ok(
          (await assertMainJob(`${cwd}/usr/bin`, tools, version)).includes(`program=${cwd}/usr/`),
        );
        if (name === "deb") {
          assert.equal(
            (await dpkgEntries(
              await run(["zcat", "usr/share/doc/annotag/changelog.Debian.gz"], { cwd }),
            )).length,
            1,
          );
        }
      });
    }
  },
);
