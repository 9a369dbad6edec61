import { refused } from "../../errors.ts";
import { majorOf, modulePathIn, whyPathRefuses } from "../../manifest/other/go.ts";
import type { Current } from "../../release/current.ts";
import { decode } from "../../text/decode.ts";
import { normaliseInside } from "../../text/paths.ts";
import type { Source } from "../source.ts";
import { withTime } from "./version_info.ts";

/** `current`, with the time and major that style `go` needs. Fails if it does not fit the module's path. */
export async function asGoModule(current: Current, source: Source): Promise<Current> {
  const { config, packageName, files } = source;
  const folders = packageName && config.settings.packages[packageName]?.paths || ["."];
  const paths = folders.filter((folder) => folder[0] !== "!").flatMap((folder) =>
    normaliseInside(`${folder.replace(/\/\*\*(?:\/\*)?$/, "")}/go.mod`) ?? []
  );
  const contents = await files.read(paths);
  const at = contents.findIndex(Boolean);
  const modulePath = at === -1 ? undefined : modulePathIn(decode(contents[at]!).text);
  const timed = withTime(current, await source.dateAndSummary(current));
  if (modulePath === undefined) return timed;
  const major = majorOf(modulePath) ?? 0;
  if (current.distance > 0 && major > current.base.parts.numbers[0]) return { ...timed, major };
  const reason = whyPathRefuses(modulePath, current.base);
  if (reason === undefined) return timed;
  throw refused(
    `${current.base} does not fit ${paths[at]}: ${reason}`,
    "Change the module's path, or release a version that fits it.",
  );
}
