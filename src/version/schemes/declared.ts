import { badUsage, refused } from "../../errors.ts";
import { compareText } from "../../text/order.ts";
import { quoted } from "../../text/printable.ts";
import { type FieldSyntax, splitFields } from "./field_split.ts";
import { NO_PARTS, type Parts, withLength } from "../parts.ts";
import type { FieldChange, Scheme } from "../version.ts";

/** One field of a scheme of your own. */
export interface FieldDefinition {
  name: string;
  /** The default is `number`, or with `values`, one of those names. */
  type?: "number" | "text";
  /** Names, lowest first. */
  values?: readonly string[];
  /** Other spellings of those names: `{ b: "beta" }`. */
  aliases?: Readonly<Record<string, string>>;
  /** What comes before it. The default is a dot, or nothing for the first field. */
  delimiter?: string;
  /** Its value when it is left out or reset. The default is 0, the first name, or no text. */
  default?: string | number;
  optional?: boolean;
}

/** A field's value, with a name as its place in `values`. */
type FieldValue = number | string;

interface Field extends FieldDefinition {
  delimiter: string;
  accepts: FieldSyntax["accepts"];
  fallback: FieldValue;
}

interface Declared {
  slots: FieldValue[];
  /** As typed; `undefined` for a field that was left out. */
  written: (string | undefined)[];
}

const MOST_FIELDS = 64;

/** A scheme made of `definitions`, ordered field by field. */
export function declaredScheme(
  name: string,
  definitions: readonly FieldDefinition[],
): Scheme<Declared> {
  const fields = definitions.map(fieldOf);
  if (fields.length === 0 || new Set(fields.map((field) => field.name)).size < fields.length) {
    throw badUsage(`the scheme ${name} needs fields, each with a name of its own`);
  }
  if (fields.length > MOST_FIELDS) {
    throw badUsage(`the scheme ${name} is over the limit of ${MOST_FIELDS} fields`);
  }
  const width = [...fields.map(isNumber), false].indexOf(false);
  const stage = fields[width]?.values ? fields[width] : undefined;
  const example = fields.map((field) =>
    isNumber(field) ? 1 : field.fallback || (field.values ? 0 : "x")
  );

  return {
    name,
    example: writeSlots(fields, example),
    width,
    hasPatchlevels: false,

    read(text: string): Declared | string {
      const written = splitFields(text, fields);
      if (typeof written !== "number") {
        return { written, slots: fields.map((field, index) => validSlot(field, written[index])) };
      }
      const wrong = fields[written];
      return wrong
        ? `${wrong.name} is missing or not valid`
        : `there is more after ${fields.at(-1)!.name} than the scheme allows`;
    },

    compare(a: Declared, b: Declared): number {
      const index = a.slots.findIndex((slot, index) => slot !== b.slots[index]);
      if (index === -1) return 0;
      const [left, right] = [a.slots[index], b.slots[index]];
      return typeof left === "number" ? left - Number(right) : compareText(left, String(right));
    },

    // A name below its default is a prerelease. Other fields have no counterpart in other schemes.
    parts({ slots }: Declared): Parts {
      const isPre = stage !== undefined && slots[width] < stage.fallback;
      const preLength = !isPre ? 0 : fields[width + 1] && isNumber(fields[width + 1]) ? 2 : 1;
      const shown = (field: Field, index: number): string => show(field, slots[index]);
      return {
        ...NO_PARTS,
        numbers: slots.slice(0, width) as number[],
        pre: fields.map(shown).slice(width, width + preLength),
        extra: fields.map((field, index) =>
          index >= width + preLength && slots[index] !== field.fallback
            ? field.delimiter + shown(field, index)
            : ""
        ).join(""),
      };
    },

    write({ numbers, pre }: Parts, like?: Declared): string {
      const given = [...withLength(numbers, width).map(String), ...pre];
      const slots = fields.map((field, index) => checkedSlot(field, given[index]));
      return writeSlots(fields, slots, like);
    },

    fields: {
      names: fields.map((field) => field.name),
      valuesOf: ({ slots }) =>
        Object.fromEntries(fields.map((field, at) => [field.name, valueOf(field, slots[at])])),
      change: (data, name, change) =>
        writeSlots(fields, changed(fields, data.slots, name, change), data),
    },
  };
}

