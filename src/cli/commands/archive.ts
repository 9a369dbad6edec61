import { badUsage } from "../../errors.ts";
import { Project } from "../../release/project.ts";
import { warnIfPretending } from "../../source/open.ts";
import { loadFixedGzip } from "../../stamp/lazy.ts";
import { makeArchive } from "../../stamp/make_archive.ts";
import { type Orig, PACKAGERS } from "../../stamp/orig.ts";
import { fileInside } from "../../system/door.ts";
import { gzip } from "../../system/gzip.ts";
import { basename } from "../../text/paths.ts";
import { defineCommand } from "../command.ts";
import { FROM_DATE_FLAG, PROJECT_FLAGS } from "../flags.ts";
import { print, printLines } from "../terminal.ts";

export default defineCommand({
  brief: "Make a reproducible source tarball that carries the release data",
  description:
    "Its build files are stamped, so it builds without annotag. In the unpacked tree, version, list, show, notes, changelog, stamp and env need no git.",
  examples: ["annotag archive", "annotag archive --for deb"],
  flags: {
    "output": {
      short: "o",
      value: "FILE",
      brief: "A .tar.gz, .tgz or .tar; the default is NAME-VERSION.tar.gz",
    },
    "prefix": {
      value: "FOLDER",
      brief: "The folder that it unpacks into; the default is NAME-VERSION",
    },
    "for": {
      value: "PACKAGER",
      choices: PACKAGERS,
      brief: "Make the upstream tarball that dpkg or rpmbuild looks for, with a fixed checksum",
    },
    "no-stamp": { brief: "Pack the build files as they were committed" },
    ...FROM_DATE_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, _args, { options }) {
    if (!/^-$|\.(?:tar|tar\.gz|tgz)$/.test(flags.output ?? "-")) {
      throw badUsage("the archive's name must end in .tar.gz, .tgz or .tar");
    }
    // Alone, --no-stamp must still give the tarballs that earlier versions of annotag made.
    const orig = flags["no-stamp"] && !flags.for ? undefined : origOf(flags.for, flags.output);
    const project = await Project.open(options);
    warnIfPretending("an archive", options);
    const { tar, fileName } = await makeArchive(project, {
      prefix: flags.prefix,
      orig,
      noStamp: flags["no-stamp"],
      fromDate: flags["from-date"],
    });
    const folder = orig?.packager === "deb" ? ".." : ".";
    const path = flags.output ?? (folder === "." ? fileName : `${folder}/${fileName}`);
    const compress = orig ? (await loadFixedGzip()).fixedGzip : gzip;
    const bytes = path.endsWith(".tar") ? tar : await compress(tar);
    await print(bytes, flags.output ?? fileInside(folder, fileName));
    if (flags.output === undefined) printLines([path]);
  },
});

/** A file that is named like Debian's upstream tarball is one, even without `--for`. */
function origOf(packager: Orig["packager"] | undefined, output = ""): Orig | undefined {
  const named = /^([^_]+).*\.orig(?:-[a-z\d-]+)?\.tar(?:\.gz)?$/i.exec(basename(output));
  return named ? { packager: packager ?? "deb", name: named[1] } : packager && { packager };
}
