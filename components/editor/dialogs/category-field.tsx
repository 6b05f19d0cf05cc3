import { isTemporary } from "@/components/sync/temporary-ids";
import { Field } from "@/components/ui";
import { Picker } from "@/components/widgets";
import { useRevision } from "../store/use-revision";
import { useView } from "../store/use-store";

interface Props {
  label: string;
  hint?: string;
  error?: string;
  value: number | null;
  onChange: (id: number | null, category: { id: number; name: string } | null) => void;
  emptyLabel?: string;
  /** These branches are not offered. */
  without: number[];
}

/** Chooses another category of the tree that is being edited. */
export function CategoryField({ label, hint, error, without, ...picker }: Props) {
  const slug = useView((view) => view.tree.slug);
  const locale = useView((view) => view.locale);
  const version = useRevision(slug);
  return (
    <Field label={label} hint={hint} error={error}>
      {(wiring) => (
        <Picker
          {...wiring}
          tree={slug}
          locale={locale}
          version={version}
          hiddenBranches={without.filter((id) => !isTemporary(id))}
          {...picker}
        />
      )}
    </Field>
  );
}
