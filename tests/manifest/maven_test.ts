import assert from "node:assert/strict";
import { MAVEN } from "../../src/manifest/jvm/maven.ts";
import { needs } from "../support/judges.ts";
import { modulesIn, withVersion } from "../support/modules.ts";
import type { TestRepo } from "../support/repo.ts";
import { atReleaseAndAfter, releasedWith } from "../support/stamped.ts";

const named = (artifact: string, version?: string) =>
  `<groupId>org.example</groupId><artifactId>${artifact}</artifactId>` +
  (version ? `<version>${version}</version>` : "");
const parent = (artifact: string, version: string) =>
  `<parent>${named(artifact, version)}</parent>`;
const needing = (artifact: string, version?: string) =>
  `<dependencies><dependency>${named(artifact, version)}</dependency></dependencies>`;
const modules = (...names: string[]) =>
  `<modules>${names.map((name) => `<module>${name}</module>`).join("")}</modules>`;
const pom = (...parts: string[]) =>
  `<project><modelVersion>4.0.0</modelVersion><packaging>pom</packaging>\n${
    parts.join("\n")
  }\n</project>\n`;

/** Each module that Maven builds, in its order, and its version. */
async function built(repo: TestRepo, ...flags: string[]) {
  const log = await repo.run(
    ["mvn", "-B", "-o", `-Dmaven.repo.local=${repo.home}/m2`, ...flags, "validate"],
    { env: { MAVEN_OPTS: `-XX:TieredStopAtLevel=1 -Duser.home=${repo.home}` } },
  );
  return [...log.matchAll(/Building (\S+ \S+)/g)].map(([, module]) => module);
}

Deno.test("Maven resolves nested modules, profiles and siblings", needs("mvn"), async () => {
  await using repo = await releasedWith({
    "pom.xml": pom(
      named("top", "0.0.0"),
      modules("app", "libs"),
      `<profiles><profile><id>more</id>${modules("extra/other.xml")}</profile></profiles>`,
      "<properties><core.version>0.0.0</core.version></properties>",
      `<dependencyManagement>${needing("core", "${core.version}")}</dependencyManagement>`,
    ),
    "app/pom.xml": pom(parent("top", "0.0.0"), named("app"), needing("core")),
    "libs/pom.xml": pom(parent("top", "0.0.0"), named("libs"), modules("core")),
    "libs/core/pom.xml": pom(parent("libs", "0.0.0"), named("core", "0.0.0")),
    "extra/other.xml": pom(
      parent("top", "0.0.0"),
      named("extra", "7.0"),
      needing("app", "[0.0.0]"),
    ),
  });
  await atReleaseAndAfter(repo, "maven", async (version) => {
    // Only if app's need resolves does Maven build core before it.
    assert.deepEqual(await built(repo, "-Pmore"), [
      ...["top", "libs", "core", "app"].map((name) => `${name} ${version}`),
      "extra 7.0",
    ]);
    assert.ok(repo.read("extra/other.xml").includes(`[${version}]`));
  });
});

Deno.test("${revision} takes the whole version, wherever it is set", needs("mvn"), async () => {
  const version = "${revision}${sha1}${changelist}";
  await using repo = await releasedWith({
    ".mvn/maven.config": "-Drevision=0.0.0\n",
    "pom.xml": pom(
      named("top", version),
      modules("core"),
      "<properties><sha1/><changelist>-SNAPSHOT</changelist></properties>",
    ),
    "core/pom.xml": pom(parent("top", version), named("core")),
  });
  await atReleaseAndAfter(repo, "maven", async (spelt) => {
    assert.deepEqual(await built(repo), [`top ${spelt}`, `core ${spelt}`]);
  });
});

Deno.test("a sibling plugin follows, and an earlier release of a sibling does not", async () => {
  const app = (version: string) =>
    pom(
      parent("top", version),
      named("app"),
      needing("tool", "0.9"),
      `<build><plugins><plugin>${named("tool", version)}</plugin></plugins></build>`,
    );
  await using repo = await releasedWith({
    "pom.xml": pom(named("top", "1.0-SNAPSHOT"), modules("tool", "app")),
    "tool/pom.xml": pom(parent("top", "1.0-SNAPSHOT"), named("tool")),
    "app/pom.xml": app("1.0-SNAPSHOT"),
  });
  await repo.out("stamp");
  assert.equal(repo.read("app/pom.xml"), app("1.2.3"));
});

