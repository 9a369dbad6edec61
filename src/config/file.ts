import type { Schema } from "../annotation/meta_types.ts";
import {
  type Document,
  DocumentError,
  isTable,
  LIMITS,
  type Path,
  type Table,
  type Value,
} from "../document/document.ts";
import { withoutPasteMarks } from "../document/pasted.ts";
import {
  describeProblems,
  type Problem,
  problemAt,
  problemWithKey,
  problemWithValue,
} from "../document/problem.ts";
import { parseToml } from "../document/toml.ts";
import { parseYaml } from "../document/yaml.ts";
import { type AnnotagError, badUsage } from "../errors.ts";
import { decode } from "../text/decode.ts";
import { counted } from "../text/printable.ts";
import { jsonSchema } from "./json_schema.ts";
import type { Layer } from "./layer.ts";
import { SETTING_KEYS, SETTINGS } from "./settings.ts";
import { mismatch, type Place, reportUnknownKey, within } from "./shape.ts";

/** Parses a YAML, JSON or TOML file of settings, going by its name and failing that its content. */
function parseFile(name: string, bytes: Uint8Array): Document {
  if (bytes.length > LIMITS.bytes) throw badUsage(`${name} is over the limit of 1 MiB; shorten it`);
  const text = withoutPasteMarks(decode(bytes).text);
  const isToml = /\.toml$/i.test(name) ||
    !/\.(?:ya?ml|json)$/i.test(name) && /^(?:\[[\w.]+\]|[\w.]+ *=)/m.test(text);
  try {
    return isToml ? parseToml(text) : parseYaml(text);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    throw invalid(name, [problemAt(text, error.offset, error.message)]);
  }
}

/** Reads a file through `read`, refusing it with all its problems at once. */
function readChecked<T>(
  name: string,
  bytes: Uint8Array,
  read: (document: Document, place: Place) => T,
): T {
  const document = parseFile(name, bytes);
  const problems: Problem[] = [];
  const report = (path: Path, message: string, at?: "key"): void => {
    const locate = at === "key" ? problemWithKey : problemWithValue;
    if (problems.length < 50) problems.push(locate(document, path, message));
  };
  if (document.value !== null && !isTable(document.value)) {
    report([], `expected keys and values, such as "name: myapp"`);
  }
  const result = problems.length ? undefined : read(document, { path: [], document, report });
  if (problems.length) throw invalid(name, problems);
  return result!;
}

/** Reads the file that `annotation.meta` names. */
export function readSchemaFile(name: string, bytes: Uint8Array): Schema {
  return readChecked(name, bytes, ({ value }, place) => jsonSchema.read(value, place) as Schema);
}

export function fileLayer(name: string, bytes: Uint8Array): Layer {
  return readChecked(name, bytes, (document, top) => layerOf(name, document, top));
}

function layerOf(name: string, document: Document, top: Place): Layer {
  const layer: Layer = new Map();

  function readEntry(value: Value, place: Place): void {
    const dotted = place.path.join(".").toLowerCase();
    const key = SETTING_KEYS.find((key) => key.toLowerCase() === dotted);
    const isSection = SETTING_KEYS.some((key) => key.startsWith(`${dotted}.`));
    if (!key && !isSection) return reportUnknownKey(place, keysUnder(place.path.slice(0, -1)));
    if (value === null || value === "") return;
    if ((value === "~" || value === "null") && document.spanOf(place.path)?.bare) return;
    if (key) {
      const describe = (): string => `${name}:${problemWithKey(document, place.path, "").line}`;
      const origin = { kind: "file", describe } as const;
      layer.set(key, { value: SETTINGS[key].shape.read(value, place), origin });
    } else if (isTable(value)) {
      for (const step in value) readEntry(value[step], within(place, step));
    } else {
      mismatch(value, place, `a mapping with keys such as ${keysUnder(place.path)[0]}`);
    }
  }

  for (const [step, value] of Object.entries(document.value as Table ?? {})) {
    if (step !== "$schema") readEntry(value, within(top, step));
  }
  return layer;
}

function keysUnder(section: Path): string[] {
  const prefix = section.map((step) => `${step}.`).join("").toLowerCase();
  const keys = SETTING_KEYS.filter((key) => key.startsWith(prefix));
  return [...new Set(keys.map((key) => key.slice(prefix.length).split(".")[0]))];
}

function invalid(name: string, problems: Problem[]): AnnotagError {
  const count = counted(problems.length, "problem");
  return badUsage(`${name} has ${count}`, ...describeProblems(problems));
}
