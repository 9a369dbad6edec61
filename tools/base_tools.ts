import { infoOf } from "../src/system/read_file.ts";

/** What the tests' scripts and the manual's examples start, without asking whether it is there. */
const BASE_TOOLS = `
  awk basename bash cat chmod cmp cp cut diff dirname echo env false find grep gzip head id ln ls
  mkdir mkfifo mktemp mv printenv printf readlink rm sed sh sha256sum sleep sort tail tar tee
  timeout touch tr true uname wc xargs
`.trim().split(/\s+/);

/** The PATH, followed by links in `folder` to those of the base tools that the system has. */
export function pathWithBaseTools(folder: string): string {
  const path = Deno.env.get("PATH") ?? "";
  if (Deno.build.os === "windows") return path;
  for (const name of BASE_TOOLS) {
    const tool = [`/usr/bin/${name}`, `/bin/${name}`].find(infoOf);
    if (tool) Deno.symlinkSync(tool, `${folder}/${name}`);
  }
  return `${path}:${folder}`;
}
