/** A unified diff without context. Stamping changes single lines, or one block of them. */
export function unifiedDiff(path: string, before: string, after: string): string {
  const [old, now] = [before, after].map((text) =>
    text ? text.replace(/\r?\n$/, "").split(/\r?\n/) : []
  );
  let tail = 0;
  while (tail < Math.min(old.length, now.length) && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const [oldEnd, nowEnd] = [old.length - tail, now.length - tail];
  const hunks: string[] = [];
  for (let line = 0; line < Math.max(oldEnd, nowEnd); line++) {
    if (line < oldEnd && line < nowEnd && old[line] === now[line]) continue;
    const isSingle = oldEnd === nowEnd ||
      line + 1 < Math.min(oldEnd, nowEnd) && old[line + 1] === now[line + 1];
    const removed = old.slice(line, isSingle ? line + 1 : oldEnd).map((text) => `-${text}`);
    const added = now.slice(line, isSingle ? line + 1 : nowEnd).map((text) => `+${text}`);
    const range = ({ length }: string[]): string => `${length ? line + 1 : line},${length}`;
    hunks.push([`@@ -${range(removed)} +${range(added)} @@`, ...removed, ...added].join("\n"));
    if (!isSingle) break;
  }
  return `--- a/${path}\n+++ b/${path}\n${hunks.join("\n")}\n`;
}