function isNumber({ values, type }: FieldDefinition): boolean {
  return !values && type !== "text";
}

function fieldOf(definition: FieldDefinition, index: number): Field {
  const { name, values, aliases = {} } = definition;
  const stray = Object.values(aliases).find((target) => !values?.includes(target));
  if (stray !== undefined) {
    throw badUsage(
      `the field ${name} has an alias for ${quoted(stray)}, which is not one of its values`,
    );
  }
  const spellings = values &&
    [...values, ...Object.keys(aliases)].sort((a, b) => b.length - a.length);
  const accepts = spellings ?? (isNumber(definition) ? /\d{1,15}/y : /[0-9A-Za-z]+/y);
  const field = {
    ...definition,
    delimiter: definition.delimiter ?? (index ? "." : ""),
    accepts,
    fallback: definition.type === "text" ? "" : 0,
  };
  if (definition.default === undefined) return field;
  const text = String(definition.default);
  const fallback = slotOf(field, text);
  if (fallback !== undefined) return { ...field, fallback };
  throw badUsage(`the field ${name} cannot have the default ${quoted(text)}`);
}

function slotOf(field: Field, text: string | undefined): FieldValue | undefined {
  if (text === undefined) return field.fallback;
  const alone = splitFields(text, [{ delimiter: "", accepts: field.accepts }]);
  return typeof alone === "number" ? undefined : validSlot(field, text);
}

function validSlot(field: Field, text: string | undefined): FieldValue {
  if (text === undefined) return field.fallback;
  if (!field.values) return isNumber(field) ? Number(text) : text;
  const isText = (name: string): boolean => name.toLowerCase() === text.toLowerCase();
  const alias = Object.entries(field.aliases ?? {}).find(([spelling]) => isText(spelling));
  return alias ? field.values.indexOf(alias[1]) : field.values.findIndex(isText);
}

function checkedSlot(field: Field, text: string | undefined): FieldValue {
  const slot = slotOf(field, text);
  if (slot !== undefined) return slot;
  const hint = field.values ? `; use one of ${field.values.join(", ")}` : "";
  throw refused(`${field.name} cannot be ${quoted(text!)}${hint}`);
}

function valueOf(field: Field, slot: FieldValue): FieldValue {
  return field.values?.[slot as number] ?? slot;
}

function show(field: Field, slot: FieldValue): string {
  return String(valueOf(field, slot));
}

function changed(
  fields: readonly Field[],
  slots: readonly FieldValue[],
  name: string,
  change: FieldChange,
): FieldValue[] {
  const at = fields.findIndex((field) => field.name === name);
  const field = fields[at];
  if (typeof change === "object") return slots.with(at, checkedSlot(field, change.value));
  const reset = slots.map((slot, index) => index < at ? slot : fields[index].fallback);
  if (change === "reset") return reset;
  if (field.type === "text" || slots[at] === (field.values?.length ?? 0) - 1) {
    throw refused(`${name} has no value after ${quoted(show(field, slots[at]))}`);
  }
  return reset.with(at, Number(slots[at]) + 1);
}

function writeSlots(
  fields: readonly Field[],
  slots: readonly FieldValue[],
  like?: Declared,
): string {
  const isNeeded = (field: Field, index: number): boolean =>
    !field.optional || slots[index] !== field.fallback ||
    isNumber(field) && like?.written[index] !== undefined && fields.slice(0, index).every(isNumber);
  const last = fields.findLastIndex(isNeeded);
  return fields.map((field, index) => {
    // A number cannot be left out before another that looks the same.
    const isHolder = index < last && slots[index] !== "" && fields.slice(index + 1, last + 1)
      .some((later, offset) =>
        isNeeded(later, index + 1 + offset) && later.delimiter === field.delimiter
      );
    if (!isNeeded(field, index) && !isHolder) return "";
    const old = like?.written[index];
    if (old !== undefined && like!.slots[index] === slots[index]) return field.delimiter + old;
    return field.delimiter +
      show(field, slots[index]).padStart(isNumber(field) && old?.[0] === "0" ? old.length : 0, "0");
  }).join("");
}
