import { DocumentError } from "../../document/document.ts";
import type { LocatedText } from "../model/located_text.ts";

/** An element, by its path from the root, and where its content is. */
export interface Element {
  path: string;
  start: number;
  end: number;
  /** As they are written. */
  attributes: string;
  name: string;
  /** Those like `<a/>` too, whose content is nowhere. */
  children: Element[];
  isEmptyTag: boolean;
}

const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<[?!][^>]*>?|<(\/?)([\w:.-]+)(?![\w:.-])((?:"[^"]*"|'[^']*'|[^"'<>])*)>/g;
const CONTENT = /^((?:\s|<!--[^]*?-->)*(?:<!\[CDATA\[\s*)?)((?:(?!\]\]>)[^<])*)/;
const DEEPEST = 200;

/** Every element of an XML text that has content. */
export function elementsOf(text: string): Element[] {
  const elements: Element[] = [];
  const open: Element[] = [];
  for (const { 0: tag, 1: closes, 2: name, 3: attributes, index } of text.matchAll(MARKUP)) {
    if (!name) continue;
    if (!closes) {
      if (open.length === DEEPEST) {
        throw new DocumentError(`nested deeper than the limit of ${DEEPEST} levels`, index);
      }
      const opened: Element = {
        path: `${open.at(-1)?.path ?? ""}/${name}`,
        start: index + tag.length,
        end: index + tag.length,
        attributes,
        name,
        children: [],
        isEmptyTag: attributes.endsWith("/"),
      };
      open.at(-1)?.children.push(opened);
      if (!opened.isEmptyTag) open.push(opened);
      continue;
    }
    const element = open.pop();
    if (!element?.path.endsWith(`/${name}`)) {
      throw new DocumentError(`not valid XML: </${name}> closes nothing`, index);
    }
    element.end = index;
    elements.push(element);
  }
  return elements;
}

/** An element's text, without the space and comments round it. */
export function contentOf(path: string, text: string, { start, end }: Element): LocatedText {
  const [, lead, rest] = CONTENT.exec(text.slice(start, end))!;
  return { path, start: start + lead.length, text: rest.trimEnd() };
}

/** The elements that `steps` lead to from `element`. */
export function descend(element: Element | undefined, ...steps: string[]): Element[] {
  return steps.reduce(
    (found, step) => found.flatMap(({ children }) => children.filter(({ name }) => name === step)),
    element ? [element] : [],
  );
}

export function attributeOf({ attributes }: Element, name: string): string | undefined {
  const pattern = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return pattern.exec(attributes)?.slice(1).join("");
}
