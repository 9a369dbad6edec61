// Remakes the README's terminal session: runs annotag in a made-up project, and draws what it printed.
import { fail, RELEASE_TEAM, ROOT, run } from "./run.ts";

const PICTURE = "docs/pictures/session.svg";
const HISTORY = `
  git init --bare ../myapp.git
  git init --initial-branch=main
  git remote add origin ../myapp.git
  git commit --allow-empty -m Start
  git tag -m "First release" v1.2.0
  git commit --allow-empty -m "feat: export to CSV"
  git commit --allow-empty -m "fix: crash on empty input"
  git push --tags --set-upstream origin main`;
const SESSION = [
  "annotag init",
  `git add .annotag.yaml && git commit -qm "chore: use annotag"`,
  "annotag release --push",
  "annotag changelog --limit 1",
];
const COLUMNS = 100;
const [CELL_WIDTH, LINE_HEIGHT, MARGIN] = [7.9, 16, 16];

const folder = Deno.makeTempDirSync({ prefix: "annotag-picture-" });
addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
const options = {
  cwd: `${folder}/myapp`,
  env: { ...RELEASE_TEAM, NO_COLOR: "1", PATH: `${ROOT}/dist:${Deno.env.get("PATH")}` },
};

/** The lines that `command` leaves on a pseudo-terminal, when its question is answered with yes. */
async function screenOf(command: string): Promise<string[]> {
  const child = new Deno.Command("script", {
    ...options,
    args: ["-qec", command, "/dev/null"],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const keyboard = child.stdin.getWriter();
  let screen = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    screen += text;
    if (screen.endsWith("/n] ")) await keyboard.write(new TextEncoder().encode("y\n"));
  }
  if (!(await child.status).success) fail(`${command} failed:`, screen);
  await keyboard.close();
  // git draws its progress over the same line, and only the last state stays.
  return screen.split("\r\n").map((line) => line.split("\r").at(-1)!);
}

const wrapped = (line: string): string[] => line.match(new RegExp(`.{1,${COLUMNS}}`, "gu")) ?? [""];

function drawLine(line: string, row: number): string {
  const text = line.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const look = line.startsWith("$ ") ? ` fill="#7ee787" font-weight="bold"` : "";
  return text &&
    `  <text x="${MARGIN}" y="${MARGIN + (row + 1) * LINE_HEIGHT}"${look}>${text}</text>\n`;
}

Deno.mkdirSync(options.cwd);
await run(["sh", "-ec", HISTORY], options);
const lines: string[] = [];
for (const command of SESSION) {
  lines.push(...[`$ ${command}`, ...await screenOf(command)].flatMap(wrapped));
}

const width = COLUMNS * CELL_WIDTH + 2 * MARGIN;
const height = lines.length * LINE_HEIGHT + 2 * MARGIN;
Deno.writeTextFileSync(
  `${ROOT}/${PICTURE}`,
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" viewBox="0 0 ${width} ${height}"
  font-family="Menlo, Consolas, monospace" font-size="13" fill="#e6edf3">
  <style>text { white-space: pre }</style>
  <rect width="100%" height="100%" rx="8" fill="#161b22" />
${lines.map(drawLine).join("")}</svg>
`,
);
console.log(PICTURE);
