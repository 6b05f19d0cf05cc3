import { ContextParser, type JsonLdContext, type JsonLdContextNormalized } from "jsonld-context-parser";
import { baseIri, Concepts, rdfType, skos, type Triple } from "../containers/concepts";
import type { Sheet } from "../containers/sheet";
import { quoted, refusalAt, type Warnings } from "../problems";
import {
  type Group,
  isGroup,
  isList,
  isRecord,
  type Keyed,
  member,
  plainValue,
  scalar,
  type Value,
} from "./value";

/**
 * Stands in for a context that the file only links to, since nothing is fetched. Published contexts mostly give the
 * terms of SKOS their own names.
 */
const standIn = {
  "@vocab": skos,
  skos,
  id: "@id",
  uri: "@id",
  type: "@type",
};
const contexts = new ContextParser({
  skipValidation: true,
  documentLoader: { load: () => Promise.resolve({ "@context": standIn }) },
});

const languageTag = /^([a-z]{2,3}(-\w+)*|@none)$/;
const relation = /#(broader|narrower|hasTopConcept|topConceptOf|inScheme)|broader|narrower/;

/** Reads SKOS from JSON-LD, in the order of the file. Undefined if the document has no concepts. */
export async function readJsonLd(root: Group, warnings: Warnings): Promise<Sheet | undefined> {
  const concepts = new Concepts();
  const labels = new Map<string, string[]>();
  let blanks = 0;

  /** A concept has one label in a language. So a nested node that repeats an address with other labels is another. */
  function apart(iri: string, label: Value | undefined, line: number): string {
    if (!label) return iri;
    const known = labels.get(iri) ?? [];
    const text = JSON.stringify(plainValue(label, (_, own) => own));
    if (!known.includes(text) && known.push(text) > 1)
      warnings.add(line, `${quoted(iri)} is used again with other labels, so this is a second category`);
    labels.set(iri, known);
    return known.indexOf(text) === 0 ? iri : `${iri}#${known.indexOf(text) + 1}`;
  }

  async function within(outer: JsonLdContextNormalized, record: Keyed) {
    const own = member(record, "@context");
    if (own === undefined) return outer;
    const plain = plainValue(own, (key, text) => (key === "@version" ? 1.1 : text)) as JsonLdContext;
    return contexts.parse(plain, { parentContext: outer.getContextRaw() }).catch((error: unknown) => {
      throw refusalAt(
        record.line,
        `The JSON-LD context is broken: ${(error as Error).message.slice(0, 200)}`,
      );
    });
  }

  /** Adds what a node says of itself, and the nodes inside it. `link` is told the node's address before either. */
  async function visit(record: Keyed, outer: JsonLdContextNormalized, link?: (iri: string) => void) {
    const context = await within(outer, record);
    const raw = context.getContextRaw() as Record<string, string | Record<string, unknown> | undefined>;
    const expand = (term: string, isVocabulary: boolean) =>
      attempt(() => context.expandTerm(term, isVocabulary)) ?? term;
    const keys = record.keys.map((key) => expand(key, true));
    const keyword = (name: string) => scalar(record.values[keys.indexOf(name)] ?? null);
    const id = keyword("@id");
    const label = record.values[keys.indexOf(`${skos}prefLabel`)];
    const iri = id ? apart(expand(id, false), link && label, record.line) : `_:${++blanks}`;
    const subject = { value: iri, termType: iri.startsWith("_:") ? "BlankNode" : "NamedNode" };
    link?.(iri);

    for (const [i, key] of keys.entries()) {
      if (key === "@context" || key === "@id") continue;
      const term = raw[record.keys[i]!];
      const definition = typeof term === "object" ? term : undefined;
      const isReverse = Boolean(definition?.["@reverse"]);
      const predicate = { value: key === "@type" ? rdfType : key };
      const add = (object: Triple["object"]) => {
        if (key.startsWith("@") && key !== "@type") return;
        const other = { value: object.value, termType: "NamedNode" };
        concepts.add(
          isReverse ? { subject: other, predicate, object: subject } : { subject, predicate, object },
          record.line,
        );
      };
      const addValue = async (value: Value, language: string | undefined): Promise<void> => {
        if (!isGroup(value)) {
          const isIri = key === "@type" || relation.test(key);
          if (value !== null) add({ value: isIri ? expand(value, key === "@type") : value, language });
          return;
        }
        if (isList(value)) {
          for (const inner of value.values) await addValue(inner, language);
          return;
        }
        const own = (name: string) =>
          value.values[value.keys!.findIndex((one) => expand(one, true) === name)];
        const text = own("@value") ?? (member(value, "lang") ? member(value, "value") : undefined);
        const listed = own("@list") ?? own("@set");
        const tag = scalar(own("@language") ?? member(value, "lang") ?? null);
        if (text !== undefined) await addValue(text, tag);
        else if (listed !== undefined) await addValue(listed, language);
        else if (isRecord(value) && isByLanguage(value, own("@id"))) {
          for (const [at, one] of value.keys.entries())
            if (languageTag.test(one)) await addValue(value.values[at] ?? null, one);
        } else if (isRecord(value)) await visit(value, context, (other) => add({ value: other }));
      };
      const language = definition?.["@language"] ?? raw["@language"];
      await addValue(record.values[i] ?? null, typeof language === "string" ? language : undefined);
    }
  }

  const start = await contexts.parse({}, { baseIRI: baseIri });
  for (const record of (isList(root) ? root.values : [root]).filter(isRecord)) await visit(record, start);
  return concepts.isEmpty ? undefined : concepts.sheet("json-ld");
}

const isByLanguage = ({ keys, values }: Keyed, id: Value | undefined) =>
  id === undefined && keys.some((key) => /^[a-z]{2}(-\w+)*$/.test(key)) && !values.some(isRecord);

/** The parser throws on a term that is not a valid address, which only means that it is not one of SKOS. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
