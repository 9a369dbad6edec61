import { describeProblems } from "../../document/problem.ts";
import { printable } from "../../text/printable.ts";
import type { Verdict } from "../verdict.ts";

/** One GitHub Actions workflow command for each problem. With `file`, they point into that file. */
export function workflowCommands(
  verdicts: readonly Verdict[],
  { level, file }: { level: "error" | "warning"; file?: string },
): string[] {
  return verdicts.flatMap(({ tag, findings }) =>
    findings.map((finding) => {
      const place = file ? { file, line: finding.line, col: finding.column } : {};
      const properties = Object.entries({ ...place, title: `annotag: ${tag}` })
        .filter(([, value]) => value !== undefined)
        .map(([name, value]) => `${name}=${escape(String(value), /[%\n:,]/g)}`);
      return `::${level} ${properties.join(",")}::${
        escape(describeProblems([finding]).join("\n").trim(), /[%\n]/g)
      }`;
    })
  );
}

function escape(text: string, special: RegExp): string {
  return printable(text).replace(special, encodeURIComponent);
}
