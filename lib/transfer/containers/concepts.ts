import type { Container } from "@/lib/model/import-report";
import { Refusal } from "@/lib/model/refusal";
import { canonicalLocale } from "@/lib/model/settings";
import { checkFileSize, checkRowCount } from "../size";
import { type Cell, listMark, type Sheet, storable } from "./sheet";

export interface Triple {
  subject: { value: string; termType: string };
  predicate: { value: string };
  object: { value: string; language?: string };
}

export const skos = "http://www.w3.org/2004/02/skos/core#";
export const rdfType = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
/** A placeholder base for the file's relative IRIs. It is removed again when an IRI becomes a code. */
export const baseIri = "http://file.invalid/";
/** The prefix of concept IRIs in our own exports. Such an IRI is not used as a code. */
export const ownIri = "urn:espalier:";
/** SKOS has no way to say that a concept is hidden, so our exports have a property of their own. */
export const hiddenProperty = `${ownIri}terms#hidden`;

interface Resource {
  line: number;
  isConcept: boolean;
  anonymous: boolean;
  broader: string[];
  /** The concepts that list this concept as `skos:narrower`. */
  above: string[];
  notation?: string;
  /** By role, such as `name:de`. */
  texts: Record<string, string>;
  labelNodes?: string[];
  /** SKOS-XL's labels for the synonyms. */
  synonymNodes?: string[];
  /** The concept's ancestors at any distance, from `skos:broaderTransitive`. */
  ancestors?: string[];
  isScheme?: boolean;
  /** What else the file says of it, by the last part of the property's name. */
  others?: Map<string, string>;
}

const textRoles: Record<string, string> = {
  [`${skos}prefLabel`]: "name",
  [`${skos}definition`]: "description",
  "http://www.w3.org/2008/05/skos-xl#literalForm": "name",
};
const standInRoles: Record<string, string> = {
  "http://www.w3.org/2000/01/rdf-schema#label": "name",
  "http://purl.org/dc/terms/title": "name",
  [`${skos}scopeNote`]: "description",
};

// ISO 25964 tells three kinds of each relation apart.
const relations = new Map(
  ["broader", "narrower"].flatMap((relation) =>
    [
      skos + relation,
      ...["Generic", "Partitive", "Instantial"].map(
        (kind) => `http://purl.org/iso25964/skos-thes#${relation}${kind}`,
      ),
    ].map((iri) => [iri, relation]),
  ),
);

/** How many other properties get a column. */
const mostOthers = 200;

function addSynonym(texts: Resource["texts"], role: string, synonym: string): void {
  texts[role] = (texts[role] ?? "") + synonym + listMark;
}

/** Gathers the triples of a SKOS file into a row for each concept. */
export class Concepts {
  readonly #resources = new Map<string, Resource>();
  /** The subjects' IRIs, in the order in which the file describes them, not the order of their first mention. */
  readonly #described = new Set<string>();
  #expanded = 0;
  /** How many triples have been added. */
  triples = 0;

