import assert from "node:assert/strict";
import { run, tryRun } from "../../tools/run.ts";
import { IMPERSONAL } from "./machine.ts";

function succeeds(program: string, ...args: string[]) {
  try {
    return new Deno.Command(program, { ...IMPERSONAL, args }).outputSync().success;
  } catch {
    return false;
  }
}

/** Test options that skip a test, visibly, where one of the programs is missing. */
export function needs(...programs: string[]) {
  return { ignore: !programs.every((program) => succeeds("sh", "-c", `command -v ${program}`)) };
}

/** A Python that has the `packaging` module. */
export function findPython() {
  return ["/usr/bin/python3", "python3"].find((python) =>
    succeeds(python, "-c", "import packaging.version")
  );
}

/** Whether Ruby can load `library`. */
export function hasRubyLibrary(library: string) {
  return succeeds("ruby", "-e", `require "${library}"`);
}

/** The entries that dpkg finds in a changelog. It exits 0 on most errors, so stderr must be empty. */
export async function dpkgEntries(changelog: string) {
  const { code, stdout, stderr } = await tryRun(
    ["dpkg-parsechangelog", "--all", "--format", "rfc822", "-l", "-"],
    { ...IMPERSONAL, input: changelog },
  );
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" }, changelog);
  return stdout.trimEnd().split("\n\n").map((stanza) =>
    Object.fromEntries(
      stanza.split(/\n(?! )/).map((field) => /^([^:]+): ?(.*)$/s.exec(field)!.slice(1)),
    )
  );
}

/** The entries that rpm finds in a `%changelog`. It too exits 0 on most errors. */
export async function rpmEntries(changelog: string) {
  const folder = await Deno.makeTempDir();
  try {
    const preamble =
      "Name: myapp\nVersion: 1\nRelease: 1\nSummary: s\nLicense: MIT\n%description\nd\n%files\n";
    await Deno.writeTextFile(`${folder}/a.spec`, `${preamble}%changelog\n${changelog}`);
    const format = "[%{CHANGELOGTIME}\x01%{CHANGELOGNAME}\x01%{CHANGELOGTEXT}\x02]";
    const keepAll = ["-D", "_changelog_trimage 0", "-D", "_changelog_trimtime 0"];
    const { code, stdout, stderr } = await tryRun(
      ["rpmspec", ...keepAll, "-q", "--srpm", "--qf", format, "a.spec"],
      { ...IMPERSONAL, cwd: folder },
    );
    assert.deepEqual({ code, stderr }, { code: 0, stderr: "" }, changelog);
    assert.deepEqual(
      [...Deno.readDirSync(folder)].map(({ name }) => name),
      ["a.spec"],
      "a note ran a command",
    );
    return stdout.split("\x02").slice(0, -1).map((entry) => {
      const [time, name, text] = entry.split("\x01");
      return { time: Number(time), name, text };
    });
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

export type Pair = [string, string];

async function signsFrom(command: string[], pairs: Pair[]) {
  const output = await run(command, {
    ...IMPERSONAL,
    input: pairs.map((pair) => `${pair.join("\t")}\n`).join(""),
  });
  const signs = output.trim().split("\n").map((line) => Math.sign(Number(line)));
  assert.equal(signs.length, pairs.length);
  return signs;
}

/** Each ecosystem's own comparator: the sign of each pair's comparison. */
export const comparators = {
  deb: (pairs: Pair[]) =>
    signsFrom([
      "sh",
      "-c",
      `while read -r a b; do
        if dpkg --compare-versions "$a" lt "$b"; then echo -1
        elif dpkg --compare-versions "$a" eq "$b"; then echo 0; else echo 1; fi
      done`,
    ], pairs),
  rpm: (pairs: Pair[]) =>
    signsFrom([
      "rpm",
      "--eval",
      `%{lua: for line in io.lines() do
        local a, b = line:match("(.*)\\t(.*)"); a, b = rpm.ver(a), rpm.ver(b)
        io.write(a < b and -1 or b < a and 1 or 0, "\\n")
      end}`,
    ], pairs),
  arch: (pairs: Pair[]) =>
    signsFrom(["sh", "-c", `while read -r a b; do vercmp "$a" "$b"; done`], pairs),
  pep440: (pairs: Pair[]) =>
    signsFrom([
      findPython()!,
      "-c",
      "import sys\nfrom packaging.version import Version\nfor line in sys.stdin:\n" +
      "  a, b = map(Version, line.split('\\t'))\n  print((a > b) - (a < b))",
    ], pairs),
  gem: (pairs: Pair[]) =>
    signsFrom(
      ["ruby", "-ne", "a, b = $_.split.map { |v| Gem::Version.new(v) }; puts a <=> b"],
      pairs,
    ),
};

/** The sign of each pair's comparison by Perl's `version` module. */
export function orderInPerl(pairs: Pair[]) {
  const script = "print version->parse($F[0]) <=> version->parse($F[1])";
  return signsFrom(["perl", "-Mversion", "-lane", script], pairs);
}

/** The sign of each pair's comparison by Maven, which compares each argument with the next. */
export async function orderInMaven(pairs: Pair[]) {
  const script = `exec java -cp "$(dirname "$(realpath "$(command -v mvn)")")/../lib/*" \
    org.apache.maven.artifact.versioning.ComparableVersion "$@"`;
  const output = await run(["sh", "-c", script, "sh", ...pairs.flat()], IMPERSONAL);
  const signs = [...output.matchAll(/^ +\S+ ([<=>])=? \S+$/gm)]
    .filter((_, index) => index % 2 === 0).map(([, sign]) => "<=>".indexOf(sign) - 1);
  assert.equal(signs.length, pairs.length);
  return signs;
}
