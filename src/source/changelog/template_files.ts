import { LIMITS } from "../../document/document.ts";
import { badUsage } from "../../errors.ts";
import { readInside } from "../../system/door.ts";
import { realPathInside } from "../../system/inside.ts";
import { dirname } from "../../text/paths.ts";
import { infoOf, readInput } from "../../system/read_file.ts";
import type { Template } from "../../render/template/template.ts";
import { decode } from "../../text/decode.ts";

/** The template at `path`. It can include only files in its own folder, or below. */
export function openTemplate(path: string): Omit<Template, "variables"> {
  const bytes = readInput(path, LIMITS.bytes);
  if (bytes.length > LIMITS.bytes) throw badUsage(`${path} is over the limit of 1 MiB; shorten it`);
  const folder = dirname(path);
  return {
    name: path,
    text: decode(bytes).text,
    include(name: string): string {
      const candidates = [name, `${name}.liquid`].map((each) => realPathInside(folder, each));
      const found = candidates.find((each) => each && infoOf(each)?.isFile);
      if (found) return decode(readInside(folder, found, 1)!).text;
      throw badUsage(`"${name}" is not a file in the template's folder`);
    },
  };
}
