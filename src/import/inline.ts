/** One paragraph of each markup as Markdown. */
export const INLINE = { plain: fromPlain, rst: fromRst, rdoc: fromRdoc };

const RST_SPAN =
  /``(\S(?:[^`]|`(?!`)){0,500}?)``|(?<![\w`])(?::([\w:+-]{1,40}):)?`([^`]{1,500})`(__?(?!\w))?/g;
const RDOC_SPAN =
  /<(?:tt|code)>([^\n]{1,300}?)<\/(?:tt|code)>|(?<![\w+])\+([\w:#.@$/?!=-]{1,100})\+(?![\w+])|(?:\{([^{}]{1,300})\}|(?<!\S)(\w{1,60}))\[((?:https?:|mailto:|link:)[^\s[\]]{1,500})\]|<(b|em|i)>([^<>]{1,300})<\/\6>|`[^`]{1,300}`/g;

function codeSpan(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** What Markdown would swallow goes into a code span, which unlike a backslash reads well in every format. */
function fromPlain(text: string): string {
  return text.replace(/``([^`']{1,200})''/g, '"$1"')
    .replace(/(?<![\w`])`([^`'\s][^`']{0,200})'(?![\w`])/g, "`$1`")
    .split(/(`[^`]+`)/).map((part, index) => {
      if (index % 2) return part;
      const hasStars = part.indexOf("*") !== part.lastIndexOf("*");
      return part.replace(/(?<!\S)[^\s`]{2,200}(?!\S)/g, (word) => {
        const [, before, core, after] = /^([("']*)(.*?)([.,;:"']*)$/.exec(word)!;
        const isMarkup = /(?<![^\W_])__\w+__|\\[^\w\s]/.test(core) ||
          hasStars && /[^*]\*[^*]|^\*[^\w*]|[^\w*!:.]\*$/.test(core) &&
            !/^\*+\w.*\*\W?$/.test(core);
        return isMarkup && !word.includes("://") ? before + codeSpan(core) + after : word;
      });
    }).join("");
}

function fromRst(text: string): string {
  return text.replace(RST_SPAN, (whole, literal, role = "", content: string, isLink) => {
    if (literal) return codeSpan(literal);
    const [, label = content, target] = /^([^<]*)<([^<>]+)>$/.exec(content) ?? [];
    const title = label.trim() || target;
    if (!title) return whole;
    if (isLink) {
      if (!target) return `[${title}]`;
      // With an underscore at its end, a target is the label of a link that is defined elsewhere.
      if (target.endsWith("_")) return `[${title}][${target.slice(0, -1)}]`;
      return `[${title}](${target.replaceAll(" ", "")})`;
    }
    const name = role.replace(/^.*:/, "").toLowerCase();
    if (/^(?:gh-?)?(?:issues?|pr|pull|bug|ticket|gh)$/.test(name)) {
      return target ? `${title} (#${target})` : content.replace(/(?<![\w#/-])\d+/g, "#$&");
    }
    if (/^(?:gh)?user$/.test(name)) return target ? `${title} (@${target})` : `@${content}`;
    if (/^(?:pep|rfc|cve|cwe)$/.test(name) && /^\d/.test(title)) {
      return `${name.toUpperCase()}${name[0] === "c" ? "-" : " "}${title}`;
    }
    // A project's own role before a number names the tracker that the number is from.
    if (name && /^\d+$/.test(title)) return `${name} ${title}`;
    return /^(?:ref|doc|term|abbr)$/.test(name) ? title : codeSpan(title.replace(/^[~!]\.?/, ""));
  });
}

/** A line of Markdown with Sphinx's roles, such as {issue}`12`, spelt without them. */
export function withoutRoles(line: string): string {
  return line.replace(
    /(?<![\w`])\{([\w:+-]{1,40})\}(`[^`]{1,500}`)/g,
    (_, role, content) => fromRst(`:${role}:${content}`),
  );
}

function fromRdoc(text: string): string {
  return text.replace(RDOC_SPAN, (whole, tagged, plussed, label, word, address, tag, stressed) => {
    if (tagged ?? plussed) return codeSpan(tagged ?? plussed);
    if (address) return `[${label ?? word}](${address.replace(/^link:/, "")})`;
    if (!tag) return whole;
    return tag === "b" ? `**${stressed}**` : `*${stressed}*`;
  });
}
