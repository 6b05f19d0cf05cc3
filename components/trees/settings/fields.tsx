import { ArrowUp, Pencil, Plus, Store, X } from "lucide-react";
import { useState } from "react";
import { Badge, Button, explain, IconButton, Section, toast } from "@/components/ui";
import { ask } from "@/components/ui/question";
import { createClient, type Field as Definition, type Tree } from "@/lib/client";
import { shopFields } from "@/lib/model/shop-fields";
import { counted } from "@/lib/model/text";
import { FieldDialog, typeNames } from "./field-dialog";
import { useConfigure } from "./use-configure";

function movedUp(fields: Definition[], key: string): Definition[] {
  const index = fields.findIndex((field) => field.key === key);
  return index > 0 ? fields.toSpliced(index - 1, 2, fields[index]!, fields[index - 1]!) : fields;
}

const without = (fields: Definition[], key: string) => fields.filter((field) => field.key !== key);

const lackedBy = (fields: Definition[]) =>
  shopFields.filter(({ key }) => !fields.some((field) => field.key === key));

/** Asks first if any category has a value in the field. */
async function mayRemove({ slug, fields }: Tree, { key, label }: Definition): Promise<boolean> {
  const impacts = await createClient()
    .tree(slug)
    .fieldImpact({ fields: without(fields, key) });
  const values = impacts.find((impact) => impact.key === key)?.cleared ?? 0;
  if (values === 0) return true;
  const description = `This clears ${counted(values, "value")}. You can undo it on the History page.`;
  return ask({ title: `Remove ${label}?`, description, confirm: "Remove" });
}

export function Fields({ tree }: { tree: Tree }) {
  const { set } = useConfigure(tree.slug);
  const [editing, setEditing] = useState<{ field?: Definition }>();
  const moveUp = (key: string) => set(({ fields }) => ({ fields: movedUp(fields, key) }));
  async function remove(field: Definition) {
    try {
      if (await mayRemove(tree, field)) set(({ fields }) => ({ fields: without(fields, field.key) }));
    } catch (error) {
      toast(explain(error), { tone: "error", id: "change" });
    }
  }
  return (
    <Section
      title="Fields"
      description="Values of your own on each category. They show in its details, the API, imports and exports."
      actions={
        <>
          {lackedBy(tree.fields).length > 0 && (
            <Button
              icon={<Store />}
              onClick={() => set(({ fields }) => ({ fields: [...fields, ...lackedBy(fields)] }))}
            >
              Add shop fields
            </Button>
          )}
          <Button icon={<Plus />} onClick={() => setEditing({})}>
            Add field
          </Button>
        </>
      }
    >
      {tree.fields.length === 0 ? (
        <p className="rounded-lg border border-dashed px-3.5 py-3 text-muted">
          No fields yet. A tax class would be one. The shop fields are an image, a long text, and a title and
          description for search engines.
        </p>
      ) : (
        <ul aria-label="Fields" className="divide-y rounded-lg border">
          {tree.fields.map((field, index) => (
            <li key={field.key} className="flex min-h-11 items-center py-1.5 pr-1.5 pl-3.5">
              <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 wrap-anywhere">
                <span className="font-medium">{field.label}</span>
                <span className="text-muted">{field.key}</span>
                <Badge>{typeNames[field.type]}</Badge>
                {field.translated && <Badge>Translated</Badge>}
                {field.inherited && <Badge>Inherited</Badge>}
              </div>
              {index > 0 && (
                <IconButton
                  label={`Move ${field.label} up`}
                  icon={<ArrowUp />}
                  onClick={() => moveUp(field.key)}
                />
              )}
              <IconButton
                label={`Edit ${field.label}`}
                icon={<Pencil />}
                onClick={() => setEditing({ field })}
              />
              <IconButton label={`Remove ${field.label}`} icon={<X />} onClick={() => void remove(field)} />
            </li>
          ))}
        </ul>
      )}
      {editing && <FieldDialog tree={tree} field={editing.field} onClose={() => setEditing(undefined)} />}
    </Section>
  );
}
