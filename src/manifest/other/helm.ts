import { parseYaml } from "../../document/yaml.ts";
import { attempt } from "../../errors.ts";
import { compareText } from "../../text/order.ts";
import { normaliseInside } from "../../text/paths.ts";
import { type DataFile, pathsBelow, scalarsAt, textAt } from "../syntax/documents.ts";
import { type LocatedText, type Reader, readerOf } from "../model/located_text.ts";
import { asGlob } from "../model/member_globs.ts";
import { type Ecosystem, newModule } from "../model/module.ts";
import { needOf, placeOf } from "../model/requirement.ts";
import { NPM_RANGES } from "../model/semver_ranges.ts";
import { foldersAbove, sibling, type Tree } from "../model/slot.ts";

const CHART = "Chart.yaml";

/** Helm: a chart, and those that it is tied to by local dependencies. */
export const HELM: Ecosystem = {
  name: "helm",
  files: /Chart\.yaml/,
  usualPlaces: [CHART, `chart/${CHART}`],
  modulesAround(path, tree) {
    const yaml = readerOf(tree, (text, path) => ({ path, document: parseYaml(text) }));
    const charts = chartsAround(path, tree, yaml);
    const versionOf = (chart: DataFile | undefined): string | undefined =>
      textAt(chart, ["version"]) || undefined;
    const locked = charts.flatMap(({ path }) =>
      localNeedsOf(attempt(() => yaml(sibling(path, "Chart.lock"))))
    );
    return charts.map((chart) =>
      newModule("helm", chart.path, {
        name: textAt(chart, ["name"]),
        version: versionOf(chart),
        // `appVersion` goes along only if it is the same as the chart's own.
        places: ["version", "appVersion"]
          .filter((key) => textAt(chart, [key]) === textAt(chart, ["version"]))
          .flatMap((key) => scalarsAt(chart, [key])).map((each) => placeOf(each, "semver")),
        dependencies: localNeedsOf(chart).flatMap(({ on, copies }) => {
          const other = charts.find(({ path }) => path === on);
          const need = { range: copies[0]?.text ?? "", copies, isDevelopment: false };
          return other
            ? [needOf(NPM_RANGES, { manifest: on, version: versionOf(other) }, need)]
            : [];
        }),
        // A lock has a digest of all its chart's dependencies, so only Helm can rewrite it.
        caveats: (spelt) =>
          locked.filter(({ on }) => on === chart.path).flatMap(({ copies }) => copies)
            .filter(({ text }) => text !== spelt).map(({ path, text }) =>
              `${path} still has ${chart.path} at ${text}; run helm dependency update there before you package it`
            ),
      })
    );
  },
};

/** The chart at `path`, what it needs, and the charts above or beside it that need those. */
function chartsAround(path: string, tree: Tree, yaml: Reader<DataFile>): DataFile[] {
  const own = yaml(path);
  if (!own) return [];
  // A fault in a chart that nobody asked for is Helm's to report.
  const chartAt = (path: string): DataFile | undefined => attempt(() => yaml(path));
  const chartsIn = (folder: string): string[] => [
    folder + CHART,
    ...attempt(() => tree.find(`${asGlob(folder)}*/${CHART}`)) ?? [],
  ];
  const nearby = foldersAbove(path).slice(1).flatMap(chartsIn)
    .filter((each) => attempt(() => tree.read(each))?.includes("dependencies"))
    .flatMap((each) => chartAt(each) ?? []);
  const users = Map.groupBy(nearby.flatMap(localNeedsOf), ({ on }) => on);
  const tied = new Set<DataFile | undefined>([own]);
  for (const chart of tied) {
    for (const { on } of localNeedsOf(chart)) tied.add(chartAt(on));
    for (const { from } of users.get(chart?.path ?? "") ?? []) tied.add(from);
  }
  const depthOf = ({ path }: DataFile): number => path.split("/").length;
  return [...tied].filter((chart) => chart !== undefined)
    .sort((a, b) => depthOf(a) - depthOf(b) || compareText(a.path, b.path));
}

/** The dependencies of a chart or its lock that come by `file://`, or lie in its `charts` folder. */
function localNeedsOf(
  from: DataFile | undefined,
): { from: DataFile; on: string; copies: LocatedText[] }[] {
  if (!from) return [];
  return pathsBelow(from, ["dependencies"]).flatMap((keys) => {
    const repository = textAt(from, [...keys, "repository"]);
    const folder = repository
      ? /^file:\/\/([^/].*)/.exec(repository)?.[1]
      : `charts/${textAt(from, [...keys, "name"])}`;
    const on = folder && normaliseInside(sibling(from.path, `${folder}/${CHART}`));
    return on ? [{ from, on, copies: scalarsAt(from, [...keys, "version"]) }] : [];
  });
}
