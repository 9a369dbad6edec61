/** The items of `a, b`, without the space round them. */
export function commaSeparated(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}
