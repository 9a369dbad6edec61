import assert from "node:assert/strict";
import { DOTNET } from "../../src/manifest/other/dotnet.ts";
import { modulesIn, withVersion } from "../support/modules.ts";
import { atReleaseAndAfter, releasedWith } from "../support/stamped.ts";

const project = (properties: string) =>
  `<Project><PropertyGroup>${properties}<A>b</A></PropertyGroup></Project>\n`;

Deno.test("projects inherit from Directory.Build.props, unless they have another version", async () => {
  await using repo = await releasedWith({
    "Directory.Build.props": project("<Version>0.0.0</Version>"),
    "All.sln": `Project("{1}") = "Deep", "a\\b\\c\\Deep.fsproj", "{2}"\n`,
    "src/Lib/Lib.csproj": project(""),
    "a/b/c/Deep.fsproj": project("<Version>0.0.0</Version>"),
    "tools/Other/Other.csproj": project("<Version>7.0.0</Version>"),
  });
  await repo.out("stamp");
  for (const path of ["Directory.Build.props", "a/b/c/Deep.fsproj"]) {
    assert.equal(repo.read(path), project("<Version>1.2.3</Version>"));
  }
  assert.equal(await repo.git("diff", "--name-only"), "Directory.Build.props\na/b/c/Deep.fsproj");
  assert.equal(await repo.out("version"), "1.2.3");
});

Deno.test("Version is added beside PackageVersion, and to shared properties that are named", async () => {
  await using repo = await releasedWith({
    "App.csproj": project("<PackageVersion>0.0.0</PackageVersion>"),
    "other/Directory.Build.props": project(""),
  });
  await repo.out("stamp App.csproj other/Directory.Build.props");
  assert.equal(
    repo.read("App.csproj"),
    project("<Version>1.2.3</Version><PackageVersion>1.2.3</PackageVersion>"),
  );
  assert.equal(repo.read("other/Directory.Build.props"), project("<Version>1.2.3</Version>"));
  assert.equal(await repo.out("version"), "1.2.3");
});

Deno.test("no Version is added where VersionPrefix already is the release", async () => {
  await using repo = await releasedWith({
    "Directory.Build.props": project("<VersionPrefix>1.2.3</VersionPrefix>"),
    "src/Lib/Lib.csproj": project(""),
  });
  await repo.out("stamp");
  assert.equal(await repo.git("diff"), "");
});

const set = (name: string, value: string, condition?: string) =>
  `<PropertyGroup><${name}${
    condition ? ` Condition="${condition}"` : ""
  }>${value}</${name}></PropertyGroup>`;
const holding = (...parts: string[]) => `<Project>${parts.join("")}</Project>`;
const importing = (path: string) => `<Import Project="${path}" />`;

Deno.test("the definitions that MSBuild meets last are the ones stamped", () => {
  const [old, debug] = [set("Version", "7.0.0"), "'$(Configuration)' == 'Debug'"];
  const layouts: ((version: string) => Record<string, string>)[] = [
    (version) => ({
      "a/A.csproj": holding(old, importing("$(MSBuildThisFileDirectory)..\\version.props")),
      "version.props": holding(set("Version", version), importing("version.props")),
    }),
    (version) => ({
      "A.csproj": holding(importing("version.props"), set("Version", version)),
      "version.props": holding(old),
    }),
    (version) => ({
      "A.csproj": holding(old),
      "Directory.Build.targets": holding(set("Version", version)),
    }),
    (version) => ({
      "A.csproj": holding(
        `<Choose><When Condition="${debug}">${set("Version", version)}</When></Choose>`,
      ),
      "Directory.Build.props": holding(set("Version", version, " '$(Version)' == '' ")),
    }),
    (version) => ({
      "a/A.csproj": holding(),
      "a/Directory.Build.props": holding(
        old,
        importing("$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '../'))"),
      ),
      "Directory.Build.props": holding(set("Version", version)),
    }),
  ];
  for (const layout of layouts) {
    const files = layout("0.0.0");
    assert.deepEqual(withVersion(files, modulesIn(DOTNET, files), "1.2.3"), layout("1.2.3"));
  }
});

Deno.test("a Version that only some builds set is added for the others, and a computed one is named", () => {
  const files = { "A.csproj": holding(set("Version", "$(Build).1", "'$(CI)' == 'true'")) };
  const modules = modulesIn(DOTNET, files);
  assert.match(withVersion(files, modules, "1.2.3")["A.csproj"], /Group><Version>1\.2\.3</);
  assert.deepEqual(modules[0].caveats?.("1.2.3"), [
    `A.csproj sets Version to "$(Build).1", which can overrule the stamped version`,
  ]);
});

Deno.test("an imported VersionPrefix takes the numbers, beside the whole Version", async () => {
  await using repo = await releasedWith({
    "Directory.Build.props": holding(importing("Numbers.props")),
    "Numbers.props": project("\n  <VersionPrefix>0.0.0</VersionPrefix>"),
    "src/Lib/Lib.csproj": project("<AssemblyVersion>$(VersionPrefix).0</AssemblyVersion>"),
  });
  await atReleaseAndAfter(repo, "nuget", async (version, distance) => {
    const prefix = distance ? "1.2.4" : "1.2.3";
    assert.equal(
      repo.read("Numbers.props"),
      project(`\n  <Version>${version}</Version>\n  <VersionPrefix>${prefix}</VersionPrefix>`),
    );
    assert.equal(await repo.git("diff", "--name-only"), "Numbers.props");
  });
});
