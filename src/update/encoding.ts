import { refused } from "../errors.ts";
import { findMisdecoded } from "../text/code_pages.ts";
import { editable } from "../text/editable.ts";
import { quoted } from "../text/printable.ts";

/** `text`, the edited text of a file, in the encoding that the file was saved in. */
export function inOwnEncoding(
  { path, saved }: { path: string; saved: Uint8Array },
  text: string,
): Uint8Array {
  const file = editable(saved);
  // Where Windows-1252 seems to be the wrong guess, only ASCII is sure to be right.
  const unfit = file.newInCodePage(text).find(({ fits }, index) =>
    !fits || index === 0 && findMisdecoded(saved)
  );
  if (!unfit) return file.toBytes(text);
  throw refused(
    `${path} is not UTF-8, and ${quoted(unfit.word)} cannot be written in its code page`,
    "Save the file as UTF-8, and run the command again. Nothing was changed.",
  );
}
