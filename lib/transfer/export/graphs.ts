import { hiddenProperty, ownIri, skos as namespace } from "../containers/concepts";
import type { Stored } from "../stored";
import type { Source } from "./source";

/** Turtle. A JSON string is a valid Turtle string too. */
export async function* skos(source: Source): AsyncGenerator<string> {
  const { slug, name, locales } = source.tree;
  const scheme = `<${ownIri}${slug}>`;
  const conceptOf = (category: Stored) => {
    const texts = (property: string, kind: "name" | "description" | "synonyms") =>
      locales.flatMap((locale) =>
        [category.texts[locale]?.[kind] ?? []]
          .flat()
          .map((text) => `skos:${property} ${JSON.stringify(text)}@${locale}`),
      );
    const properties = [
      "a skos:Concept",
      `skos:inScheme ${scheme}`,
      category.depth === 0 ? `skos:topConceptOf ${scheme}` : `skos:broader tree:c${category.parentId ?? 0}`,
      ...(category.code === null ? [] : [`skos:notation ${JSON.stringify(category.code)}`]),
      ...texts("prefLabel", "name"),
      ...texts("altLabel", "synonyms"),
      ...texts("definition", "description"),
      ...(category.visible ? [] : [`<${hiddenProperty}> true`]),
    ];
    return `\ntree:c${category.id} ${properties.join(" ;\n  ")} .\n`;
  };
  yield `@prefix skos: <${namespace}> .\n@prefix tree: <${ownIri}${slug}:> .\n\n`;
  yield `${scheme} a skos:ConceptScheme ;\n  skos:prefLabel ${JSON.stringify(name)} .\n`;
  for await (const page of source.pages()) yield page.map(conceptOf).join("");
}

// Graphviz reads HTML entities in labels.
const label = (text: string) => `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;

export async function* dot(source: Source): AsyncGenerator<string> {
  yield `digraph ${label(source.tree.name)} {\n  rankdir=LR;\n  node [shape=box];\n`;
  const statements = (category: Stored) =>
    `  ${category.id} [label=${label(source.nameOf(category))}];\n` +
    (category.depth === 0 ? "" : `  ${category.parentId ?? 0} -> ${category.id};\n`);
  for await (const page of source.pages("names")) yield page.map(statements).join("");
  yield "}\n";
}
