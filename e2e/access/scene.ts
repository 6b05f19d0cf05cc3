import { png } from "@/lib/images/testing/pictures";
import { createClient } from "../../lib/client";

/** In every name of the tree under test, so that no answer can hold one unnoticed. */
export const secret = "Zauberwort";

const unique = () => crypto.randomUUID().slice(0, 8);

/** A private tree with something in every place, last changed by `editorKey`. */
export async function setScene(url, adminKey, editorKey) {
  const admin = createClient({ server: url, key: adminKey });
  const editor = createClient({ server: url, key: editorKey });
  const name = `${secret} tree`;
  const { slug } = await admin.createTree({ name, slug: `access-${unique()}` });
  const tree = editor.tree(slug);
  const settings = await admin.tree(slug).batch([{ type: "configure", locales: ["en", "de"] }]);
  const lines = ["Food", "Drinks", "Gone"].map((word, n) => ({
    name: `${secret} ${word}`,
    depth: 0,
    draftId: -1 - n,
  }));
  const { drafts } = await tree.batch([
    { type: "plant", lines },
    { type: "trash", ids: [-3] },
  ]);
  const [food, drinks, trashed] = [drafts[-1], drafts[-2], drafts[-3]];
  const link = { tree: slug, categoryId: food };
  const item = await editor.items.create({ title: "Linked", key: unique(), links: [link] });
  const loose = await editor.items.create({ title: "Loose", key: unique() });
  return {
    ...{ slug, name, food, drinks, trashed, link, item: item.id, loose: loose.id, fresh: `new-${unique()}` },
    // A colour of its own, since an image is readable through any tree that has it.
    image: (await tree.uploadImage(await png(`#${unique().slice(0, 6)}`))).url,
    settingsVersion: settings.version,
    admin,
    editor: tree,
    /** All that a write could have changed. */
    state: () =>
      Promise.all([admin.trees(), admin.items.count(), admin.items.get(item.id), admin.items.get(loose.id)]),
  };
}
