import type { Annotation } from "../../annotation/annotation.ts";
import { opensAsJson } from "../../annotation/layout.ts";
import { loadMetaChecker, loadParser } from "../../annotation/lazy.ts";
import type { MetaProblem } from "../../annotation/meta_problems.ts";
import type { ParsedAnnotation } from "../../annotation/parsed.ts";
import { type Config, parseOptionsOf } from "../../config/config.ts";
import { keyAsWritten, valueAt } from "../../document/document.ts";
import { type Problem, problemWithKey, problemWithValue } from "../../document/problem.ts";
import type { Json } from "../../model.ts";
import { parseIsoDate } from "../../text/dates.ts";
import { FAR_AHEAD, isFarAhead } from "../future.ts";

/** How much is asked of a message. */
export interface Demands {
  /** `limits` asks only that it be within them; `valid` leaves out the project's own policy. */
  level?: "limits" | "valid" | "policy";
  /** It is in a file, which annotag turns into UTF-8 as it writes the tag. */
  fromFile?: boolean;
}

/** Everything that the gate has against a message. `check`, `release` and the hooks all use this. */
export class AnnotationRules {
  private constructor(
    private readonly config: Config,
    /** Reads a message under the config. */
    readonly parse: (message: Uint8Array | string) => ParsedAnnotation,
    private readonly checkMeta: ((meta: Json) => MetaProblem[]) | undefined,
  ) {}

  /** The rules of `config`. The schema validator is loaded only if there is a schema. */
  static async of(config: Config): Promise<AnnotationRules> {
    const { metaSchema } = config;
    const { parseAnnotation } = await loadParser();
    return new AnnotationRules(
      config,
      (message) => parseAnnotation(message, parseOptionsOf(config)),
      metaSchema && (await loadMetaChecker()).metaChecker(metaSchema, config.budget),
    );
  }

  /** The problems of `message`; none if it passes. */
  problemsOf(
    message: Uint8Array | string,
    { level = "policy", fromFile = false }: Demands = {},
  ): Problem[] {
    const parsed = this.parse(message);
    if (parsed.overLimit) return parsed.problems;
    if (level === "limits") return [];
    const { encoding } = parsed;
    const found = this.#syntaxProblems(parsed, level);
    if (encoding !== "UTF-8" && !(fromFile && encoding.startsWith("UTF-"))) {
      const name = encoding.startsWith("UTF-")
        ? encoding
        : `${encoding} or another legacy encoding`;
      found.unshift({ message: `the message is in ${name}; save it as UTF-8` });
    }
    return [
      ...found,
      ...parsed.problems,
      ...dateProblems(parsed),
      ...level === "policy" ? this.#policyProblems(parsed) : [],
    ];
  }

  #syntaxProblems({ syntax, annotation }: ParsedAnnotation, level: Demands["level"]): Problem[] {
    const { "annotation.syntax": demanded, "gate.allowPlain": allowPlain } = this.config.settings;
    const wanted = level === "policy" ? demanded : undefined;
    if (syntax !== "plain") {
      if (!wanted || wanted === syntax) return [];
      return [{
        message:
          `the message is ${syntax.toUpperCase()}, and this repository asks for ${wanted.toUpperCase()}`,
      }];
    }
    const isEmpty = !annotation.summary && annotation.changes.length === 0;
    if (allowPlain && !isEmpty) return [];
    const examples = { yaml: `YAML ("summary: …")`, toml: `TOML (summary = "…")` };
    const remedy = wanted ? examples[wanted] : `${examples.yaml} or ${examples.toml}`;
    if (opensAsJson(`${annotation.summary}${annotation.notes}`)) {
      return [{
        message: `the message is JSON; write it as ${remedy}, or have release -F convert it`,
      }];
    }
    return [{
      message: `the message is ${isEmpty ? "empty" : "plain text"}; write it as ${remedy}`,
    }];
  }

  #policyProblems({ syntax, structure, annotation: fallback }: ParsedAnnotation): Problem[] {
    // Of a text that does not parse, nothing more is known.
    if (syntax !== "plain" && !structure) return [];
    const annotation = structure?.annotation ?? fallback;
    const missing = this.config.settings["annotation.require"]
      .filter((path) => path !== "summary" && !has(annotation, path))
      .map((path) => `${path} is required by this repository`);
    const violations = (this.checkMeta?.(annotation.meta) ?? []).filter(({ message }) =>
      !missing.includes(message)
    );
    return [
      ...violations.map(({ path, atKey, message }) => {
        if (!structure) return { message };
        const locate = atKey ? problemWithKey : problemWithValue;
        return locate(
          structure.document,
          [keyAsWritten(structure.document, "meta"), ...path],
          message,
        );
      }),
      ...missing.map((message) => ({ message })),
    ];
  }
}

function dateProblems({ annotation: { date }, structure }: ParsedAnnotation): Problem[] {
  const moment = date && parseIsoDate(date);
  if (!moment || !structure || !isFarAhead(moment)) return [];
  const { document } = structure;
  return [problemWithValue(document, [keyAsWritten(document, "date")], `date is ${FAR_AHEAD}`)];
}

function has(annotation: Annotation, path: string): boolean {
  const category = /^changes\.(.*)/.exec(path)?.[1].toLowerCase();
  if (category) return annotation.changes.some((change) => change.category === category);
  const value = valueAt(annotation, path) ?? "";
  return typeof value === "object" ? Object.keys(value).length > 0 : String(value).trim() !== "";
}
