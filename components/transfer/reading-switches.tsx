import { useTree } from "@/components/shell/tree-context";
import { Checkbox } from "@/components/ui";
import type { Reading } from "@/lib/model/import-report";
import type { ReadingOptions } from "@/lib/model/reading-options";
import { counted } from "@/lib/model/text";
import { unusedTitles } from "./decisions";

interface Props {
  reading: Reading;
  options: ReadingOptions;
  saved?: ReadingOptions;
  onChange: (options: ReadingOptions) => void;
}

const mostTitles = 4;

function listed(titles: string[]): string {
  const more = titles.length - mostTitles;
  return titles.slice(0, mostTitles).join(", ") + (more > 0 ? ` and ${counted(more, "other")}` : "");
}

/** Each switch appears when the file gives cause for it, and stays once it has been used, though the cause is gone. */
export function ReadingSwitches({ reading, options, saved, onChange }: Props) {
  const mayAddFields = useTree().role === "admin";
  const unused = reading.shape === "items" ? [] : unusedTitles(reading);
  const asFields = options.unusedAsFields ?? saved?.unusedAsFields;
  const keepsEntities = options.keepEntities ?? saved?.keepEntities;
  const isBarred = !mayAddFields && asFields === undefined;
  return (
    <div className="flex flex-col gap-2 empty:hidden">
      {(unused.length > 0 || asFields !== undefined) && (
        <Checkbox
          label="Turn the unused columns into fields"
          hint={isBarred ? "Only an admin can add fields." : listed(unused)}
          disabled={isBarred}
          checked={asFields ?? false}
          onChange={(event) => onChange({ unusedAsFields: event.target.checked })}
        />
      )}
      {keepsEntities !== undefined && (
        <Checkbox
          label="Keep HTML entities, such as &amp;amp;, in names"
          checked={keepsEntities}
          onChange={(event) => onChange({ keepEntities: event.target.checked })}
        />
      )}
    </div>
  );
}
