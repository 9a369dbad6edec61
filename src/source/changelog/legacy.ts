import { changelogFormatOf } from "../../changelog/packages.ts";
import { type Config, folderFor } from "../../config/config.ts";
import { LIMITS } from "../../document/document.ts";
import { badUsage } from "../../errors.ts";
import type { Changelog } from "../../render/changelog.ts";
import { decode } from "../../text/decode.ts";
import { printable } from "../../text/printable.ts";

/** The texts that `changelog.legacy` names, each under the format that it is in. */
export async function readLegacy(
  config: Config,
): Promise<Changelog["legacy"]> {
  const { settings, originOf } = config;
  const folder = folderFor(config, "changelog.legacy");
  const paths = settings["changelog.legacy"];
  if (paths.length === 0) return undefined;
  const setting = originOf("changelog.legacy") === originOf("packages")
    ? "a package's legacy"
    : "changelog.legacy";
  const contents = await folder.read(paths);
  const legacy: Changelog["legacy"] = {};
  for (const [index, bytes] of contents.entries()) {
    if (!bytes || bytes.length > LIMITS.bytes) {
      const fault = bytes ? "is over the limit of 1 MiB; split it" : "does not exist";
      throw badUsage(
        `${originOf("changelog.legacy").describe()}: ${setting} names ${
          folder.nameOf(paths[index])
        }, which ${fault}`,
      );
    }
    const text = printable(decode(bytes).text).trim();
    const format = changelogFormatOf(text);
    if (text) legacy[format] = `${legacy[format] ?? ""}\n${text}\n`;
  }
  return legacy;
}
