import { CopyButton, cx, Switch } from "@/components/ui";
import type { Category, Field } from "@/lib/model/answers";
import { codeOf, synonymsOf, translated } from "../model/texts";
import { useEditor } from "./context";
import { CustomField } from "./custom-field";
import { ParentField } from "./parent-field";
import { TextField } from "./text-field";

/** Half the pane's width has no room for a line about inheritance. */
const isNarrow = ({ type, inherited }: Field) => !inherited && ["number", "boolean", "choice"].includes(type);

export function Content({ category, ancestors }: { category: Category; ancestors: Category[] }) {
  const { tree, locale, canEdit, send } = useEditor();
  const address = [...ancestors, category].map(({ slug }) => slug || "…").join("/");
  const hiddenBy = ancestors.find(({ visible }) => !visible);
  return (
    <div data-details className="flex flex-col gap-3 px-4 pt-3 pb-4">
      <TextField category={category} text={translated(category, "name", locale === tree.locales[0])} />
      <TextField category={category} text={translated(category, "description")} shape="prose" />
      <ParentField category={category} parent={ancestors.at(-1)} />
      <div className="grid grid-cols-2 gap-x-3 gap-y-0.5">
        <TextField category={category} text={translated(category, "slug")} />
        <TextField category={category} text={codeOf(category)} />
        <div className="col-span-2 -mb-1.5 flex items-center gap-1 text-xs text-muted">
          <span className="min-w-0 wrap-anywhere">
            Address: <bdi>{address}</bdi>
          </span>
          <CopyButton text={address} label="Copy the address" />
        </div>
      </div>
      <TextField
        category={category}
        text={synonymsOf(category)}
        shape="wrapping"
        hint={canEdit && "Other search words, with commas between."}
      />
      <div className="grid grid-cols-2 gap-3 empty:hidden">
        {tree.fields.map((field) => (
          <div key={field.key} className={cx(!isNarrow(field) && "col-span-2")}>
            <CustomField category={category} ancestors={ancestors} field={field} />
          </div>
        ))}
      </div>
      <Switch
        className="mt-1"
        label="Visible"
        hint={
          hiddenBy
            ? `Hidden from public readers all the same, because ${hiddenBy.name} is.`
            : "When off, public readers see nothing of this branch."
        }
        checked={category.visible}
        disabled={!canEdit}
        onChange={({ target }) => void send([{ type: "update", id: category.id, visible: target.checked }])}
      />
    </div>
  );
}
