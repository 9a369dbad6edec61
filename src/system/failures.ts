import { causedBy, messageOf } from "../errors.ts";

// Where Node's words for a failure are not the C library's.
const REASONS: Readonly<Record<string, string>> = {
  EEXIST: "file exists",
  EISDIR: "is a directory",
  ELOOP: "too many levels of symbolic links",
  ENAMETOOLONG: "file name too long",
};

/** The system's name for a failure, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Whether the system refused a call. Not all of its errors have a code, so the rest are told from bugs by class. */
export function isSystemFailure(error: unknown): boolean {
  return codeOf(error) !== undefined ||
    !causedBy(TypeError, ReferenceError, RangeError, SyntaxError)(error);
}

/** The operating system's reason for a failure, without the runtime's decoration. */
export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error) ?? ""] ??
    messageOf(error).replace(/ \(os error \d+\).*/s, "").replace(/^E[A-Z]+: ([^,]*).*/s, "$1")
      .toLowerCase();
}

/** The remedy if Deno refused a path, which under annotag's permissions it does only in these folders. */
export function permissionRemedy(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return error.name === "NotCapable"
    ? "Under Deno, annotag cannot use /dev, /proc or /sys. Work in another folder, or use its npm package."
    : permissionRemedy(error.cause);
}