Deno.test("a Maven range that would shut a sibling out is refused", async () => {
  await using repo = await releasedWith({
    "pom.xml": pom(named("top", "0.0.0"), modules("core", "app")),
    "core/pom.xml": pom(parent("top", "0.0.0"), named("core")),
    "app/pom.xml": pom(parent("top", "0.0.0"), named("app"), needing("core", "[0.0.0,1.0)")),
  });
  assert.match(await repo.fails(1, "stamp"), /app\/pom\.xml needs org\.example:core/);
  assert.equal(await repo.git("status", "--porcelain"), "");
});

Deno.test("${project.version} cannot stand for a sibling that is released apart", async () => {
  await using repo = await releasedWith({
    ".annotag.yaml": "packages:\n  core: { paths: [core] }\n  app: { paths: [app] }\n",
    "pom.xml": pom(named("top", "1"), modules("core", "app")),
    "core/pom.xml": pom(named("core", "0.0.0")),
    "app/pom.xml": pom(named("app", "0.0.0"), needing("core", "${project.version}")),
  }, "core/v1.0.0");
  await repo.tag("app/v2.0.0");
  assert.match(await repo.fails(1, "stamp --all"), /app\/pom\.xml needs org\.example:core/);
});

Deno.test("Gradle's version is the last entry of that name, in each included project", async () => {
  const top = (version: string) =>
    `#version=1\nkotlin.version=0.0.0\nargs=a \\\n  version=2\nversion = ${version}\r\n`;
  await using repo = await releasedWith({
    "settings.gradle.kts": `include(":libs:a", "b")\n// include("c")\n`,
    "gradle.properties": top("0.0.0"),
    "libs/a/gradle.properties": "version:0.0.0",
    "b/gradle.properties": "version=7.0\n",
    "c/gradle.properties": "version=0.0.0\n",
  });
  await repo.out("stamp");
  assert.deepEqual(
    ["", "libs/a/", "b/", "c/"].map((folder) => repo.read(`${folder}gradle.properties`)),
    [top("1.2.3"), "version:1.2.3", "version=7.0\n", "version=0.0.0\n"],
  );
});

Deno.test("Gradle takes a prerelease that Maven has no spelling for", async () => {
  await using repo = await releasedWith({ "gradle.properties": "version=0.0.0\n" });
  await repo.commit("fix: mend it");
  await repo.out("release 1.3.0-next.1");
  await repo.out("stamp");
  assert.equal(repo.read("gradle.properties"), "version=1.3.0-next.1\n");
  assert.equal(await repo.out("version"), "1.3.0-next.1");
});

const profile = (id: string, revision: string, activation = "") =>
  `<profile><id>${id}</id><activation>${activation}</activation>` +
  `<properties><revision>${revision}</revision></properties></profile>`;

Deno.test("a profile's revision is stamped too, or else named", needs("mvn"), async () => {
  await using repo = await releasedWith({
    "pom.xml": pom(
      named("top", "${revision}"),
      "<properties><revision>0.0.0</revision></properties><profiles>",
      profile("local", "0.0.0-SNAPSHOT", "<activeByDefault>true</activeByDefault>"),
      profile("ci", "0.0.0"),
      profile("legacy", "0.9-jdk8"),
      "</profiles>",
    ),
  });
  const { stderr } = await repo.annotag("stamp");
  assert.deepEqual(await built(repo), ["top 1.2.3"]);
  assert.deepEqual(await built(repo, "-Pci"), ["top 1.2.3"]);
  assert.deepEqual(repo.read("pom.xml").match(/(?<=<revision>)[^<]*/g), [
    "1.2.3",
    "1.2.3",
    "1.2.3",
    "0.9-jdk8",
  ]);
  assert.equal(await repo.out("version"), "1.2.3");
  assert.match(stderr, /warning: pom\.xml: the profile legacy sets revision to "0\.9-jdk8"/);
});

Deno.test("an option in .mvn overrules the property, however it is spelt", () => {
  for (const option of ["-D", "-D ", "-D\n", "--define ", "--define\r\n", "--define="]) {
    const name = option === "-D" ? "jvm" : "maven";
    const files = (version: string) => ({
      "pom.xml": pom(
        named("top", "${revision}"),
        "<properties><revision>7</revision></properties>",
      ),
      [`.mvn/${name}.config`]: `-Da=b\n${option}revision=${version}\n`,
    });
    assert.deepEqual(
      withVersion(files("0"), modulesIn(MAVEN, files("0")), "1.2.3"),
      files("1.2.3"),
    );
  }
});
