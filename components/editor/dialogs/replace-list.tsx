import { EditLine } from "@/components/history/edits";
import { Checkbox, Spinner } from "@/components/ui";
import type { Tree } from "@/lib/model/answers";
import { limits } from "@/lib/model/limits";
import type { ReplacePreview } from "@/lib/model/replace";
import { counted } from "@/lib/model/text";

interface Props {
  tree: Tree;
  found: ReplacePreview | undefined;
  isBusy: boolean;
  /** The categories that are unticked. */
  except: number[];
  onExcept: (ids: number[]) => void;
}

function summaryOf({ tooMany, texts, categories, first }: ReplacePreview): string {
  if (tooMany)
    return `The text is in more than ${counted(limits.selection, "category", "categories")}. Replace it a branch at a time.`;
  if (texts === 0) return "Nothing would change.";
  const some = first.length < texts ? ` The first ${first.length} are listed.` : "";
  return `${counted(texts, "text")} in ${counted(categories, "category", "categories")} would change.${some}`;
}

/** The preview of a find and replace. Each category can be left out. */
export function ReplaceList({ tree, found, isBusy, except, onExcept }: Props) {
  const first = found?.first ?? [];
  const categories = new Map(first.map(({ category }) => [category.id, category.name]));
  return (
    <section
      aria-label="Preview"
      aria-busy={isBusy}
      className="flex h-72 min-h-40 flex-col rounded-lg border"
    >
      <p
        aria-live="polite"
        className="flex items-center justify-between gap-2 rounded-t-lg border-b bg-subtle px-3 py-2 text-xs text-muted"
      >
        {found ? summaryOf(found) : "Type a text to see what would change."}
        {isBusy && <Spinner />}
      </p>
      <ul className="relative overflow-y-auto">
        {Array.from(categories, ([id, name]) => (
          <li key={id} className="flex gap-2.5 border-b px-3 py-2 last:border-b-0">
            <Checkbox
              aria-label={`Replace in ${name}`}
              className="mt-0.5"
              checked={!except.includes(id)}
              onChange={({ target }) =>
                onExcept(target.checked ? except.filter((other) => other !== id) : [...except, id])
              }
            />
            <div className="min-w-0 wrap-anywhere">
              {first
                .filter(({ category }) => category.id === id)
                .map((edit, index) => (
                  <div key={index}>
                    <EditLine tree={tree} edit={edit} named={edit.key !== "name"} />
                    {edit.problem && (
                      <p className="text-xs text-danger">
                        {edit.problem}. Untick it, or change the replacement.
                      </p>
                    )}
                  </div>
                ))}
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
