import { valueAt } from "../../document/document.ts";
import { parseYaml } from "../../document/yaml.ts";
import { scalarSlots } from "../syntax/documents.ts";
import { loneEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";

/** Helm. `appVersion` goes along only if it is the same as the chart's own. */
export const HELM: Ecosystem = loneEcosystem(
  { name: "helm", files: /Chart\.yaml/, usualPlaces: ["Chart.yaml", "chart/Chart.yaml"] },
  (text) => {
    const document = parseYaml(text);
    const [name, version] = ["name", "version"].map((key) => valueAt(document.value, key));
    const keys = ["version", "appVersion"].filter((key) =>
      valueAt(document.value, key) === version
    );
    return {
      name: typeof name === "string" ? name : undefined,
      slots: keys.flatMap((key) => scalarSlots(document, [key], "semver")),
    };
  },
);
