const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
// First on a line, these would read as a bullet, or to rpm as a comment or a directive.
const BAD_START = /^(?:[#%]|[-*+•]$|\d+[.)]$)/;

/** How lines are laid out. */
export interface Margins {
  /** What the first line starts with. Later lines are indented as far. */
  lead: string;
  width: number;
}

/** Fills one line of text into lines of at most `width` columns. Only a long word may stick out. */
export function wrap(text: string, { lead, width }: Margins): string[] {
  const room = width - lead.length;
  if (columnsOf(text) <= room) return [lead + text];
  const lines: string[] = [];
  let used = Infinity;
  for (const unit of unitsOf(text)) {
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

/** Words, with each that may not start a line tied to the one before. */
function unitsOf(text: string): string[] {
  const units: string[] = [];
  for (const word of text.split(" ")) {
    if (units.length && BAD_START.test(word)) units[units.length - 1] += ` ${word}`;
    else units.push(word);
  }
  return units;
}

// A path or an address is of more use whole, even if it is a little too long.
function mustSplit(unit: string, room: number): boolean {
  const columns = columnsOf(unit);
  if (columns <= room || /^\W?https?:\/\/\S{0,2000}$/.test(unit)) return false;
  return columns > 2 * room || WIDE.test(unit) || unit.includes(" ");
}

function split(unit: string, room: number): string[] {
  const pieces: string[] = [];
  let piece = "";
  let used = 0;
  for (const character of unit) {
    const columns = WIDE.test(character) ? 2 : 1;
    if (used + columns > room) {
      const space = piece.lastIndexOf(" ");
      pieces.push(space > 0 && character !== " " ? piece.slice(0, space) : piece);
      piece = piece.slice(pieces.at(-1)!.length + 1);
      used = columnsOf(piece);
    }
    if (!piece && character === " ") continue;
    piece += character;
    used += columns;
  }
  return [...pieces, piece];
}

function columnsOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let columns = 0;
  for (const character of text) columns += WIDE.test(character) ? 2 : 1;
  return columns;
}
