import { useState } from "react";
import { Button, Dialog, Skeleton } from "@/components/ui";
import type { Impact } from "@/lib/model/answers";
import { counted } from "@/lib/model/text";
import { merge } from "../actions/changes";
import { nameOf } from "../model/outline";
import { useStore } from "../store/use-store";
import { CategoryField } from "./category-field";
import { useClosing } from "./use-closing";
import { useImpact } from "./use-impact";

export function MergeDialog({ id }: { id: number }) {
  const store = useStore();
  const closing = useClosing();
  const impact = useImpact([id]);
  const [heir, setHeir] = useState<{ id: number; name: string } | null>(null);
  const [tried, setTried] = useState(false);
  const name = nameOf(store.view.outline, id);

  function submit() {
    if (!heir) {
      setTried(true);
      return;
    }
    closing.onClose();
    merge(store, id, heir.id);
  }

  return (
    <Dialog
      {...closing}
      title={`Merge ${name}`}
      onSubmit={submit}
      footer={
        <>
          <Button onClick={closing.onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            Merge
          </Button>
        </>
      }
    >
      <CategoryField
        label="Merge into"
        error={tried && !heir ? "Choose the category that stays" : undefined}
        without={[id]}
        value={heir?.id ?? null}
        onChange={(_id, category) => setHeir(category)}
      />
      <section aria-label="Preview" aria-live="polite" className="rounded-lg border bg-subtle px-3 py-2.5">
        {impact.isPending ? (
          <Skeleton />
        ) : (
          <ul className="flex list-disc flex-col gap-1 pl-4 wrap-anywhere">
            {preview(name, heir?.name ?? "the other category", impact.data).map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        )}
      </section>
    </Dialog>
  );
}

/**
 * The sentences that say what the merge will do. If the counts could not be read, they still name the kinds of
 * thing that will move.
 */
function preview(name: string, heir: string, impact: Impact | undefined): string[] {
  const going = (count: number | undefined, one: string, many: string) =>
    count === 0 ? [] : [`${count ? counted(count, one, many) : `Any ${many}`} will move to ${heir}.`];
  return [
    ...going(impact?.children, "child", "children"),
    ...going(impact?.itemsHere, "item", "items"),
    `The addresses of ${name} will lead to ${heir}.`,
    `${name} will leave the tree, with its description and fields. You can undo this.`,
  ];
}
