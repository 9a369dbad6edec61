// Globs as git reads them: `*`, `?`, sets such as `[!a-z]` and `[[:digit:]]`, and `\` to escape.

const TOKEN = /\*+|\\[^]|\[[!^]?\]?(?:\[:[a-z]+:\]|\\[^]|[^\]\\]){0,256}\]|[^]/g;
const CLASSES: Record<string, RegExp> = {
  alnum: /[a-z\d]/i,
  alpha: /[a-z]/i,
  blank: /[ \t]/,
  cntrl: /[^ -~\x80-\uffff]/,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[ \t\r\n]/,
  upper: /[A-Z]/,
  xdigit: /[\da-f]/i,
};

/** Escapes `text` so that a regular expression matches it literally. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

/** Whether the whole of `text` matches one of `globs`; `*` also matches `/`. */
export function matchesAnyGlob(text: string, globs: readonly string[]): boolean {
  return globs.some((glob) => glob === "*" || globTest(glob)(text));
}

/** The test of a whole text against `glob`; `*` also matches `/`. */
export function globTest(glob: string): (text: string) => boolean {
  const tokens = glob.match(TOKEN) ?? [];
  return (text) => matchesName(text, tokens);
}

/** The test of a whole path against `glob`, where only `**` between slashes crosses folders. */
export function pathGlobTest(glob: string): (path: string) => boolean {
  const steps: string[][] = [[]];
  for (const token of glob.match(TOKEN) ?? []) {
    if (token === "/" || token === "\\/") steps.push([]);
    else steps.at(-1)!.push(token);
  }
  const isAnyFolders = (step: string[]): boolean => step.length === 1 && step[0].startsWith("**");
  // `a/**` is what is inside `a`, and not `a` itself.
  if (isAnyFolders(steps.at(-1)!)) steps.push(["*"]);
  return (path) => matchesInOrder(path.split("/"), steps, isAnyFolders, matchesName);
}

/** Folders that can be searched. The top one is `""`. */
export interface Folders {
  /** In sorted order. */
  namesIn(folder: string): readonly string[];
  has(folder: string, name: string): boolean;
}

/** The paths that `glob` matches, sorted. As in a shell, `*` stays in one folder and skips hidden names. */
export function expandGlob(glob: string, { namesIn, has }: Folders): string[] {
  return glob.split("/").filter((step) => step && step !== ".").reduce((folders, step) => {
    const fits = /[*?[]/.test(step) && globTest(step);
    return folders.flatMap((folder) => {
      const names = fits
        ? namesIn(folder).filter((name) => name[0] !== "." && (name === step || fits(name)))
        : [step].filter((name) => has(folder, name));
      return names.map((name) => folder ? `${folder}/${name}` : name);
    });
  }, [""]);
}

function matchesName(name: string, tokens: readonly string[]): boolean {
  return matchesInOrder(name, tokens, (token) => token[0] === "*", matchesCharacter);
}

// Only the latest star is ever given more, so the work is at most the product of the two lengths.
function matchesInOrder<Token>(
  items: ArrayLike<string>,
  tokens: readonly Token[],
  isStar: (token: Token) => boolean,
  fits: (item: string, token: Token) => boolean,
): boolean {
  let [next, at, star, starEnd] = [0, 0, -1, 0];
  while (at < items.length) {
    if (next < tokens.length && isStar(tokens[next])) [star, starEnd] = [next++, at];
    else if (next < tokens.length && fits(items[at], tokens[next])) [next, at] = [next + 1, at + 1];
    else if (star === -1) return false;
    else [next, at] = [star + 1, ++starEnd];
  }
  return tokens.slice(next).every(isStar);
}

function matchesCharacter(character: string, token: string): boolean {
  if (token[0] === "\\") return character === token[1];
  if (token[0] !== "[") return token === "?" || token === character;
  const isNegated = token[1] === "!" || token[1] === "^";
  const members = token.slice(isNegated ? 2 : 1, -1);
  // A set that is never closed matches nothing.
  if (!members) return false;
  return isNegated !==
    members.matchAll(/\[:([a-z]+):\]|\\?(.)(?:-\\?(.))?/gs).some(([, name, from, to = from]) =>
      name
        ? Object.hasOwn(CLASSES, name) && CLASSES[name].test(character)
        : character === from || from < character && character <= to
    );
}
