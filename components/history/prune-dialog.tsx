import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useSubmit } from "@/components/forms/use-submit";
import { useChange } from "@/components/sync/use-change";
import { Button, Dialog, explain, Field, Loading, Notice, Select } from "@/components/ui";
import { createClient, type Prunable, type Tree } from "@/lib/client";
import { counted } from "@/lib/model/text";

const ages = [
  { days: 365, name: "Changes older than a year" },
  { days: 90, name: "Changes older than 90 days" },
  { days: 30, name: "Changes older than 30 days" },
  { days: 7, name: "Changes older than a week" },
  { days: 1, name: "Changes older than a day" },
  { days: 0, name: "All changes until now" },
];
const day = 24 * 60 * 60 * 1000;

export function PruneDialog({ tree, onClose }: { tree: Tree; onClose: () => void }) {
  const { change } = useChange();
  const { submit, busy, error } = useSubmit();
  // The time is taken once, so that the changes that are pruned are the same as those that were counted.
  const [openedAt] = useState(() => Date.now());
  const [days, setDays] = useState(90);
  const before = new Date(openedAt - days * day).toISOString();
  const prunable = useQuery({
    queryKey: ["tree", tree.slug, "prunable", before],
    queryFn: ({ signal }) => createClient().tree(tree.slug).prunable(before, { signal }),
    gcTime: 0,
  });
  const counts = prunable.data;
  const retry = (
    <Button size="sm" onClick={() => void prunable.refetch()}>
      Try again
    </Button>
  );

  return (
    <Dialog
      title="Prune the history"
      description="Erases old entries for good. The tree and its trash stay as they are."
      onClose={onClose}
      onSubmit={() => submit(change(tree.slug, { type: "pruneHistory", before }), onClose)}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="danger" disabled={!counts?.changes} busy={busy}>
            Prune
          </Button>
        </>
      }
    >
      <Field label="Erase">
        <Select value={days} onChange={({ target }) => setDays(Number(target.value))}>
          {ages.map((age) => (
            <option key={age.days} value={age.days}>
              {age.name}
            </option>
          ))}
        </Select>
      </Field>
      {counts ? (
        <Consequences {...counts} />
      ) : prunable.isError ? (
        <Notice tone="danger" action={retry}>
          {explain(prunable.error)}
        </Notice>
      ) : (
        <Loading label="Counting the changes" rows={2} />
      )}
      {error && <Notice tone="danger">{error.message}</Notice>}
    </Dialog>
  );
}

function Consequences({ changes, undoable, categories }: Prunable) {
  if (changes === 0) return <p role="status">No change is that old.</p>;
  return (
    <Notice tone="warning">
      <p>{counted(changes, "entry", "entries")} will be erased.</p>
      {undoable > 0 && <p>{counted(undoable, "change")} can then no longer be undone or redone.</p>}
      {categories > 0 && (
        <p>{counted(categories, "category", "categories")} whose creation was undone will be erased too.</p>
      )}
    </Notice>
  );
}
