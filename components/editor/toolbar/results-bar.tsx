import { X } from "lucide-react";
import { Button } from "@/components/ui";
import { findingTitle } from "@/lib/model/findings";
import { fieldOf } from "@/lib/model/slots";
import { counted } from "@/lib/model/text";
import { perform } from "../actions/action";
import { actions } from "../actions/all";
import { leaveSearch, narrow, showMoreHits } from "../actions/search";
import { type Criteria, isSame } from "../model/filter";
import type { Hits } from "../model/hits";
import { useStore, useView } from "../store/use-store";
import type { View } from "../store/view";
import { stateLabels } from "./filter-menu";

/** Each criterion in words, with the criteria that would take it away. */
function chipsOf({ only = [], has, value, lacks, finding, threshold }: Criteria, { fields }: View["tree"]) {
  const labelOf = (key: string) => fieldOf(fields, key)?.label ?? key;
  const chips: [string, Criteria][] = only.map((state) => [
    stateLabels[state],
    { only: only.filter((other) => other !== state) },
  ]);
  if (has) chips.push([value ? `${labelOf(has)}: ${value}` : `Has ${labelOf(has)}`, { has: undefined }]);
  if (lacks) chips.push([`No ${labelOf(lacks)}`, { lacks: undefined }]);
  if (finding) chips.push([findingTitle(finding, threshold), {}]);
  return chips;
}

function summaryOf({ filter, ids, isNear, more }: Hits, { canEdit, layout }: View): string {
  const translating = isSame(filter, { only: ["untranslated"] });
  const [one, many] = translating
    ? ["untranslated name"]
    : isNear
      ? ["near spelling"]
      : filter.text
        ? ["match", "matches"]
        : ["category", "categories"];
  const found = `${more ? "The first " : ""}${counted(ids.size, one, many)}`;
  if (isNear) return `Nothing matches. ${found}`;
  return translating && canEdit && ids.size > 0 && !layout.isTable
    ? `${found}. F2 translates one, and Enter goes on.`
    : found;
}

/** Says how many categories the search or filter has found, and has the button that shows the whole tree again. */
export function ResultsBar() {
  const store = useStore();
  const hits = useView((view) => view.hits);
  const tree = useView((view) => view.tree);
  const summary = useView((view) => view.hits && summaryOf(view.hits, view));
  const thenInTree = (act: () => void) => () => {
    act();
    store.set({ focusOn: { part: "tree" } });
  };
  return (
    <div
      className={
        hits
          ? "flex min-h-9 shrink-0 flex-wrap items-center gap-x-2 border-b bg-subtle py-0.5 pr-2 pl-3"
          : undefined
      }
    >
      <p aria-live="polite" className="truncate text-xs text-muted">
        {summary}
      </p>
      {hits && (
        <>
          {chipsOf(hits.filter, tree).map(([label, without]) => (
            <button
              key={label}
              type="button"
              aria-label={`Remove the filter ${label}`}
              onClick={thenInTree(() => narrow(store, without))}
              className="flex h-6 max-w-60 items-center gap-1 rounded-sm bg-accent-soft px-1.5 text-xs font-medium text-accent"
            >
              <bdi className="truncate">{label}</bdi>
              <X className="size-3!" />
            </button>
          ))}
          <div className="ml-auto flex">
            {hits.more && (
              <Button size="sm" variant="ghost" onClick={() => showMoreHits(store)}>
                Show more
              </Button>
            )}
            {hits.ids.size > 1 && (
              <Button size="sm" variant="ghost" onClick={thenInTree(() => perform(store, actions.selectAll))}>
                Select these
              </Button>
            )}
            <Button size="sm" variant="ghost" onClick={thenInTree(() => leaveSearch(store))}>
              Show whole tree
            </Button>
          </div>
        </>
      )}
    </div>
  );
}
