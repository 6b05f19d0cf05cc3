import { SaxesParser } from "@rubensworks/saxes";
import { decodeHTMLStrict } from "entities/decode";
import { limits } from "@/lib/model/limits";
import { quoted, refusalAt } from "../problems";
import { checkFileSize, checkLength, tooDeep } from "../size";

interface Handlers {
  open: (name: string, attributes: Record<string, string>, line: number) => void;
  text: (text: string) => void;
  close: (name: string) => void;
}

/** A level of a tree takes up to three tags, and wrappers take a few more. */
const deepestTags = limits.levels * 3 + 10;

/**
 * Goes through XML as shops write it: a bare `&`, an entity of HTML and a control character are all taken for text.
 * Nothing outside the file is read, so the use of an external entity is refused.
 */
export function walkXml(source: string, { open, text, close }: Handlers): void {
  const { flat, entities } = withFlatEntities(source);
  const start = flat.search(/\S/);
  const linesAbove = flat.slice(0, start).split("\n").length - 1;
  const external = new Set(
    Array.from(flat.matchAll(/<!ENTITY\s+(\S+)\s+(?:SYSTEM|PUBLIC)\b/g), ([, name]) => name),
  );
  const parser = new SaxesParser();
  let [depth, last, lastLine] = [0, 0, 1];
  const line = () => parser.line + linesAbove;
  const passed = () => ([last, lastLine] = [parser.position, line()]);

  parser.ENTITIES = new Proxy(parser.ENTITIES, {
    get(_, name: string) {
      if (external.has(name))
        throw refusalAt(line(), `The entity ${quoted(name)} stands for another file, which is not read`);
      return entities.get(name) ?? decodeHTMLStrict(`&${name};`);
    },
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200);
    if (/^(disallowed character|malformed character entity)$/.test(cause)) return;
    throw refusalAt(line(), `The XML is broken: ${cause}`);
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > deepestTags) throw refusalAt(line(), tooDeep, "too_large");
    passed();
    open(name, attributes, line());
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    passed();
    close(name);
  });
  parser.on("text", text);
  parser.on("cdata", text);

  const xml = flat.slice(start).replace(bareAmpersand, (found) => (found === "&" ? "&amp;" : found));
  for (let at = 0; at < xml.length; at += 65_536) {
    parser.write(xml.slice(at, at + 65_536));
    checkLength("value", at - last, lastLine, "Check for a quote or a tag that is not closed");
  }
  if (depth > 0) throw refusalAt(line(), "The XML is broken: it ends before all its tags are closed");
  parser.close();
}

const bareAmpersand = /<!\[CDATA\[[^]*?(?:\]\]>|$)|&(?![\w.:-]{1,100};|#\d+;|#x[\da-fA-F]+;)/g;
const declaration = /(<!ENTITY\s+)(\S+)(\s+["'])([^"']+)/g;
const reference = /&([^\s&;#]+);/g;

/**
 * Expands entities that are used inside other entities, which the parsers do not support. The expanded size is checked
 * against the limit first.
 */
export function withFlatEntities(text: string): { flat: string; entities: Map<string, string> } {
  const entities = new Map<string, string>();
  const growth = (source: string) => {
    let size = 0;
    for (const [, name = ""] of source.matchAll(reference)) size += entities.get(name)?.length ?? 0;
    return size;
  };
  let declared = 0;
  const flat = text.replace(declaration, (_, start: string, name: string, quote: string, value: string) => {
    checkFileSize((declared += value.length + growth(value)), "once its entities are expanded");
    entities.set(
      name,
      value.replace(reference, (whole, inner: string) => entities.get(inner) ?? whole),
    );
    return start + name + quote + entities.get(name)!;
  });
  if (entities.size > 0) checkFileSize(text.length + growth(text), "once its entities are expanded");
  return { flat, entities };
}
