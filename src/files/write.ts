import { AnnotagError, badUsage } from "../errors.ts";
import { encode } from "../text/decode.ts";
import { basename, dirname } from "./paths.ts";
import { infoOf, reasonOf } from "./read.ts";

/** A file's new content. Without a `mode`, an existing file keeps its own. */
export interface FileWrite {
  path: string;
  content: string | Uint8Array;
  mode?: number;
}

/** Writes a file through a temporary file and a rename, making missing folders. */
export function writeFile(file: FileWrite): void {
  let temporary: string | undefined;
  try {
    const target = targetOf(file.path);
    // A rename would replace a device such as /dev/null.
    if (infoOf(target)?.isFile === false) return Deno.writeFileSync(target, bytesOf(file));
    Deno.mkdirSync(dirname(target), { recursive: true });
    temporary = `${dirname(target)}/.${basename(target)}.${Deno.pid}.tmp`;
    Deno.writeFileSync(temporary, bytesOf(file), { createNew: true });
    const mode = file.mode ?? infoOf(target)?.mode;
    if (mode && Deno.build.os !== "windows") Deno.chmodSync(temporary, mode & 0o7777);
    Deno.renameSync(temporary, target);
  } catch (error) {
    if (temporary && infoOf(temporary)) Deno.removeSync(temporary);
    if (error instanceof AnnotagError) throw error;
    throw badUsage(
      `cannot write ${file.path}: ${reasonOf(error)}`,
      "Nothing was changed. Check the path, its permissions and the free space.",
    );
  }
}

function targetOf(path: string): string {
  return infoOf(path)?.isSymlink ? Deno.realPathSync(path) : path;
}

function bytesOf({ content }: FileWrite): Uint8Array {
  return typeof content === "string" ? encode(content) : content;
}