  add({ subject, predicate, object }: Triple, line: number): void {
    this.triples++;
    const resource = this.#get(subject.value, line);
    if (!this.#described.has(subject.value)) {
      checkFileSize((this.#expanded += subject.value.length), "once its prefixes are expanded");
      this.#described.add(subject.value);
      resource.line = line;
      resource.anonymous = subject.termType === "BlankNode";
    }
    const language = canonicalLocale(object.language ?? "");
    const tagged = (role: string) => (language ? `${role}:${language}` : role);
    const role = textRoles[predicate.value];
    const standIn = standInRoles[predicate.value];
    const relation = relations.get(predicate.value);
    if (role) resource.texts[tagged(role)] = object.value;
    else if (standIn) resource.texts[tagged(standIn)] ??= object.value;
    else if (predicate.value === `${skos}altLabel`)
      addSynonym(resource.texts, tagged("synonyms"), object.value);
    else if (predicate.value.endsWith("skos-xl#altLabel")) (resource.synonymNodes ??= []).push(object.value);
    else if (predicate.value === hiddenProperty) resource.texts.hidden = object.value;
    else if (predicate.value === rdfType) {
      resource.isConcept ||= object.value === `${skos}Concept`;
      if (object.value === `${skos}ConceptScheme`) resource.isScheme = true;
    } else if (predicate.value === `${skos}broaderTransitive`) {
      resource.isConcept = true;
      (resource.ancestors ??= []).push(object.value);
    } else if (predicate.value === `${skos}notation`) resource.notation ??= object.value;
    else if (predicate.value.endsWith("skos-xl#prefLabel")) (resource.labelNodes ??= []).push(object.value);
    else if (predicate.value === `${skos}topConceptOf`) resource.isConcept = true;
    else if (relation === "broader") {
      resource.isConcept = true;
      resource.broader.push(object.value);
    } else if (relation === "narrower") {
      const child = this.#get(object.value, line);
      resource.isConcept = child.isConcept = true;
      child.above.push(subject.value);
    } else if (predicate.value === `${skos}hasTopConcept`) this.#get(object.value, line).isConcept = true;
    else if (predicate.value !== `${skos}inScheme` && !object.value.startsWith("_:")) {
      const name = predicate.value.replace(/^.*[#/:](?=.)/s, "");
      const title = language ? `${name} (${language})` : name;
      const earlier = (resource.others ??= new Map<string, string>()).get(title);
      if (earlier === undefined) resource.others.set(title, object.value);
      else if (earlier.length < 1_000) resource.others.set(title, earlier + listMark + object.value);
    }
  }

  get isEmpty(): boolean {
    return ![...this.#described].some((iri) => this.#resources.get(iri)?.isConcept);
  }

  #get(iri: string, line: number): Resource {
    let resource = this.#resources.get(iri);
    if (!resource) {
      resource = { line, isConcept: false, anonymous: false, broader: [], above: [], texts: {} };
      checkRowCount(this.#resources.set(iri, resource).size / 4);
    }
    return resource;
  }

  /** If a concept lists only its ancestors, its parents are those that are no ancestor of another. */
  #parentsOf({ broader, above, ancestors = [] }: Resource): string[] {
    const direct = [...broader, ...above].filter((iri) => !this.#resources.get(iri)?.isScheme);
    if (direct.length > 0) return direct;
    const further = new Set(ancestors.flatMap((iri) => this.#resources.get(iri)?.ancestors ?? []));
    const nearest = ancestors.filter((iri) => !further.has(iri));
    return nearest.length > 0 ? nearest : ancestors.slice(0, 1);
  }

  sheet(container: Container): Sheet {
    const concepts = [...this.#described].flatMap((iri) => {
      const resource = this.#resources.get(iri);
      return resource?.isConcept && !resource.isScheme ? [{ iri, resource }] : [];
    });
    if (concepts.length === 0) throw new Refusal("invalid", "The file has no SKOS concepts");
    const notations = concepts.flatMap(({ resource }) => resource.notation ?? []);
    const notationsAreCodes = new Set(notations).size === notations.length;
    const short = (iri: string) =>
      iri.startsWith(baseIri) ? iri.slice(baseIri.length).replace(/^#/, "") : iri;

    const roles = ["id", "code", "parent"];
    const rows = concepts.map(({ iri, resource }) => {
      const address = resource.anonymous || iri.startsWith(ownIri) ? "" : short(iri);
      const parents = new Set(this.#parentsOf(resource).map(short));
      const code = (notationsAreCodes ? resource.notation : undefined) ?? address;
      const cells: Cell[] = [short(iri), code, [...parents].join(listMark)];
      const labels = resource.labelNodes?.map((label) => this.#resources.get(label)?.texts) ?? [];
      for (const label of resource.synonymNodes ?? []) {
        for (const [role, text] of Object.entries(this.#resources.get(label)?.texts ?? {}))
          if (role.startsWith("name")) addSynonym(resource.texts, role.replace("name", "synonyms"), text);
      }
      for (const [role, text] of [...labels, resource.texts].flatMap((texts) =>
        Object.entries(texts ?? {}),
      )) {
        if (!roles.includes(role)) roles.push(role);
        cells[roles.indexOf(role)] = storable(text);
      }
      return { line: resource.line, cells };
    });
    const titles = roles.map(
      (role, i) =>
        ["concept", "notation", "broader"][i] ??
        role
          .replace("name", "prefLabel")
          .replace("description", "definition")
          .replace("synonyms", "altLabel"),
    );
    const others = new Map<string, number>();
    concepts.forEach(({ resource }, i) => {
      for (const [title, text] of resource.others ?? []) {
        if (!others.has(title) && others.size < mostOthers) others.set(title, titles.push(title) - 1);
        if (others.has(title)) rows[i]!.cells[others.get(title)!] = storable(text);
      }
    });
    return { container, rows, roles, titles, isVerbatim: concepts[0]?.iri.startsWith(ownIri) };
  }
}
