import type { Tree } from "@/lib/model/answers";
import { type Filters, isFiltered, states } from "@/lib/model/filters";
import { type FindingKind, findingKinds, hasThreshold } from "@/lib/model/findings";
import { limits } from "@/lib/model/limits";
import { fieldOf } from "@/lib/model/slots";
import { tidy } from "@/lib/model/text";

/** What narrows the tree to some categories and their ancestors. `ids` and `finding` come from a link, and stand alone. */
export interface Criteria extends Filters {
  text?: string;
  ids?: readonly number[];
  finding?: FindingKind;
  threshold?: number;
}

export interface Filter extends Criteria {
  /** How many hits are read. */
  limit: number;
}

const firstHits = 200;

export const isTranslating = (filter?: Criteria | null) => filter?.only?.includes("untranslated") ?? false;

/** The filter for these criteria, without those that the tree and language have no use for. Null if none is left. */
export function filterOf(criteria: Criteria, { fields, locales }: Tree, locale: string): Filter | null {
  const { ids, finding, threshold, text } = criteria;
  if (ids?.length) return { ids, limit: ids.length };
  if (finding) return { finding, threshold: hasThreshold(finding) ? threshold : undefined, limit: firstHits };
  const [has, lacks] = [criteria.has, criteria.lacks].map((key) => fieldOf(fields, key ?? "")?.key);
  const only = states.filter(
    (state) => criteria.only?.includes(state) && (state !== "untranslated" || locale !== locales[0]),
  );
  const filter = {
    text: text || undefined,
    only,
    has,
    value: (has && criteria.value) || undefined,
    lacks,
    limit: firstHits,
  };
  return text || isFiltered(filter) ? filter : null;
}

/** The criteria as the parameters of the editor's URL. Those that are not set are empty. */
export function parametersOf(criteria?: Criteria | null): Record<string, string> {
  const { text, only, has, value, lacks, ids, finding, threshold } = criteria ?? {};
  const all = { q: text, only, has, value, lacks, ids, finding, threshold };
  return Object.fromEntries(Object.entries(all).map(([name, each]) => [name, String(each ?? "")]));
}

export const isSame = (a?: Criteria | null, b?: Criteria | null) =>
  JSON.stringify(parametersOf(a)) === JSON.stringify(parametersOf(b));

export const positiveIn = (text: string | null) =>
  /^[1-9]\d*$/.test(text ?? "") && Number(text) < 2 ** 31 ? Number(text) : undefined;

export function criteriaIn(address: URLSearchParams): Criteria {
  const textOf = (name: string) => tidy(address.get(name)?.replaceAll("\0", "") ?? "").slice(0, limits.name);
  const listOf = (name: string) => address.getAll(name).flatMap((each) => each.split(","));
  return {
    text: textOf("q"),
    only: states.filter((state) => listOf("only").includes(state)),
    has: textOf("has"),
    value: textOf("value"),
    lacks: textOf("lacks"),
    ids: listOf("ids").flatMap((each) => positiveIn(each) ?? []),
    finding: findingKinds.find((kind) => kind === address.get("finding")),
    threshold: positiveIn(address.get("threshold")),
  };
}
