import { shellQuote } from "../text/shell.ts";
import type { Argument, Command, CommandGroup, CommandTable, Flag } from "./command.ts";
import { allCommands, flagsOf, topCommands } from "./reference.ts";

/** What can be typed at some place: fixed words, or a kind of thing that the shell looks up. */
type Offer = readonly string[] | "files" | "folders" | "releases" | "refs" | "nothing";

const KINDS: Record<string, Offer> = {
  FILE: "files",
  DIR: "folders",
  RELEASE: "releases",
  TAG: "releases",
  REF: "refs",
};
const RELEASES = "annotag list --all-branches --quiet 2>/dev/null | cut -d' ' -f1";
const REFS = "git for-each-ref --format='%(refname:short)' 2>/dev/null";

function offerFor(
  { choices, words, name, value }: Partial<Argument & Flag>,
): Offer {
  return choices ?? words ?? KINDS[value ?? name ?? ""] ?? "nothing";
}

/** The last argument that has anything to offer, since a command's arguments seldom compete. */
function argumentOffer({ arguments: args = [] }: Command): Offer {
  return args.map(offerFor).findLast((offer) => offer !== "nothing") ?? "nothing";
}

function takesValue([, { value, choices, valueOptional }]: [string, Flag]): boolean {
  return (value !== undefined || choices !== undefined) && !valueOptional;
}

function groupsOf(top: [string, Command | CommandGroup][]): [string, CommandGroup][] {
  return top.filter((entry): entry is [string, CommandGroup] => "commands" in entry[1]);
}

/** The function that bash and zsh share: given the command and the word before, it says what to offer. */
async function offerFunction(table: CommandTable): Promise<string> {
  const top = await topCommands(table);
  const set = (offer: Offer): string =>
    typeof offer === "string" ? `kind=${offer}` : `offers=${shellQuote(offer.join(" "))}`;
  const commands = (await allCommands(table)).map(({ name, command }) => {
    const flags = flagsOf(command);
    return `    ${shellQuote(name)}) case $2,$3 in
${
      flags.filter(takesValue).map(([flag, definition]) =>
        `      --${flag},*${definition.short ? `|-${definition.short},*` : ""}) ${
          set(offerFor(definition))
        } ;;\n`
      ).join("")
    }      *,-*) ${set([...flags.map(([flag]) => `--${flag}`), "--help"])} ;;
      *) ${set(argumentOffer(command))} ;;
      esac ;;\n`;
  });
  return `# Takes the command so far, the word before the cursor and the word under it.
_annotag_offer() {
  case $1 in
    '') ${set([...top.map(([name]) => name), "--help", "--version"])} ;;
${
    groupsOf(top).map(([name, group]) => `    ${name}) ${set(Object.keys(group.commands))} ;;\n`)
      .join("")
  }${commands.join("")}  esac
  case $kind in
    releases) offers=$(${RELEASES}) ;;
    refs) offers=$(${REFS}) ;;
  esac
}

_annotag_is_group() {
  case $1 in ${groupsOf(top).map(([name]) => name).join("|")}) true ;; *) false ;; esac
}
`;
}

async function bash(table: CommandTable): Promise<string> {
  return `${await offerFunction(table)}
_annotag() {
  local current=\${COMP_WORDS[COMP_CWORD]} name= kind= offers= word
  ((COMP_CWORD > 1)) && name=\${COMP_WORDS[1]}
  ((COMP_CWORD > 2)) && _annotag_is_group "$name" && name="$name \${COMP_WORDS[2]}"
  _annotag_offer "$name" "\${COMP_WORDS[COMP_CWORD - 1]}" "$current"
  COMPREPLY=()
  case $kind in
    files) compopt -o default 2>/dev/null ;;
    folders) compopt -o dirnames 2>/dev/null ;;
    # Not compgen -W, which would expand a ref called $(x). A ref's name holds no glob.
    *) for word in $offers; do [[ $word == "$current"* ]] && COMPREPLY+=("$(printf %q "$word")"); done ;;
  esac
  return 0
}
complete -F _annotag annotag
`;
}

async function zsh(table: CommandTable): Promise<string> {
  return `#compdef annotag
${await offerFunction(table)}
_annotag() {
  local name= kind= offers=
  ((CURRENT > 2)) && name=$words[2]
  ((CURRENT > 3)) && _annotag_is_group $name && name="$name $words[3]"
  _annotag_offer "$name" "$words[CURRENT - 1]" "$words[CURRENT]"
  case $kind in
    files) _files ;;
    folders) _files -/ ;;
    *) compadd -- \${=offers} ;;
  esac
}
if [[ $funcstack[1] == _annotag ]]; then _annotag "$@"; else compdef _annotag annotag; fi
`;
}

async function fish(table: CommandTable): Promise<string> {
  const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lookups = {
    files: "-F",
    folders: "-a '(__fish_complete_directories)'",
    releases: `-a ${quote(`(${RELEASES})`)}`,
    refs: `-a ${quote(`(${REFS})`)}`,
    nothing: "",
  };
  const offering = (offer: Offer): string =>
    typeof offer === "string" ? lookups[offer] : `-a ${quote(offer.join(" "))}`;
  const line = (condition: string, ...options: string[]): string =>
    ["complete -c annotag -n", quote(condition), ...options].filter(Boolean).join(" ");
  const top = await topCommands(table);
  const words = (parent: string, entries: [string, { brief: string }][]): string[] =>
    entries.map(([name, { brief }]) =>
      line(`__annotag_is "${parent}"`, `-a ${name} -d ${quote(brief)}`)
    );
  return [
    `function __annotag_is
    set -l words (commandline -opc)[2..3]
    contains -- "$words[1]" ${groupsOf(top).map(([name]) => name).join(" ")}; or set words $words[1]
    test "$words" = "$argv[1]"
end
complete -c annotag -f`,
    ...words("", top),
    ...groupsOf(top).flatMap(([name, group]) => words(name, Object.entries(group.commands))),
    ...(await allCommands(table)).flatMap(({ name, command }) => [
      line(`__annotag_is "${name}"`, offering(argumentOffer(command)) || "-f"),
      ...flagsOf(command).map((entry) => {
        const [flag, { short, brief }] = entry;
        const value = takesValue(entry)
          ? `${offerFor(entry[1]) === "files" ? "-r" : "-x"} ${offering(offerFor(entry[1]))}`
          : "";
        return line(
          `__annotag_is "${name}"`,
          `-l ${flag}`,
          short ? `-s ${short}` : "",
          value.trim(),
          `-d ${quote(brief)}`,
        );
      }),
    ]),
  ].join("\n") + "\n";
}

/** Each shell's completion script, made from the command definitions. */
export const COMPLETION_SCRIPTS = { bash, zsh, fish };
