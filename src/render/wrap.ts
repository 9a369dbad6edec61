const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
// First on a line, these would read as a bullet, or to rpm as a comment or a directive.
const BULLET_LIKE = /^(?:[-*+•]|\d+[.)])$/;
const RPM_MARK = /^[#%]/;

/**
 * Fills one line of text into lines of at most `width` columns. Only a long word may stick out.
 * The first starts with `lead`, and the rest are indented as far.
 */
export function wrap(text: string, { lead = "", width = 79 }): string[] {
  const room = width - lead.length;
  if (columnsOf(text) <= room) return [lead + text];
  const lines: string[] = [];
  let used = Infinity;
  for (const unit of unitsOf(text, room)) {
    const columns = columnsOf(unit);
    if (used + 1 + columns <= room) {
      lines[lines.length - 1] += ` ${unit}`;
      used += 1 + columns;
    } else {
      for (const piece of mustSplit(unit, room) ? split(unit, room) : [unit]) lines.push(piece);
      used = columnsOf(lines.at(-1)!);
    }
  }
  const indent = " ".repeat(lead.length);
  return lines.map((line, index) => (index ? indent : lead) + line);
}

/** Words, with each that should not start a line tied to the one before, while that is not too long. */
function unitsOf(text: string, room: number): string[] {
  const units: string[] = [];
  for (const word of text.split(" ")) {
    const isBulletLike = BULLET_LIKE.test(word);
    const tied = units.length && (isBulletLike || RPM_MARK.test(word))
      ? `${units.at(-1)} ${word}`
      : undefined;
    if (tied && columnsOf(tied) <= (isBulletLike && !WIDE.test(tied) ? 2 * room : room)) {
      units[units.length - 1] = tied;
    } else units.push(word);
  }
  return units;
}

// A path or an address is of more use whole, even if it is a little too long.
function mustSplit(unit: string, room: number): boolean {
  const columns = columnsOf(unit);
  if (columns <= room || /^\W?https?:\/\/\S{0,2000}$/.test(unit)) return false;
  return columns > 2 * room || WIDE.test(unit);
}

function split(word: string, room: number): string[] {
  const pieces = [""];
  let used = 0;
  for (const character of word) {
    const columns = WIDE.test(character) ? 2 : 1;
    if (used + columns > room) [pieces[pieces.length], used] = ["", 0];
    pieces[pieces.length - 1] += character;
    used += columns;
  }
  return pieces;
}

function columnsOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let columns = 0;
  for (const character of text) columns += WIDE.test(character) ? 2 : 1;
  return columns;
}
