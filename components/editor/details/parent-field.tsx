import { useState } from "react";
import { Field, Input } from "@/components/ui";
import { Picker } from "@/components/widgets";
import type { Category } from "@/lib/model/answers";
import { useRevision } from "../store/use-revision";
import { useEditor } from "./context";

export function ParentField({ category, parent }: { category: Category; parent?: Category }) {
  const { tree, locale, canEdit, moveInto, setTypingParent } = useEditor();
  const version = useRevision(tree.slug);
  // Text typed for one category must not move the next category that is selected, so the picker is then remounted
  // with a new key. Otherwise it stays mounted, and keeps all that it has read.
  const [typed, setTyped] = useState<{ forId?: number; drops: number }>({ drops: 0 });
  if (typed.forId !== undefined && typed.forId !== category.id) setTyped({ drops: typed.drops + 1 });
  function onTypingChange(typing: boolean) {
    setTyped(({ drops }) => ({ drops, forId: typing ? category.id : undefined }));
    setTypingParent(typing);
  }

  // The picker reads from the server, which does not know an unsaved category yet.
  const fixed = !canEdit || category.id < 0 || (parent?.id ?? 0) < 0;
  return (
    <Field label="Parent">
      {(wiring) =>
        fixed ? (
          <Input readOnly value={parent?.name ?? "Top level"} />
        ) : (
          <Picker
            key={typed.drops}
            {...wiring}
            tree={tree.slug}
            locale={locale}
            version={version}
            value={category.parentId}
            hiddenBranches={[category.id]}
            emptyLabel="Top level"
            clearable={false}
            onTypingChange={onTypingChange}
            onChange={(parentId) => parentId !== category.parentId && moveInto(category.id, parentId)}
          />
        )
      }
    </Field>
  );
}
