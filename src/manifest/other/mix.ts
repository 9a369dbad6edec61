import { singleFileEcosystem } from "../model/single_file.ts";
import type { Ecosystem } from "../model/module.ts";
import { groupIn, partOf, withoutComments } from "../model/located_text.ts";
import { placeOf } from "../model/requirement.ts";

const LITERAL = String.raw`"(\d[\w.+-]{0,200})"(?!\s{0,80}<>)`;

/** Elixir's Mix: a literal `version:` in `project`, or the module attribute that it names. */
export const MIX: Ecosystem = singleFileEcosystem(
  { name: "mix", files: /mix\.exs/, usualPlaces: ["mix.exs"] },
  (text, path) => {
    const code = withoutComments({ path, start: 0, text });
    const project = partOf(code, Math.max(0, code.text.search(/\bdef project\b/)));
    const value = groupIn(project, /(?<=[\s,[])version:\s{1,80}([^]{1,300})/);
    const attribute = groupIn(value, /^(@\w+)\s*[,\]#]/)?.text;
    const version = attribute
      ? groupIn(code, new RegExp(String.raw`${attribute}[ (]{1,80}${LITERAL}`))
      : groupIn(value, new RegExp(`^${LITERAL}`));
    return {
      name: groupIn(project, /\bapp: {1,80}:(\w+)/)?.text,
      slots: version ? [placeOf(version, "semver")] : [],
    };
  },
);
