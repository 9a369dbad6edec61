import { ROOT } from "../../tools/run.ts";
import type { TestRepo } from "./repo.ts";

/** A tiny project with a placeholder for its version. */
export interface Project {
  tools: string[];
  files: Record<string, string>;
  /** Shell commands that build it, with no network. */
  build: string;
  /** Shell commands that have the built thing print its version. */
  ask: string;
  /** What it prints when it is built from the tag. */
  answer: string;
  /** In place of `TAG`, where the ecosystem has no prereleases. */
  tag?: string;
}

export const TAG = "v1.2.3-rc.1";

/** Lets the build tools start quickly in a repository that has a home of its own. */
export function withBuildTools(repo: TestRepo) {
  const java = `-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Duser.home=${repo.home}`;
  Object.assign(repo.env, {
    LC_ALL: "C.UTF-8",
    RUSTUP_HOME: Deno.env.get("RUSTUP_HOME") ?? `${Deno.env.get("HOME")}/.rustup`,
    GOCACHE: `${ROOT}/dist/test-cache/go`,
    MAVEN_OPTS: java,
    GRADLE_OPTS: `${java} -Dorg.gradle.daemon=false`,
  });
  return repo;
}

const MODULE = `__version__ = "0.0.0"\n`;
const STATIC = `version = "0.0.0"\n`;
const DYNAMIC = `dynamic = ["version"]\n`;
const BUILD_WHEEL = "pyproject-build --wheel --no-isolation --skip-dependency-check";

/** The wheel's own version, then that of the module in it if the build reads it there. */
function python(build: string, backend: string, settings: string, module = MODULE): Project {
  // Poetry would fetch a backend that it does not know by this name.
  const requirement = backend.split(".")[0].replace("poetry", "poetry-core");
  const ofModule = module && ", myapp.__version__";
  return {
    tools: [build.split(" ")[0], "python3"],
    files: {
      "pyproject.toml":
        `[build-system]\nrequires = ["${requirement}"]\nbuild-backend = "${backend}"\n` +
        `[project]\nname = "myapp"\ndescription = "A sample"\n${settings}`,
      "src/myapp/__init__.py": module,
    },
    build,
    ask: "PYTHONPATH=$(echo dist/*.whl) python3 -S -c " +
      `'import importlib.metadata as m, myapp; print(m.version("myapp")${ofModule})'`,
    answer: module ? "1.2.3rc1 1.2.3rc1" : "1.2.3rc1",
  };
}

function perl(script: string, text: string, build: string): Project {
  return {
    tools: ["perl", "make"],
    files: { [script]: text, "lib/MyApp.pm": "package MyApp;\nour $VERSION = '0.0.0';\n1;\n" },
    build,
    ask: "perl -Mblib -MMyApp -e 'print MyApp->VERSION'",
    answer: "1.2.3",
    tag: "v1.2.3",
  };
}

const MAIN_C = "#include <stdio.h>\nint main(void) { puts(VERSION); }\n";

