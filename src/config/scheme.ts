import { AnnotagError } from "../errors.ts";
import { schemeNamed } from "../version/schemes/schemes.ts";
import type { Scheme } from "../version/version.ts";
import { badSetting, type Origin } from "./layer.ts";
import type { Settings } from "./settings.ts";

/** The scheme called `name`: built in, registered, or declared in `settings`. */
export function schemeOf(settings: Settings, name: string): Scheme {
  return schemeNamed(name, {
    definitions: settings.schemes,
    calverFormat: settings["calver.format"],
  });
}

/** The scheme that is set. An error names `origin`, where it was set. */
export function schemeIn(settings: Settings, origin: Origin): Scheme {
  try {
    return schemeOf(settings, settings.scheme);
  } catch (error) {
    throw error instanceof AnnotagError ? badSetting(origin, error.message) : error;
  }
}
