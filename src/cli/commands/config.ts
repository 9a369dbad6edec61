import { type Config, loadConfig } from "../../config/config.ts";
import { flagLayer } from "../../config/layer.ts";
import { foldersUpFrom, treeAround } from "../../config/nearby.ts";
import { nearbyConfig } from "../../config/open.ts";
import { SETTING_KEYS } from "../../config/settings.ts";
import { yamlFlow } from "../../document/write.ts";
import { describePolicy, enforcedPolicyFile } from "../../gate/hooks/shown_policy.ts";
import { isGitDirectory } from "../../git/bare.ts";
import { Git } from "../../git/git.ts";
import type { Json } from "../../model.ts";
import { toJson } from "../../text/printable.ts";
import { type Context, defineCommand } from "../command.ts";
import { JSON_FLAG, TAG_FLAGS } from "../flags.ts";
import { print, printLines } from "../terminal.ts";

export default defineCommand({
  brief: "Print the settings in force, and where each came from",
  description: "In a bare repository, it prints the settings that the server's hook enforces.",
  examples: ["annotag config", "annotag config --defaults", "annotag config -C /srv/git/myapp.git"],
  flags: {
    "defaults": { brief: "Print every setting, those at their defaults too" },
    ...JSON_FLAG,
    ...TAG_FLAGS,
  },
  async run(flags, _args, context) {
    const { settings, originOf } = await configInForce(context);
    const rows = SETTING_KEYS.filter((key) => flags.defaults || originOf(key).kind !== "default")
      .map((key) =>
        [key, { value: (settings[key] ?? null) as Json, source: originOf(key).describe() }] as const
      );
    if (flags.json) return print(toJson(Object.fromEntries(rows)));
    printLines(
      rows.map(([key, { value, source }]) =>
        `${`${key}: ${value === null ? "" : yamlFlow(value, false)}`.padEnd(47)} # ${source}`
      ),
    );
    if (rows.length === 0) {
      context.inform("annotag: every setting is at its default; --defaults lists them");
    }
  },
});

async function configInForce({ options, inform, trace }: Context): Promise<Config> {
  const server = foldersUpFrom(".").find(isGitDirectory);
  if (!server || treeAround(".")) return nearbyConfig({ ...options, personal: true });
  const file = await enforcedPolicyFile(new Git(server, trace), options);
  inform(`annotag: ${describePolicy(file)}`);
  return loadConfig(file, [flagLayer(options.flags ?? [])]);
}
