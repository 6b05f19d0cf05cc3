import { commandLine } from "@/lib/auth/actor";
import { addKey } from "@/lib/auth/keys";
import { addPerson } from "@/lib/auth/people";
import { signIn } from "@/lib/auth/sessions";
import { prepareUpload } from "@/lib/images/prepare";
import { storeImage } from "@/lib/images/store";
import { png } from "@/lib/images/testing/pictures";
import { createItem } from "@/lib/items/create";
import { shopFields } from "@/lib/model/shop-fields";
import { createTree } from "@/lib/trees/create";
import { perform } from "@/lib/verbs/perform";

export const admin = { email: "admin@example.com", password: "correct horse" };

/** Characters that mean something to COPY, or to a reader of lines. */
export const awkwardText = "Tab\there, a backslash \\N,\n\\.\nand 🍎";

/**
 * Something of everything: languages, fields, an image, an item, history, a redirect, the trash, a person and a key.
 */
export async function populate(db) {
  const shell = { db, actor: commandLine };
  const fields = [{ key: "organic", label: "Organic", type: "boolean", inherited: true }, ...shopFields];
  const tree = await createTree(shell, { name: "Shop", locales: ["en", "de"], fields });
  const run = (command) => perform(shell, "shop", { commands: [command] });

  const names = { Food: 0, Fruit: 1, Apple: 2, Juice: 1, Sweets: 1, Drinks: 0 };
  const lines = Object.entries(names).map(([name, depth], index) => ({ name, depth, draftId: -1 - index }));
  const { drafts } = await run({ type: "plant", lines });
  const id = (name) => drafts[lines.find((line) => line.name === name).draftId];

  await run({
    type: "update",
    id: id("Apple"),
    code: "A1",
    description: awkwardText,
    fields: { organic: true },
  });
  const { url } = await storeImage(db, tree.id, await prepareUpload(await png("red", 200, 100)));
  const content = {
    synonyms: ["Früchte"],
    fields: { image: url, "image.alt": "Rot", seo_title: "Obst kaufen" },
  };
  await run({ type: "update", id: id("Fruit"), locale: "de", name: "Obst", ...content });
  await createItem(shell, { key: "gala", title: "Gala", links: [{ tree: "shop", categoryId: id("Apple") }] });
  await run({ type: "trash", ids: [id("Sweets")] });
  await run({ type: "move", ids: [id("Juice")], placement: { lastChildOf: id("Drinks") } });

  await addPerson(shell, { ...admin, role: "admin" });
  await signIn(db, admin, new Headers());
  await addKey(shell, { name: "Storefront", role: "viewer", trees: ["shop"] });
}
