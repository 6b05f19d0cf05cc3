import { useState } from "react";
import { Field, Select } from "@/components/ui";
import { Picker } from "@/components/widgets";
import type { Tree } from "@/lib/model/answers";

interface Choice {
  tree: string;
  categoryId: number | null;
}

/**
 * Holds the choice of a tree and one of its categories. Returns that choice and the fields that set it, of which
 * the tree's is shown only if there are several trees. It starts on the tree `start`.
 */
export function useCategoryChoice(trees: Tree[], start: string) {
  const [choice, setChoice] = useState<Choice>({ tree: start, categoryId: null });
  const fields = (error?: string) => (
    <>
      {trees.length > 1 && (
        <Field label="Tree">
          <Select
            value={choice.tree}
            onChange={({ target }) => setChoice({ tree: target.value, categoryId: null })}
          >
            {trees.map(({ slug, name }) => (
              <option key={slug} value={slug}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Field label="Category" error={error}>
        {(wiring) => (
          <Picker
            key={choice.tree}
            {...wiring}
            tree={choice.tree}
            value={choice.categoryId}
            onChange={(categoryId) => setChoice({ ...choice, categoryId })}
          />
        )}
      </Field>
    </>
  );
  return { ...choice, fields };
}
