import { badUsage } from "../../errors.ts";
import { Project } from "../../release/project.ts";
import { warnIfPretending } from "../../source/open.ts";
import { makeArchive } from "../../stamp/make_archive.ts";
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
  examples: ["annotag archive", "annotag archive -o ../myapp_1.2.0.orig.tar.gz"],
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
    "no-stamp": { brief: "Pack the build files as they were committed" },
    ...FROM_DATE_FLAG,
    ...PROJECT_FLAGS,
  },
  async run(flags, _args, { options }) {
    if (!/^-$|\.(?:tar|tar\.gz|tgz)$/.test(flags.output ?? "-")) {
      throw badUsage("the archive's name must end in .tar.gz, .tgz or .tar");
    }
    const isOrig = /\.orig(?:-[a-z\d-]+)?\.tar(?:\.gz)?$/i.test(flags.output ?? "");
    const project = await Project.open(options);
    warnIfPretending("an archive", options);
    const { tar, folder } = await makeArchive(project, {
      prefix: flags.prefix,
      isOrig,
      noStamp: flags["no-stamp"],
      fromDate: flags["from-date"],
    });
    const path = flags.output ?? `${basename(folder)}.tar.gz`;
    const bytes = path.endsWith(".tar") ? tar : await gzip(tar);
    await print(bytes, flags.output ?? fileInside(".", path));
    if (flags.output === undefined) printLines([path]);
  },
});
