import { useMediaQuery } from "@base-ui/react/unstable-use-media-query";
import { type ReactNode, useDeferredValue, useMemo } from "react";
import { Resizer, Sheet } from "@/components/ui";
import type { Category } from "@/lib/model/answers";
import { perform } from "../actions/action";
import { actions } from "../actions/all";
import { move } from "../actions/changes";
import { setWidth } from "../actions/layout";
import { reveal } from "../actions/reveal";
import { switchLanguage } from "../actions/switch-language";
import { ancestorsOf, exists } from "../model/outline";
import { currentOf } from "../model/selection";
import type { Store } from "../store/store";
import { useStore, useView } from "../store/use-store";
import { type Editor, EditorContext } from "./context";
import { Details } from "./details";

function useEditorValue(store: Store): Editor {
  const tree = useView((view) => view.tree);
  const canEdit = useView((view) => view.canEdit);
  const outline = useView((view) => view.outline);
  const selection = useView((view) => view.selection);
  const selected = useView((view) => view.selected);
  const locale = useView((view) => view.locale);
  const switchingLanguage = useView((view) => view.loaded && store.lists.snapshot.locale !== view.locale);

  return useMemo(() => {
    // A single selected category keeps its details when its row is hidden. The details say which category they
    // show, and their fields may hold typed text.
    const ids = selection.ids.size > 1 ? new Set(selected) : selection.ids;
    const id = currentOf({ ...selection, ids }) ?? 0;
    const [category, ancestors] = [outline.category(id), ancestorsOf(outline, id)];
    return {
      tree,
      locale,
      canEdit,
      switchingLanguage,
      selection: selected,
      outOfSight: [...selection.ids].filter((each) => !ids.has(each) && exists(outline, each)).length,
      current:
        category && ancestors ? { category: { ...category, depth: ancestors.length }, ancestors } : null,
      reveal(other, language = locale) {
        switchLanguage(store, language);
        void reveal(store, [other]);
      },
      keyOf: (other) => store.keyOf(other),
      send: store.send,
      moveInto: (moved, parentId) => void move(store, [moved], { lastChildOf: parentId }),
      setTypingParent: (typingParent) => store.set({ typingParent }),
      countUpload: (by) => store.set({ uploads: store.view.uploads + by }),
      run(name) {
        store.set({
          sheet: false,
          selection: { ...store.view.selection, focus: id || null },
          focusOn: { part: "tree" },
        });
        perform(store, actions[name]);
      },
    };
  }, [store, tree, locale, switchingLanguage, canEdit, outline, selection, selected]);
}

const textsOf = ({ name, slug, description, code, synonyms, fields }: Category) =>
  JSON.stringify([name, slug, description, code, synonyms, fields]);

const isEdited = (before?: Category, now?: Category) =>
  before && now && before.id === now.id && textsOf(before) !== textsOf(now);

function Aside({ children }: { children: ReactNode }) {
  const store = useStore();
  const large = useMediaQuery("(min-width: 64rem)", { noSsr: true });
  const huge = useMediaQuery("(min-width: 96rem)", { noSsr: true });
  const width = useView((view) => view.layout.widths.details) ?? (huge ? 448 : large ? 384 : 320);
  return (
    <aside
      aria-label="Details"
      className="relative flex max-w-3/5 shrink-0 flex-col border-l"
      style={{ width }}
    >
      {children}
      <Resizer
        label="Width of the details"
        edge="left"
        width={width}
        least={300}
        most={Math.max(width, Math.round(innerWidth * 0.6))}
        onChange={(to) => setWidth(store, "details", to)}
      />
    </aside>
  );
}

/** The details: beside the tree or, on a narrow screen, in a sheet. */
export function DetailsPane() {
  const store = useStore();
  // Deferred, so that the tree never waits for the details to be drawn. An edit of the category on show is not, or a
  // field would flash its old text when its typed text has been saved.
  const latest = useEditorValue(store);
  const deferred = useDeferredValue(latest);
  const editor = isEdited(deferred.current?.category, latest.current?.category) ? latest : deferred;
  const sheet = useView((view) => view.sheet);
  const wide = useMediaQuery("(min-width: 48rem)", { noSsr: true });
  const details = useMemo(
    () => (
      <EditorContext value={editor}>
        <Details />
      </EditorContext>
    ),
    [editor],
  );

  if (wide) return <Aside>{details}</Aside>;
  return (
    sheet && (
      <Sheet flush title="Details" initialFocus onClose={() => store.set({ sheet: false })}>
        {details}
      </Sheet>
    )
  );
}
