import { Checkbox, Choices } from "@/components/ui";
import { skippable } from "@/lib/model/import-report";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { modes } from "./decisions";

const skipLabels = { moves: "Moves", new: "New categories", removals: "Removals" };

interface Props {
  options: ImportOptions;
  hasItems: boolean;
  onChange: (options: ImportOptions) => void;
}

export function ImportMode({ options: { mirror, textsOnly, skip = [] }, hasItems, onChange }: Props) {
  // What is switched on stays in sight, so that it can be switched off.
  const kinds = skippable.filter(
    (kind) => skip.includes(kind) || (!hasItems && !textsOnly && (kind !== "removals" || mirror)),
  );
  return (
    <>
      <Choices<keyof typeof modes>
        label="What to do"
        value={textsOnly ? "texts" : mirror ? "mirror" : "add"}
        onChange={(mode) => onChange(modes[mode])}
        options={[
          { value: "add", label: "Add and update", hint: "What the file lacks stays as it is." },
          {
            value: "mirror",
            label: "Mirror the file",
            hint: hasItems
              ? "Its items lose the links that it lacks."
              : "The order follows the file, and what it lacks goes to the trash.",
          },
          {
            value: "texts",
            label: "Texts only",
            hint: "No category is added, moved or removed.",
            disabled: hasItems,
          },
        ]}
      />
      {kinds.length > 0 && (
        <fieldset className="flex min-w-0 flex-wrap gap-x-5 gap-y-2">
          <legend className="mb-2 text-xs font-medium">Leave out</legend>
          {kinds.map((kind) => (
            <Checkbox
              key={kind}
              label={skipLabels[kind]}
              checked={skip.includes(kind)}
              onChange={({ target }) =>
                onChange({ skip: target.checked ? [...skip, kind] : skip.filter((other) => other !== kind) })
              }
            />
          ))}
        </fieldset>
      )}
    </>
  );
}
