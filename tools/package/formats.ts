import { BRIEF } from "../../src/cli/command_table.ts";
import { writeFile } from "../../src/system/write_file.ts";
import { spellCurrent } from "../../src/release/current.ts";
import { changelogToRender } from "../../src/source/answers/gather.ts";
import { render } from "../../src/source/answers/render.ts";
import type { Source } from "../../src/source/source.ts";
import { run } from "../run.ts";

/** What each format is made from. */
export interface Packing {
  source: Source;
  /** Holds `usr`, the installed tree. A format may change it only after those before it are done. */
  tree: string;
  output: string;
  /** `SOURCE_DATE_EPOCH`. */
  seconds: number;
}

const ABOUT =
  "annotag makes the annotated git tag the only record of a release, and\nderives the version, the notes and the package changelogs from it.";

/** A tarball that runs from wherever it is unpacked. */
export async function packTarball({ source, tree, output, seconds }: Packing): Promise<string> {
  const name = `annotag-${spellCurrent(await source.current())}-${Deno.build.target}`;
  const path = `${output}/${name}.tar.gz`;
  const fixed = ["--sort=name", "--owner=0", "--group=0", "--numeric-owner", `--mtime=@${seconds}`];
  await run([
    "tar",
    ...fixed,
    `--transform=s,^usr,${name},S`,
    "--use-compress-program=gzip -n",
    "-cf",
    path,
    "-C",
    tree,
    "usr",
  ]);
  return path;
}

/** An RPM package. */
export async function packRpm({ source, tree, output, seconds }: Packing): Promise<string> {
  const version = spellCurrent(await source.current(), "rpm");
  // Stripping would cut the program out of a compiled binary.
  const spec = `%global __os_install_post %{nil}
%global _build_id_links none
%global _binary_payload w6.gzdio
Name: annotag
Version: ${version}
Release: 1
Summary: ${BRIEF}
License: MIT
AutoReqProv: no
Requires: git-core >= 2.31

%description
${ABOUT}

%install
cp -a "${tree}/usr" %{buildroot}

%files
${await run([
    "find",
    "usr",
    "-type",
    "d",
    "-name",
    "annotag",
    "-printf",
    "/%p\\n",
    "-prune",
    "-o",
    "!",
    "-type",
    "d",
    "-printf",
    "/%p\\n",
  ], { cwd: tree })}
%changelog
${await render(await changelogToRender(source, "rpm"))}`;
  writeFile({ path: `${tree}.spec`, content: spec });
  const name = `annotag-${version}-1.${Deno.build.arch}.rpm`;
  const macros = [`_topdir ${tree}.rpmbuild`, `_rpmdir ${output}`, `_rpmfilename ${name}`].flatMap((
    macro,
  ) => ["--define", macro]);
  await run(["rpmbuild", "-bb", "--quiet", ...macros, `${tree}.spec`], {
    env: { SOURCE_DATE_EPOCH: String(seconds) },
  });
  return `${output}/${name}`;
}

/** A Debian package. It rearranges the tree as Debian wants it, so it goes last. */
export async function packDeb({ source, tree, output, seconds }: Packing): Promise<string> {
  const changelog = await render(await changelogToRender(source, "debian"));
  const [version, maintainer] = [/\((.*?)\)/, /^ -- (.*>) {2}/m].map((pattern) =>
    pattern.exec(changelog)![1]
  );
  const architecture = (await run(["dpkg", "--print-architecture"])).trim();
  const share = `${tree}/usr/share`;
  Deno.renameSync(`${share}/zsh/site-functions`, `${share}/zsh/vendor-completions`);
  Deno.renameSync(`${share}/doc/annotag/CHANGELOG.md`, `${share}/doc/annotag/changelog`);
  writeFile({ path: `${share}/doc/annotag/changelog.Debian`, content: changelog });
  await run([
    "gzip",
    "-9n",
    "man/man1/annotag.1",
    "man/man1/git-annotag.1",
    "doc/annotag/changelog",
    "doc/annotag/changelog.Debian",
  ], { cwd: share });
  writeFile({
    path: `${tree}/DEBIAN/control`,
    content: `Package: annotag
Version: ${version}
Architecture: ${architecture}
Maintainer: ${maintainer}
Installed-Size: ${Number.parseInt(await run(["du", "-sk", "--apparent-size", `${tree}/usr`]))}
Depends: git (>= 1:2.31), libc6, libgcc-s1
Section: vcs
Priority: optional
Description: ${BRIEF[0].toLowerCase()}${BRIEF.slice(1)}
${ABOUT.replace(/^/gm, " ")}
`,
  });
  await run(["chmod", "-R", "u=rwX,go=rX", tree]);
  const path = `${output}/annotag_${version}_${architecture}.deb`;
  await run(["dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", tree, path], {
    env: { SOURCE_DATE_EPOCH: String(seconds) },
  });
  return path;
}