export const PROJECTS = {
  npm: {
    tools: ["npm"],
    files: {
      "package.json": `{ "name": "myapp", "version": "0.0.0" }\n`,
      "index.js": `console.log(require("./package.json").version);\n`,
    },
    build: "npm pack --offline",
    ask: "tar -C .. -xf myapp-1.2.3-rc.1.tgz && node ../package",
    answer: "1.2.3-rc.1",
  },
  Deno: {
    tools: [],
    files: {
      "deno.json": `{ "name": "@example/myapp", "version": "0.0.0", "exports": "./main.js" }\n`,
      "main.js":
        `import own from "./deno.json" with { type: "json" };\nconsole.log(own.version);\n`,
    },
    build: `"${Deno.execPath()}" install --global --root .. --no-config --name myapp main.js`,
    ask: `PATH=$(dirname "${Deno.execPath()}"):$PATH ../bin/myapp`,
    answer: "1.2.3-rc.1",
  },
  Cargo: {
    tools: ["cargo"],
    files: {
      "Cargo.toml": `[package]\nname = "myapp"\nversion = "0.0.0"\n`,
      "Cargo.lock": `version = 3\n\n[[package]]\nname = "myapp"\nversion = "0.0.0"\n`,
      "src/main.rs": `fn main() { println!(env!("CARGO_PKG_VERSION")) }\n`,
    },
    build: "cargo build --frozen",
    ask: "target/debug/myapp",
    answer: "1.2.3-rc.1",
  },
  setuptools: python(
    BUILD_WHEEL,
    "setuptools.build_meta",
    `${DYNAMIC}[tool.setuptools.dynamic]\nversion = { attr = "myapp.__version__" }\n`,
  ),
  Hatch: python(
    BUILD_WHEEL,
    "hatchling.build",
    `${DYNAMIC}[tool.hatch.version]\npath = "src/myapp/__init__.py"\n`,
  ),
  PDM: python(
    BUILD_WHEEL,
    "pdm.backend",
    `${DYNAMIC}[tool.pdm]\nversion = { source = "file", path = "src/myapp/__init__.py" }\n`,
  ),
  Flit: python("flit build --no-use-vcs", "flit_core.buildapi", DYNAMIC),
  Poetry: python(
    "poetry build --format wheel",
    "poetry.core.masonry.api",
    `${DYNAMIC}[tool.poetry]\n${STATIC}`,
    "",
  ),
  uv: python("uv build --offline", "uv_build", STATIC, ""),
  Ruby: {
    tools: ["gem"],
    files: {
      "myapp.gemspec": `require_relative "lib/myapp/version"
Gem::Specification.new do |spec|
  spec.name = "myapp"
  spec.version = MyApp::VERSION
  spec.summary = "A sample"
  spec.authors = ["Release Team"]
  spec.files = ["lib/myapp/version.rb"]
end\n`,
      "lib/myapp/version.rb": `module MyApp\n  VERSION = "0.0.0"\nend\n`,
    },
    build: "gem build -o myapp.gem",
    ask: "gem unpack --silent --target ../gem myapp.gem && " +
      "ruby -I ../gem/myapp/lib -r myapp/version -e 'puts MyApp::VERSION'",
    answer: "1.2.3.rc.1",
  },
  MakeMaker: perl(
    "Makefile.PL",
    "use ExtUtils::MakeMaker;\nWriteMakefile(NAME => 'MyApp', VERSION_FROM => 'lib/MyApp.pm');\n",
    "perl Makefile.PL && make",
  ),
  "Module::Build": perl(
    "Build.PL",
    "use Module::Build;\nModule::Build->new(module_name => 'MyApp')->create_build_script;\n",
    "perl Build.PL && ./Build",
  ),
  Maven: {
    tools: ["mvn", "unzip"],
    files: {
      "pom.xml": "<project><modelVersion>4.0.0</modelVersion><groupId>org.example</groupId>" +
        "<artifactId>myapp</artifactId><version>0.0.0</version></project>\n",
      // Plugins come from Debian's packages.
      "settings.xml": "<settings><mirrors><mirror><id>debian</id><mirrorOf>*</mirrorOf>" +
        "<url>file:///usr/share/maven-repo</url></mirror></mirrors></settings>\n",
    },
    build:
      `plugin=$(ls /usr/share/maven-repo/org/apache/maven/plugins/maven-jar-plugin | sort -V | tail -1)
      mvn --batch-mode --settings settings.xml org.apache.maven.plugins:maven-jar-plugin:$plugin:jar`,
    ask: "unzip -p target/*.jar '*/pom.properties' | sed -n 's/^version=//p'",
    answer: "1.2.3-rc-1",
  },
  Gradle: {
    tools: ["gradle", "unzip"],
    files: {
      "gradle.properties": "version=0.0.0\n",
      "build.gradle": `apply plugin: "java"\n` +
        `jar { manifest { attributes("Implementation-Version": project.version) } }\n`,
    },
    build: "gradle --offline jar",
    ask: "unzip -p build/libs/*.jar '*.MF' | sed -n 's/^Implementation-Version: //p'",
    answer: "1.2.3-rc-1",
  },
  Go: {
    tools: ["go"],
    files: {
      ".annotag.yaml":
        `stamp:\n  files:\n    - { path: main.go, pattern: 'version = "{version}"' }\n`,
      "go.mod": "module example.org/myapp\n",
      "main.go": `package main\n\nconst version = "0.0.0"\n\nfunc main() { print(version) }\n`,
    },
    build: "go build",
    ask: "./myapp 2>&1",
    answer: "1.2.3-rc.1",
  },
  CMake: {
    tools: ["cmake", "make", "cc"],
    files: {
      "CMakeLists.txt": `cmake_minimum_required(VERSION 3.19)
project(myapp VERSION 0.0.0 LANGUAGES C)
add_executable(myapp main.c)
target_compile_definitions(myapp PRIVATE VERSION="\${PROJECT_VERSION}")\n`,
      "main.c": MAIN_C,
    },
    build: "cmake -B build && cmake --build build",
    ask: "build/myapp",
    answer: "1.2.3",
  },
  Meson: {
    tools: ["meson", "cc"],
    files: {
      "meson.build": `project('myapp', 'c', version: '0.0.0')
executable('myapp', 'main.c', c_args: '-DVERSION="@0@"'.format(meson.project_version()))\n`,
      "main.c": MAIN_C,
    },
    build: "meson setup build && ninja -C build",
    ask: "build/myapp",
    answer: "1.2.3-rc.1",
  },
  Autoconf: {
    tools: ["autoconf"],
    files: {
      "configure.ac": "AC_INIT([myapp], [0.0.0])\nAC_CONFIG_FILES([myapp])\nAC_OUTPUT\n",
      "myapp.in": "echo @PACKAGE_VERSION@\n",
    },
    build: "autoconf && ./configure",
    ask: "sh myapp",
    answer: "1.2.3-rc.1",
  },
  Mix: {
    tools: ["mix"],
    files: {
      "mix.exs": "defmodule MyApp.MixProject do\n  use Mix.Project\n" +
        `  def project do\n    [app: :myapp, version: "0.0.0"]\n  end\nend\n`,
    },
    build: "mix compile",
    ask: "elixir -pa _build/dev/lib/myapp/ebin -e " +
      "'Application.load(:myapp); IO.puts(Application.spec(:myapp, :vsn))'",
    answer: "1.2.3-rc.1",
  },
  Helm: {
    tools: ["helm"],
    files: {
      "Chart.yaml": `apiVersion: v2\nname: myapp\nversion: 0.0.0\nappVersion: "0.0.0"\n`,
      "templates/about.yaml": "about: {{ .Chart.Version }} {{ .Chart.AppVersion }}\n",
    },
    build: "helm package .",
    ask: "helm template myapp-*.tgz | sed -n 's/^about: //p'",
    answer: "1.2.3-rc.1 1.2.3-rc.1",
  },
  "make and VERSION": {
    tools: ["make", "cc"],
    files: {
      VERSION: "0.0.0\n",
      Makefile: `CPPFLAGS = -DVERSION='"$(shell cat VERSION)"'\n`,
      "myapp.c": MAIN_C,
    },
    build: "make myapp",
    ask: "./myapp",
    answer: "1.2.3-rc.1",
  },
} satisfies Record<string, Project>;

/** `make` builds `myapp`, which prints its version. */
export const PROGRAM = {
  "package.json": `{ "name": "myapp", "version": "0.0.0" }\n`,
  "Makefile": `myapp:\n\techo "echo $$(cut -d'"' -f8 package.json)" > myapp\n`,
};
