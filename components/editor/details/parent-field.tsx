import { useQuery } from "@tanstack/react-query";
import { Field, Input } from "@/components/ui";
import { Picker } from "@/components/widgets";
import type { Category } from "@/lib/client/types";
import { useEditor } from "../context";

export function ParentField({ category, parent }: { category: Category; parent?: Category }) {
  const { tree, locale, canEdit, moveInto } = useEditor();
  // The editor invalidates this key with every change, which tells the picker to read again.
  const { data: version } = useQuery({
    queryKey: ["tree", tree.slug, "revision"],
    queryFn: () => Date.now(),
    initialData: 0,
    staleTime: Infinity,
  });

  // The picker reads from the server, which does not know an unsaved category yet.
  const fixed = !canEdit || category.id < 0 || (parent?.id ?? 0) < 0;
  return (
    <Field label="Parent">
      {(wiring) =>
        fixed ? (
          <Input readOnly value={parent?.name ?? "Top level"} />
        ) : (
          <Picker
            {...wiring}
            tree={tree.slug}
            locale={locale}
            version={version}
            value={category.parentId}
            hiddenBranches={[category.id]}
            emptyLabel="Top level"
            clearable={false}
            onChange={(parentId) => parentId !== category.parentId && moveInto(category.id, parentId)}
          />
        )
      }
    </Field>
  );
}
