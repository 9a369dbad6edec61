import { parseYaml } from "../../document/yaml.ts";
import { scalarsAt, textAt } from "../syntax/documents.ts";
import { singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";
import { placeOf } from "../model/requirement.ts";

/** Helm. `appVersion` goes along only if it is the same as the chart's own. */
export const HELM: Ecosystem = singleFileEcosystem(
  { name: "helm", files: /Chart\.yaml/, usualPlaces: ["Chart.yaml", "chart/Chart.yaml"] },
  (text, path) => {
    const file = { path, document: parseYaml(text) };
    const keys = ["version", "appVersion"].filter((key) =>
      textAt(file, [key]) === textAt(file, ["version"])
    );
    return {
      name: textAt(file, ["name"]),
      slots: keys.flatMap((key) => scalarsAt(file, [key])).map((each) => placeOf(each, "semver")),
    };
  },
);
