/** Escapes `text` so that a regular expression matches it literally. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** Whether the whole of `text` matches one of the shell-style globs; `*` also matches `/`. */
export function matchesAnyGlob(text: string, globs: readonly string[]): boolean {
  return globs.some((glob) => globToRegExp(glob).test(text));
}

function globToRegExp(glob: string): RegExp {
  const source = glob.replace(/\*+|\?|\[([!^]?)([^\]]+)\]|[^]/g, (token, negated, members) => {
    if (token[0] === "*") return ".*";
    if (token === "?") return ".";
    return members ? `[${negated ? "^" : ""}${characterClass(members)}]` : escapeRegExp(token);
  });
  return new RegExp(`^${source}$`, "s");
}

// A backwards range such as `z-a` matches nothing in a shell, but is an error in a RegExp.
function characterClass(members: string): string {
  const literal = (character: string): string => character.replace(/[\\^[-]/, "\\$&");
  return members.replace(
    /(.)-(.)|./gs,
    (one, from, to) => !from ? literal(one) : from <= to ? `${literal(from)}-${literal(to)}` : "",
  );
}
