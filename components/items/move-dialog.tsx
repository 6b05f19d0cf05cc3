import { useState } from "react";
import { ActionDialog } from "@/components/forms/action-dialog";
import { useChange } from "@/components/sync/use-change";
import { Field, Select, toast } from "@/components/ui";
import { Picker } from "@/components/widgets";
import { createClient, type Item, type Tree } from "@/lib/client";
import type { Scope } from "@/lib/model/item-scope";
import { labelOf, type Place, placesOf } from "./places";
import { useFiltered, useScopeName } from "./use-filtered";

/** Categories of one tree that the items can be moved out of. */
interface Source {
  label: string;
  tree: string;
  ids: number[];
  /** If set, only those of `ids` count that are in this branch. */
  scope?: Scope;
}

/** The filtered branch, then each category by itself, then all the categories of each tree. */
function sourcesOf(places: Place[], trees: Tree[], scope: Scope | undefined, scopeName: string): Source[] {
  const idsIn = (slug: string) => places.flatMap(({ link }) => (link.tree === slug ? link.categoryId : []));
  const branch =
    scope && scope.depth !== 0 && idsIn(scope.tree).some((id) => id !== scope.categoryId)
      ? { label: `Anywhere in ${scopeName}, as filtered`, tree: scope.tree, ids: idsIn(scope.tree), scope }
      : [];
  const single = places.map((place) => {
    return { label: labelOf(place, trees), tree: place.link.tree, ids: [place.link.categoryId] };
  });
  const whole = trees
    .map(({ slug, name }) => ({ label: `All their categories in ${name}`, tree: slug, ids: idsIn(slug) }))
    .filter(({ ids }) => ids.length > 1);
  return [branch, single, whole].flat();
}

/** A link has only the names of its category's ancestors, and names repeat, so the categories are looked up. */
async function idsOf({ tree, ids, scope }: Source): Promise<number[]> {
  if (!scope) return ids;
  const { categoryId, depth = Infinity } = scope;
  return (await createClient().tree(tree).byIds(ids)).flatMap((category) => {
    const top = [...category.ancestors, category].find(({ id }) => id === categoryId);
    return top && category.depth - top.depth <= depth ? category.id : [];
  });
}

const invalid = (message: string, field: string) =>
  ({ ok: false, error: { code: "invalid", message, field } }) as const;

interface Props {
  title: string;
  trees: Tree[];
  items: Item[];
  onDone: () => void;
  onClose: () => void;
}

export function MoveDialog({ trees, items, ...rest }: Props) {
  const { change } = useChange();
  const filtered = useFiltered(trees);
  const [places] = useState(() => placesOf(items, filtered));
  const sources = sourcesOf(places, trees, filtered.scope, useScopeName(filtered.scope) ?? "the branch");
  const [index, setIndex] = useState(0);
  const [to, setTo] = useState<number | null>(null);
  const source = sources[index]!;

  async function move() {
    if (to === null) return invalid("Choose a category", "to");
    const from = await idsOf(source);
    if (from.length === 0) return invalid("These items are no longer in that branch", "from");
    const itemIds = items.map(({ id }) => id);
    const outcome = await change(source.tree, { type: "moveItems", from, to, itemIds });
    if (outcome.ok && !outcome.data.change) toast("Already there, so nothing changed");
    return outcome;
  }

  function choose(chosen: number) {
    if (sources[chosen]?.tree !== source.tree) setTo(null);
    setIndex(chosen);
  }

  return (
    <ActionDialog
      description="A main link stays the main one. Links to other categories stay as they are."
      confirm="Move"
      field="to"
      action={move}
      {...rest}
    >
      {(error) => (
        <>
          <Field label="From">
            <Select value={index} onChange={({ target }) => choose(Number(target.value))}>
              {sources.map(({ label }, value) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </Select>
          </Field>
          <Field label="To" error={error}>
            {(wiring) => (
              <Picker
                key={source.tree}
                {...wiring}
                tree={source.tree}
                value={to}
                onChange={(id) => setTo(id)}
              />
            )}
          </Field>
        </>
      )}
    </ActionDialog>
  );
}
