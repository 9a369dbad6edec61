import assert from "node:assert/strict";
import { MIX } from "../../src/manifest/other/mix.ts";
import { needs } from "../support/judges.ts";
import { atReleaseAndAfter, releasedWith } from "../support/stamped.ts";

const mixfile = (value: string, above = "") =>
  `defmodule App.MixProject do\n  use Mix.Project\n  ${above}\n` +
  `  def project do\n    [\n      # version: "9.0.0",\n      app: :app,\n      version: ${value}\n    ]\n  end\nend\n`;

Deno.test("Mix reads a release and the build after it", needs("mix"), async () => {
  await using repo = await releasedWith({ "mix.exs": mixfile("@version", '@version "0.0.0"') });
  const script = "IO.puts(Version.parse!(Mix.Project.config()[:version]))";
  await atReleaseAndAfter(repo, "semver", async (version) => {
    const said = await repo.run(["mix", "run", "--no-compile", "--no-start", "-e", script]);
    assert.equal(said.trim(), version);
  });
});

Deno.test("only a literal version of the project's own is read", () => {
  const cases = [
    [mixfile('"1.0.0-rc.1"'), "1.0.0-rc.1"],
    [
      `\uFEFF${mixfile("@vsn", '@vsn_old "0.1.0"\n@vsn "2.0.0"')}`.replaceAll("\n", "\r\n"),
      "2.0.0",
    ],
    [mixfile('"1.0.0"', 'def tool, do: [version: "5.0.0"]'), "1.0.0"],
    [mixfile('"1.0.0" <> suffix()'), undefined],
    [mixfile("@version <> suffix()", '@version "1.0.0"'), undefined],
    [mixfile("@version", '@version File.read!("VERSION")'), undefined],
    [mixfile('version(), tool: [version: "5.0.0"]'), undefined],
  ];
  for (const [text, expected] of cases) {
    const [{ name, version }] = MIX.modulesAround("mix.exs", { read: () => text, find: () => [] });
    assert.deepEqual([name, version], ["app", expected], text);
  }
});
