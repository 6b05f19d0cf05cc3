import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { isTemporary } from "@/components/sync/temporary-ids";
import { Checkbox, Choices, Skeleton } from "@/components/ui";
import type { Impact } from "@/lib/model/answers";
import { counted } from "@/lib/model/text";
import { describe, merge } from "../actions/changes";
import { ancestorsOf, isWithin, nameOf } from "../model/outline";
import { useStore } from "../store/use-store";
import { CategoryField } from "./category-field";
import { FormDialog } from "./form-dialog";
import { useImpact } from "./use-impact";

/** Of up to this many selected categories, the one that stays is chosen from a list. */
const mostListed = 8;

export function MergeDialog({ ids }: { ids: number[] }) {
  const store = useStore();
  const { outline, tree, locale } = store.view;
  const all = new Set(ids);
  const listed =
    ids.length > 1
      ? ids
          .filter((id) => !isWithin(outline, outline.category(id)?.parentId ?? null, all))
          .slice(0, mostListed)
      : [];
  const [staying, setStaying] = useState(listed[0] ?? 0);
  const [other, setOther] = useState<{ id: number; name: string } | null>(null);
  const [join, setJoin] = useState(false);
  const [tried, setTried] = useState(false);
  const heir = staying ? { id: staying, name: nameOf(outline, staying) } : other;
  const sources = ids.filter((id) => id !== heir?.id);
  const impact = useImpact(sources);
  const { data: namesakes } = useQuery({
    queryKey: ["tree", tree.slug, "namesakes", sources, heir?.id, locale],
    queryFn: ({ signal }) =>
      store.api.previewMerge({ ids: sources, into: heir?.id ?? 0, locale }, { signal }),
    enabled: heir !== null && ![...ids, heir.id].some(isTemporary),
    gcTime: 0,
  });

  function submit() {
    setTried(true);
    return heir ? () => merge(store, sources, heir.id, join) : undefined;
  }

  return (
    <FormDialog title={`Merge ${describe(outline, ids)}`} confirm="Merge" onSubmit={submit}>
      {listed.length > 0 && (
        <Choices
          label="The category that stays"
          value={String(staying)}
          onChange={(id) => setStaying(Number(id))}
          options={[
            ...listed.map((id) => ({
              value: String(id),
              label: nameOf(outline, id),
              hint: ancestorsOf(outline, id)
                ?.map(({ name }) => name)
                .join(" › "),
            })),
            { value: "0", label: "Another category" },
          ]}
        />
      )}
      {!staying && (
        <CategoryField
          label="Merge into"
          error={tried && !heir ? "Choose the category that stays" : undefined}
          without={ids.length > mostListed ? [] : ids}
          value={other?.id ?? null}
          onChange={(_id, category) => setOther(category)}
        />
      )}
      {(join || Boolean(namesakes?.count)) && (
        <Checkbox
          label="Join children of the same name"
          hint={
            namesakes?.count
              ? `Otherwise ${heir?.name} will have more than one ${new Intl.ListFormat("en").format([
                  ...namesakes.names,
                  ...(namesakes.count > namesakes.names.length ? ["perhaps others"] : []),
                ])}.`
              : undefined
          }
          checked={join}
          onChange={({ target }) => setJoin(target.checked)}
        />
      )}
      <section aria-label="Preview" aria-live="polite" className="rounded-lg border bg-subtle px-3 py-2.5">
        {impact.isPending ? (
          <Skeleton />
        ) : (
          <ul className="flex list-disc flex-col gap-1 pl-4 wrap-anywhere">
            {preview(
              describe(outline, sources),
              sources.length > 1,
              heir?.name ?? "the other category",
              impact.data,
            ).map((line) => (
              <li key={line}>{line}</li>
            ))}
            {join && namesakes && namesakes.count > 0 && (
              <li>
                {counted(namesakes.count, "child", "children")} will be merged in the same way into a
                namesake, and so will any children of one name below.
              </li>
            )}
          </ul>
        )}
      </section>
    </FormDialog>
  );
}

/**
 * The sentences that say what the merge will do. If the counts could not be read, they still name the kinds of
 * thing that will move.
 */
function preview(name: string, several: boolean, heir: string, impact: Impact | undefined): string[] {
  const going = (count: number | undefined, one: string, many: string) =>
    count === 0 ? [] : [`${count ? counted(count, one, many) : `Any ${many}`} will move to ${heir}.`];
  return [
    ...going(impact?.children, "child", "children"),
    ...going(impact?.itemsHere, "item", "items"),
    `The addresses of ${name} will lead to ${heir}.`,
    `${name} will leave the tree, with ${several ? "their descriptions" : "its description"} and fields. You can undo this.`,
  ];
}
