import { Languages, ListFilter, ListTree, Plus, SearchX, Upload } from "lucide-react";
import { Button, EmptyState, Failed, LinkButton, Loading } from "@/components/ui";
import { perform } from "../actions/action";
import { actions } from "../actions/all";
import { isSame } from "../model/filter";
import { useStore, useView } from "../store/use-store";
import type { View } from "../store/view";

function stateOf({ loaded, failure, rows, hits }: View) {
  if (!loaded) return failure ? "failed" : "loading";
  if (rows.length) return null;
  if (!hits) return "empty";
  if (hits.filter.text) return "no hits";
  return isSame(hits.filter, { only: ["untranslated"] }) ? "translated" : "none pass";
}

/** What lies over the tree while it has no rows to show. */
export function TreeStates() {
  const store = useStore();
  const state = useView(stateOf);
  const sought = useView((view) => view.hits?.filter.text);
  const canEdit = useView((view) => view.canEdit);
  if (!state) return null;

  const waysToStart = (
    <>
      <Button variant="primary" icon={<Plus />} onClick={() => perform(store, actions.addRoot)}>
        Add the first one
      </Button>
      <LinkButton icon={<Upload />} href={`/trees/${store.view.tree.slug}/import`}>
        Import a file
      </LinkButton>
    </>
  );
  return (
    <div className="pointer-events-none absolute inset-0 flex flex-col bg-surface *:pointer-events-auto">
      {state === "loading" && (
        <div className="px-7.5">
          <Loading label="Loading the categories" rows={6} />
        </div>
      )}
      {state === "failed" && (
        <Failed
          title="The categories couldn't be loaded"
          error={store.view.failure}
          onRetry={() => store.retry()}
        />
      )}
      {state === "empty" && (
        <EmptyState icon={<ListTree />} title="No categories yet" action={canEdit && waysToStart}>
          {canEdit
            ? "Add them one by one, paste an indented list, or import a file."
            : "An editor can add some."}
        </EmptyState>
      )}
      {state === "no hits" && (
        <EmptyState icon={<SearchX />} title={`Nothing matches “${sought}”`}>
          Try fewer letters, or another word.
        </EmptyState>
      )}
      {state === "none pass" && <EmptyState icon={<ListFilter />} title="No category passes the filter" />}
      {state === "translated" && <EmptyState icon={<Languages />} title="Every name is translated" />}
    </div>
  );
}
