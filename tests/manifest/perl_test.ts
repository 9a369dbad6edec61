import assert from "node:assert/strict";
import { PERL } from "../../src/manifest/perl/perl.ts";
import { needs } from "../support/judges.ts";
import { releasedWith } from "../support/stamped.ts";

const JUDGE = `for (@ARGV) { print version->parse(MM->parse_version($_)), " " }`;
const MAKEFILE = "WriteMakefile(NAME => 'My::App', VERSION_FROM => 'lib/My/App.pm');\n";
const moduleAt = (version: string) => `package My::App;\nour $VERSION = '${version}';\n1;\n`;

for (
  const [tag, scheme, released, later] of [
    ["v1.0054", "loose", "1.0054 1.0054 0.5", "1.0054_0001 1.00540001 0.5"],
    ["v1.2.3", "semver", "1.2.3 v1.2.3 0.5", "1.2.3.1 v1.2.3.1 0.5"],
  ]
) {
  Deno.test(`Perl reads ${tag} and the build after it`, needs("perl"), async () => {
    const modules = {
      "lib/My/App.pm": `=pod\n\nour $VERSION = '9';\n\n=cut\n\n${moduleAt("0.01")}`,
      "lib/My/App/Part.pm": "package My::App::Part 0.01;\r\n1;\r\n",
      "lib/My/Own.pm": moduleAt("0.5"),
    };
    await using repo = await releasedWith(
      { ".annotag.yaml": `scheme: ${scheme}\n`, "Makefile.PL": MAKEFILE, ...modules },
      tag,
    );
    for (const expected of [released, later]) {
      if (expected === later) await repo.commit();
      await repo.out("stamp");
      const perl = ["perl", "-w", "-MExtUtils::MakeMaker", "-Mversion", "-e", JUDGE];
      assert.equal((await repo.run([...perl, ...Object.keys(modules)])).trim(), expected);
      await repo.run(["perl", "-c", "lib/My/App/Part.pm"]);
      assert.equal((await repo.json("version")).dirty, false);
    }
  });
}

Deno.test("what Perl cannot hold, or would rank too low, is refused", async () => {
  const files = {
    ".annotag.yaml": "scheme: loose\n",
    "Makefile.PL": MAKEFILE,
    "lib/My/App.pm": moduleAt("1.9"),
  };
  await using repo = await releasedWith(files, "v1.10");
  await assert.rejects(repo.out("stamp"), /not above 1\.9/);
  await repo.commit();
  await repo.tag("v1.10.1");
  await assert.rejects(repo.out("stamp"), /not above 1\.9/);
  await repo.commit();
  await repo.tag("v2.0-rc1");
  await assert.rejects(repo.out("stamp"), /Perl takes only numbers/);
  await repo.commit();
  await assert.rejects(repo.out("stamp"), /Perl takes only numbers/);
});

Deno.test("each of Perl's build tools has its own way to the version", () => {
  const library = { "lib/A.pm": moduleAt("1.0"), "lib/My/App.pm": moduleAt("2.0") };
  const generated = '("NAME" => "My::App", "MIN_PERL_VERSION" => "5.008", "VERSION" => "3.0",)';
  const cases: [files: Record<string, string>, version: string | undefined][] = [
    [{ "Makefile.PL": MAKEFILE }, "2.0"],
    [{ "Makefile.PL": generated }, "3.0"],
    [{ "Makefile.PL": "all_from 'lib/My/App.pm';" }, "2.0"],
    [{ "Makefile.PL": "(VERSION_FROM => 'lib/Computed.pm')" }, undefined],
    [{ "Makefile.PL": "my %META = (name => 'My-App');" }, "2.0"],
    [{ "Build.PL": "new(module_name => 'My::App')" }, "2.0"],
    [{ "Build.PL": "new(module_name => 'My::App', dist_version => '4.0')" }, "4.0"],
    [{ "dist.ini": "\uFEFFversion = 5.0\r\nname = My-App\r\n" }, "5.0"],
    [{ "dist.ini": "name = My-App\n[Plugin]\nversion = 6\n", "Makefile.PL": generated }, "2.0"],
    [{ "dist.ini": "name = Other\nmain_module = lib/My/App.pm\n" }, "2.0"],
    [{ "dist.ini": "[@Bundle]\n" }, "1.0"],
    [{ "minil.toml": 'name = "My-App"\n' }, "2.0"],
  ];
  for (const [own, version] of cases) {
    const files: Record<string, string> = { ...own, ...library };
    const tree = { read: (path: string) => files[path], find: () => Object.keys(library) };
    const [module] = PERL.modulesAround(Object.keys(own)[0], tree);
    assert.equal(module.version, version, JSON.stringify(own));
  }
});
