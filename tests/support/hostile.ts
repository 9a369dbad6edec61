import * as fc from "fast-check";

/** Text that some parser, shell or terminal would act on. */
export const HOSTILE = [
  "%(touch ran)",
  "%{lua: io.open('ran', 'w')}",
  "%if 0",
  "%endif",
  "%files",
  "%include /etc/passwd",
  "%{",
  "%dnl gone",
  "100%",
  "%[1+1]",
  "* star",
  "* Tue Jan 02 2024 A <a@example.org> - 9-9",
  "# hash",
  "#123",
  "## [9.9.9] - 2024-01-01",
  " -- x",
  " -- A <a@example.org>  Tue, 02 Jan 2024 10:00:00 +0000",
  "myapp (9.9) unstable; urgency=low",
  "Local variables:",
  "vim: x",
  "closes: 12 files",
  "Closes: #1, #2",
  "discloses:",
  "7 things",
  "closes: bug#",
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "<!--",
  "[x](javascript:alert(1))",
  "[x]: javascript:y",
  "](",
  "[a](`",
  "`",
  "``",
  "```",
  "~~~",
  "|",
  "---",
  "===",
  "> quote",
  "- item",
  "1. one",
  "\\",
  "\\\\",
  "&amp;",
  "]]>",
  "\x1b[31mred\x1b[0m",
  "\x1b]0;title\x07",
  "\x9b2J",
  "\x00",
  "\x08",
  "\u202eevil",
  "\u2028",
  "\r",
  "\t",
  "    ",
  "修复了空输入时的崩溃".repeat(8),
  "émoji 🎉",
  "$(touch ran)",
  "'",
  '"',
  "key: value",
  "{{ x }}",
  "word",
  "two words",
  "-----BEGIN PGP SIGNATURE-----",
  "'''",
  '"""',
];

const LONG = ["x".repeat(5000), "long ".repeat(1000), "#1 ".repeat(100), "%if".repeat(100)];

/** A few hostile pieces, run together on one line or several. */
export const hostileText = fc.array(
  fc.tuple(
    fc.oneof({ weight: 30, arbitrary: fc.constantFrom(...HOSTILE) }, {
      weight: 1,
      arbitrary: fc.constantFrom(...LONG),
    }),
    fc.constantFrom("", " ", " ", "\n", "\n", "\n\n", "\n  "),
  ),
  { minLength: 1, maxLength: 7 },
).map((pieces) => pieces.flat().join(""));

/** What must never reach a terminal. */
export const CONTROL_CHARACTER = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u202a-\u202e]/;

/** Options for a property test: the same cases every run, unless `SEED` asks for others. */
export function seeded(numRuns: number) {
  return { seed: Number(Deno.env.get("SEED") ?? 20240102), numRuns };
}
