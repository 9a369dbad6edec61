import { AUTOCONF } from "./other/autoconf.ts";
import { CARGO } from "./cargo/cargo.ts";
import { CMAKE } from "./other/cmake.ts";
import { DEBIAN } from "./other/debian.ts";
import { DOTNET } from "./other/dotnet.ts";
import { GO } from "./other/go.ts";
import { GRADLE } from "./jvm/gradle.ts";
import { HELM } from "./other/helm.ts";
import { MAVEN } from "./jvm/maven.ts";
import { MESON } from "./other/meson.ts";
import { MIX } from "./other/mix.ts";
import type { Ecosystem } from "./model/module.ts";
import { NPM } from "./npm/npm.ts";
import { PERL } from "./perl/perl.ts";
import { PYTHON } from "./python/python.ts";
import { RPM } from "./other/rpm.ts";
import { RUBY } from "./ruby/ruby.ts";
import { VERSION_FILE } from "./other/version_file.ts";

/** Each build tool that annotag knows. */
export const ECOSYSTEMS: Ecosystem[] = [
  NPM,
  CARGO,
  PYTHON,
  RUBY,
  PERL,
  MIX,
  MAVEN,
  DOTNET,
  HELM,
  VERSION_FILE,
  RPM,
  DEBIAN,
  GRADLE,
  GO,
  CMAKE,
  MESON,
  AUTOCONF,
];
