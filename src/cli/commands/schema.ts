import { annotationSchema, configSchema } from "../../config/schemas.ts";
import { openPolicy } from "../../gate/judge/local.ts";
import { toJson } from "../../text/printable.ts";
import { defineCommand } from "../command.ts";
import { CONFIG_FLAG, OUTPUT_FLAG } from "../flags.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Print a JSON Schema for editors",
  description: "The schema for annotations has this project's categories, meta and required keys.",
  examples: ["annotag schema annotation -o annotation.schema.json", "annotag schema config"],
  arguments: [{ name: "KIND", brief: "annotation or config", choices: ["annotation", "config"] }],
  flags: { ...OUTPUT_FLAG, ...CONFIG_FLAG },
  async run(flags, [kind], { options }) {
    const schema = kind === "config" ? configSchema() : annotationSchema(await openPolicy(options));
    print(toJson(schema), flags.output);
  },
});
