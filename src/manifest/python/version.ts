import { escapeRegExp } from "../../text/glob.ts";
import { dataAt, type DataFile, pathsBelow, scalarsAt, textAt } from "../syntax/documents.ts";
import { asGlob, fileFrom } from "../model/member_globs.ts";
import {
  groupIn,
  groupsIn,
  type LocatedText,
  wholeFile,
  withoutComments,
} from "../model/located_text.ts";
import { sibling, type Tree } from "../model/slot.ts";
import { bareVersionIn, filesNamedIn } from "../model/version_source.ts";

/** The files that may define the Python project in a folder. */
export interface PythonProject {
  tree: Tree;
  folder: string;
  pyproject?: DataFile;
  setupCfg?: LocatedText;
  setupPy?: LocatedText;
}

const MOST_IMPORTS = 4;
const USUAL_NAMES = "__version__|VERSION|version";

/** The project's name, and the file that gives it. */
export function projectNameOf(
  { pyproject, setupCfg, setupPy }: PythonProject,
): LocatedText | undefined {
  return scalarsAt(pyproject, ["project", "name"])[0] ??
    scalarsAt(pyproject, ["tool", "poetry", "name"])[0] ??
    option(setupCfg, "metadata", "name") ??
    groupIn(setupCall(setupPy), /[\s(,]name *= *["']([\w.-]+)["']/);
}

/** Where the build reads the project's version. Nowhere, if it computes it. */
export function versionsOf(project: PythonProject): LocatedText[] {
  const { pyproject } = project;
  const literals = [["project", "version"], ["tool", "poetry", "version"]]
    .flatMap((keys) => scalarsAt(pyproject, keys));
  if (literals.length) return literals;
  const found = fromBackend(project) ?? fromSetupPy(project) ?? fromSetupCfg(project);
  return found ? [found] : [];
}

function fromBackend(project: PythonProject): LocatedText | undefined {
  const { tree, folder, pyproject } = project;
  const tool = (...keys: string[]): string | undefined => textAt(pyproject, ["tool", ...keys]);
  const fileAt = (path: string | undefined): LocatedText | undefined =>
    wholeFile(tree, path && fileFrom(folder, path));
  const isFile = (backend: string): boolean =>
    [undefined, "regex", "code", "file"].includes(tool(backend, "version", "source"));
  const path = ["hatch", "pdm"].filter(isFile).map((each) => tool(each, "version", "path"))
    .find(Boolean);
  if (path) {
    const file = fileAt(path);
    return assigned(file, "__version__") ?? assigned(file, USUAL_NAMES) ?? bareVersionIn(file);
  }
  const dynamic = ["tool", "setuptools", "dynamic", "version"];
  const attribute = textAt(pyproject, [...dynamic, "attr"]);
  if (attribute) return fromAttribute(project, attribute);
  const files = [dataAt(pyproject, [...dynamic, "file"])].flat();
  if (typeof files[0] === "string") return bareVersionIn(fileAt(files[0]));
  if (!textAt(pyproject, ["build-system", "build-backend"])?.startsWith("flit_core")) {
    return undefined;
  }
  const module = tool("flit", "module", "name") ?? tool("flit", "metadata", "module") ??
    projectNameOf(project)?.text.replaceAll("-", "_");
  return fromAttribute(project, `${module}.__version__`);
}

function fromSetupCfg(project: PythonProject): LocatedText | undefined {
  const value = option(project.setupCfg, "metadata", "version");
  const [, directive, argument] = /^(attr|file): *(.*)/.exec(value?.text ?? "") ?? [];
  if (directive === "attr") return fromAttribute(project, argument);
  return directive
    ? bareVersionIn(wholeFile(project.tree, fileFrom(project.folder, argument)))
    : groupIn(value, /^([\w.+!-]+)$/);
}

function fromSetupPy(project: PythonProject): LocatedText | undefined {
  const { tree, folder, setupPy } = project;
  const value = groupIn(setupCall(setupPy), /[\s(,]version *= *(\S.*)/);
  if (!value) return undefined;
  if (/^["']/.test(value.text)) return groupIn(value, /^["']([\w.+!-]*)["'] *(?:[,)#]|$)/);
  const script = withoutComments(setupPy!);
  const name = /^[\w.]+(?= *(?:[,)#]|$))/.exec(value.text)?.[0];
  const direct = name?.includes(".")
    ? fromAttribute(project, name)
    : name && definition(project, script, name);
  if (direct) return direct;
  // The script reads some file to learn the version.
  const named = groupsIn(script, /^(.*["'].*)$/m).flatMap((line) => filesNamedIn(line, [folder]));
  return [...new Set(named)].values().map((path) =>
    path.endsWith(".py") && path !== script.path
      ? assigned(wholeFile(tree, path), /version[^/]*$/i.test(path) ? USUAL_NAMES : "__version__")
      : /(?:^|\/)version(?:\.txt)?$/i.test(path)
      ? bareVersionIn(wholeFile(tree, path))
      : undefined
  ).find(Boolean);
}

/** The call of `setup`, up to the end of the script. */
function setupCall(script: LocatedText | undefined): LocatedText | undefined {
  return script && groupIn(withoutComments(script), /(?<!def )\bsetup(\([^]*)/);
}

/** The literal behind a name such as `package.module.__version__`. */
function fromAttribute(project: PythonProject, dotted: string, depth = 0): LocatedText | undefined {
  const steps = dotted.split(".");
  const name = steps.pop()!;
  const file = moduleFile(project.tree, sourceFolders(project), steps);
  return file && definition(project, file, name, depth);
}

/** The literal that `name` has in `file`, or in the module that it imports it from. */
function definition(
  project: PythonProject,
  file: LocatedText,
  name: string,
  depth = 0,
): LocatedText | undefined {
  const literal = assigned(file, escapeRegExp(name));
  if (literal || depth === MOST_IMPORTS) return literal;
  const imports = file.text.matchAll(/^from (\.*)([\w.]*) import (?:\(([^()]*)\)|(.*))/gm);
  for (const [, dots, module, enclosed, plain] of imports) {
    const words = (enclosed ?? plain).replace(/#.*/g, "").split(",").map((each) =>
      each.trim().split(/\s+/)
    )
      .find((words) => words.at(-1) === name);
    if (!words) continue;
    const folders = dots
      ? [sibling(file.path, "../".repeat(dots.length - 1))]
      : sourceFolders(project);
    const source = moduleFile(project.tree, folders, module.split("."));
    return source && definition(project, source, words[0], depth + 1);
  }
  return undefined;
}

function sourceFolders({ folder, pyproject, setupCfg }: PythonProject): string[] {
  const setuptools = ["tool", "setuptools"];
  const declared = [
    textAt(pyproject, [...setuptools, "package-dir", ""]),
    ...pathsBelow(pyproject, [...setuptools, "packages", "find", "where"]).map((keys) =>
      textAt(pyproject, keys)
    ),
    groupIn(setupCfg, /^package_dir *=\s*= *(\S+)/m)?.text,
  ];
  return [...declared.flatMap((path) => path ? `${folder}${path}/` : []), folder, `${folder}src/`];
}

function moduleFile(tree: Tree, folders: string[], steps: string[]): LocatedText | undefined {
  const stem = steps.join("/");
  const path = folders.flatMap((folder) =>
    [`./${stem}/__init__.py`, `${stem}.py`].flatMap((name) => fileFrom(folder, name) ?? [])
  ).find((each) => tree.find(asGlob(each)).length > 0);
  return wholeFile(tree, path);
}

/** The string that a module gives to one of `names`, at its top level. */
function assigned(file: LocatedText | undefined, names: string): LocatedText | undefined {
  const others = String.raw`(?:\w+ *= *){0,3}`;
  const target = String.raw`^${others}(?:${names})(?: *:[\w .[\]]{1,40})? *= *${others}`;
  const literal = String.raw`u?["']v?(\d[\w.+!-]*)["'][ \t]*(?:#|;|$)`;
  return groupIn(file, new RegExp(target + literal, "m"));
}

/** An option's one-line value in `setup.cfg`. */
function option(
  file: LocatedText | undefined,
  section: string,
  key: string,
): LocatedText | undefined {
  const body = groupIn(file, new RegExp(String.raw`^\[${section}\]([^]*?)(?=^\[|$(?![^]))`, "m"));
  return groupIn(body, new RegExp(String.raw`^${key}[ \t]*[=:][ \t]*(\S(?:.*\S)?)`, "m"));
}
