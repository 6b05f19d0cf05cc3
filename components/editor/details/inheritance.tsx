import { CornerLeftUp } from "lucide-react";
import { useEditor } from "./context";
import { type FieldProps, useSetValue } from "./use-field";

/** Says which ancestor an inherited value comes from, or which one's it overrides, and switches between the two. */
export function Inheritance(props: FieldProps) {
  const { field, value } = props;
  const { canEdit, reveal } = useEditor();
  const set = useSetValue(props);
  const ancestor = value.from ?? value.overrides;
  if (!ancestor) return null;
  const action = value.from ? "Override" : "Inherit again";
  // An image is overridden by choosing another.
  const isOffered = canEdit && !(value.from && field.type === "image");
  return (
    <span className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
      <span className="mr-auto flex min-h-6 min-w-0 items-center gap-1 whitespace-nowrap">
        <CornerLeftUp className="size-3!" />
        {value.from ? "Inherited from" : "Overrides"}{" "}
        <button type="button" className="min-h-6 truncate link" onClick={() => reveal(ancestor.id)}>
          <bdi>{ancestor.name}</bdi>
        </button>
      </span>
      {isOffered && (
        <button
          type="button"
          aria-label={`${action}: ${field.label}`}
          className="min-h-6 link"
          onClick={() => void set(value.standIn ?? null)}
        >
          {action}
        </button>
      )}
    </span>
  );
}
