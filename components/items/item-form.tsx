import { useQueryClient } from "@tanstack/react-query";
import { type RefObject, useEffect, useState } from "react";
import { addItem, changeItem } from "@/app/actions/items";
import { useSubmit } from "@/components/forms/use-submit";
import { Button, Dialog, Field, Input, Notice, Sheet, toast } from "@/components/ui";
import { createClient, type Tree } from "@/lib/client";
import type { Item, Link } from "@/lib/model/item";
import { linkDifference } from "@/lib/model/link-difference";
import { DeleteDialog } from "./bulk";
import { TreeLinks } from "./tree-links";
import { useFiltered } from "./use-filtered";

const names = ["title", "key", "type", "url"] as const;
type Texts = Record<(typeof names)[number], string>;

const textsOf = (item?: Item): Texts => ({
  title: item?.title ?? "",
  key: item?.key ?? "",
  type: item?.type ?? "",
  url: item?.url ?? "",
});

/** The texts that `only` names, in the form that the server takes. */
const valuesOf = (texts: Texts, only: readonly (keyof Texts)[]) =>
  Object.fromEntries(
    only.map((name) => [name, name === "title" || name === "key" ? texts[name] : texts[name].trim() || null]),
  );

interface Props {
  item?: Item;
  trees: Tree[];
  opener?: RefObject<HTMLElement | null>;
  onClose: () => void;
}

/** Edits an item, or makes a new one. A save sends only what was changed here, so a colleague's work stays. */
export function ItemForm({ item, trees, opener, onClose }: Props) {
  const queries = useQueryClient();
  const { attachTo } = useFiltered(trees);
  const { submit, busy, error } = useSubmit();
  const [texts, setTexts] = useState(() => textsOf(item));
  const [expected, setExpected] = useState(texts);
  const [links, setLinks] = useState<Link[]>(item?.links ?? []);
  const [asking, setAsking] = useState<"discard" | "delete">();

  const changed = names.filter((name) => texts[name] !== textsOf(item)[name]);
  const { attach, detach } = linkDifference(item?.links ?? [], links);
  const dirty = changed.length + attach.length + detach.length > 0;
  const leave = () => (dirty ? setAsking("discard") : onClose());
  useEffect(() => {
    if (!dirty) return;
    const warn = (event: BeforeUnloadEvent) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [dirty]);

  async function save() {
    const values = valuesOf(texts, changed);
    if (!item) return addItem({ ...values, title: texts.title, links: attach });
    const outcome = await changeItem(item.id, {
      ...values,
      expected: valuesOf(expected, changed),
      attach,
      detach,
    });
    const clash =
      !outcome.ok && outcome.error.code === "conflict" && names.find((name) => name === outcome.error.field);
    // The refusal shows the colleague's value. That becomes the expected value, so saving again
    // overwrites it knowingly.
    if (clash) setExpected({ ...expected, [clash]: textsOf(await createClient().items.get(item.id))[clash] });
    return outcome;
  }

  function saved({ title }: Item) {
    onClose();
    toast(`${item ? "Saved" : "Added"} “${title}”`);
    void queries.invalidateQueries({ queryKey: ["items"] });
  }

  const field = (name: keyof Texts, label: string, placeholder?: string) => (
    <Field label={label} error={error?.field === name && error.message}>
      <Input
        autoComplete="off"
        placeholder={placeholder}
        value={texts[name]}
        onChange={({ target }) => setTexts({ ...texts, [name]: target.value })}
      />
    </Field>
  );
  const elsewhere = error && !names.some((name) => name === error.field);

  return (
    <Sheet
      title={item ? "Edit item" : "New item"}
      onClose={leave}
      finalFocus={opener}
      onSubmit={() => submit(save(), saved)}
      footer={
        <>
          {elsewhere && (
            <Notice tone="danger" className="w-full">
              {error.message}
            </Notice>
          )}
          {item && (
            <Button variant="ghost" className="mr-auto -ml-3" onClick={() => setAsking("delete")}>
              Delete…
            </Button>
          )}
          <Button onClick={leave}>Cancel</Button>
          <Button type="submit" variant="primary" busy={busy}>
            {item ? "Save" : "Add item"}
          </Button>
        </>
      }
    >
      {field("title", "Title")}
      <div className="grid grid-cols-2 gap-3">
        {field("key", "Key", item ? undefined : "Made from the title")}
        {field("type", "Type", "Optional")}
      </div>
      {field("url", "URL", "https://")}
      {trees.map((tree) => (
        <TreeLinks
          key={tree.id}
          tree={tree}
          links={links.filter((link) => link.tree === tree.slug)}
          defaultOpen={tree.slug === attachTo}
          onChange={(here) => setLinks((all) => [...all.filter((link) => link.tree !== tree.slug), ...here])}
        />
      ))}
      {asking === "delete" && item && (
        <DeleteDialog items={[item]} onDone={onClose} onClose={() => setAsking(undefined)} />
      )}
      {asking === "discard" && (
        <Dialog
          title="Discard your changes?"
          onClose={() => setAsking(undefined)}
          footer={
            <>
              <Button onClick={() => setAsking(undefined)}>Keep editing</Button>
              <Button variant="danger" onClick={onClose}>
                Discard
              </Button>
            </>
          }
        />
      )}
    </Sheet>
  );
}
