// The library, and the tools that tests start, see this process's variables. Loading this module
// takes away those by which a machine, or a git hook that runs the suite, would change an answer.
for (const name of Object.keys(Deno.env.toObject())) {
  if (/^(?:ANNOTAG_(?!BIN$)|GIT_|LC_|LANG|SOURCE_DATE_EPOCH$)/.test(name)) Deno.env.delete(name);
}
Deno.env.set("GIT_CONFIG_GLOBAL", "/dev/null");
Deno.env.set("GIT_CONFIG_NOSYSTEM", "1");

// Windows finds `git.exe` by PATHEXT, and its own libraries and folders by the others.
const WINDOWS_NEEDS = ["PATHEXT", "SystemRoot", "SystemDrive", "windir", "ComSpec", "TEMP", "TMP"];

/** The variables without which this machine cannot find or start a program. */
export const SYSTEM_VARIABLES: Record<string, string> = Object.fromEntries(
  ["PATH", ...WINDOWS_NEEDS].filter((name) => Deno.env.has(name))
    .map((name) => [name, Deno.env.get(name)!]),
);

/** Options that run a judge without personal settings, such as `~/.rpmmacros` or `RUBYOPT`. */
export const IMPERSONAL = {
  clearEnv: true,
  env: { ...SYSTEM_VARIABLES, HOME: "/nonexistent", LC_ALL: "C.UTF-8", TZ: "UTC" },
};
