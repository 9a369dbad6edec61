import { badUsage } from "../../errors.ts";
import { quoted } from "../../text/printable.ts";
import { suggestOrList } from "../../text/suggest.ts";
import { calver, isCalverFormat } from "./calver.ts";
import { deb } from "./deb.ts";
import { declaredScheme, type FieldDefinition } from "./declared.ts";
import { gem } from "./gem.ts";
import { loose } from "./loose.ts";
import { pep440 } from "./pep440.ts";
import { perl } from "./perl.ts";
import { type Respelling, respeltScheme } from "./respelt.ts";
import { rpm } from "./rpm.ts";
import { semver } from "./semver.ts";
import type { Scheme } from "../version.ts";

/** A scheme of your own: a list of `fields`, or a scheme that it `extends` with one field to `respell`. */
export interface SchemeDefinition {
  fields?: readonly FieldDefinition[];
  extends?: string;
  respell?: Respelling;
}

const BUILT_IN: readonly Scheme[] = [semver, loose, gem, pep440, deb, rpm, perl];
const registered = new Map<string, Scheme>();

/** The names of the schemes that need no definition. */
const SCHEME_NAMES: readonly string[] = [...BUILT_IN.map(({ name }) => name), "calver"];

/** What a config adds to the schemes that there are. */
export interface SchemeSettings {
  definitions?: Readonly<Record<string, SchemeDefinition>>;
  calverFormat?: string;
}

/** The scheme called `name`. `calver:YY.MM.N` names a calendar format too. */
export function schemeNamed(
  name: string,
  { definitions = {}, calverFormat }: SchemeSettings = {},
): Scheme {
  const builtIn = BUILT_IN.find((scheme) => scheme.name === name.toLowerCase());
  if (builtIn) return builtIn;
  if (name.toLowerCase() === "calver") return calver(calverFormat);
  const format = /^calver:(.*)$/.exec(name)?.[1];
  if (format && isCalverFormat(format)) return calver(format);
  if (Object.hasOwn(definitions, name)) {
    // Leaving it out of what it can extend rules out a circle.
    const { [name]: definition, ...others } = definitions;
    return defineScheme(name, definition, { definitions: others, calverFormat });
  }
  const known = [...SCHEME_NAMES, ...Object.keys(definitions), ...registered.keys()];
  if (registered.has(name)) return registered.get(name)!;
  throw badUsage(`unknown scheme ${quoted(name)}${suggestOrList(name, known)}`);
}

/** Makes a scheme of your own known by `name`, to this process. */
export function registerScheme(name: string, definition: SchemeDefinition): Scheme {
  if (SCHEME_NAMES.includes(name) || registered.has(name)) {
    throw badUsage(`there is already a scheme called ${name}`);
  }
  registered.set(name, defineScheme(name, definition, {}));
  return registered.get(name)!;
}

function defineScheme(
  name: string,
  { fields, extends: base, respell }: SchemeDefinition,
  settings: SchemeSettings,
): Scheme {
  if (fields && !base && !respell) return declaredScheme(name, fields);
  if (!fields && base && respell) return respeltScheme(name, schemeNamed(base, settings), respell);
  throw badUsage(`the scheme ${name} needs either fields, or both extends and respell`);
}
