import { nobody } from "@/lib/auth/actor";
import { plant } from "@/lib/verbs/testing/plant";
import { resolveAddress } from "../address";
import { listBranch } from "../branch";
import { listChildren } from "../children";
import { findByCodes, findByIds, getCategory } from "../lookup";
import { searchCategories } from "../../search/search";
import { listFiltered, listUntranslated } from "../filter";
import { countItems } from "../item-counts";
import { viewTree } from "../view";

export const names = (list) => (list.data ?? list).map(({ name }) => name);

/** Every page of a list, read in turn. */
export async function pages(read) {
  const all = [];
  for (let page = await read(undefined); ; page = await read(page.next)) {
    all.push(names(page));
    if (!page.next) return all;
  }
}

/** A public tree, with its reads by category name: as a member, and as a visitor. */
export async function plantPublic(db, outline, settings = {}) {
  const tree = await plant(db, outline, { public: true, ...settings });
  const id = (name) => name && tree.id(name);
  const reader = (context) => {
    const view = (locale, read) => viewTree(context, tree.slug, locale, read);
    return {
      children: async (parent, { locale, ...options } = {}) => {
        const parentId = await id(parent);
        return view(locale, (v) => listChildren(v, parentId, options));
      },
      branch: async (top, options = {}) => {
        const [topId, without] = [await id(top), await id(options.without)];
        return view(options.locale, (v) => listBranch(v, topId, { ...options, without }));
      },
      search: async (text, options = {}) => {
        const root = await id(options.root);
        return view(options.locale, (v) => searchCategories(v, text, { ...options, root }));
      },
      category: async (name, locale?) => {
        const wanted = await id(name);
        return view(locale, (v) => getCategory(v, wanted));
      },
      byIds: (ids) => view(undefined, async (v) => (await findByIds(v, ids)).data),
      byCodes: (codes) => view(undefined, async (v) => (await findByCodes(v, codes)).data),
      /** The present address of what an address leads to. */
      resolve: async (address, locale?) => (await view(locale, (v) => resolveAddress(v, address)))?.path,
      filter: (options) => view(options.locale, (v) => listFiltered(v, options)),
      itemCounts: async (...wanted) => {
        const ids = await Promise.all(wanted.map(id));
        return (await view(undefined, (v) => countItems(v, ids))).map(({ here, inBranch }) => [
          here,
          inBranch,
        ]);
      },
      untranslated: (locale, options?) => view(undefined, (v) => listUntranslated(v, locale, options)),
    };
  };
  const hide = (name) => tree.update(name, { visible: false });
  return { ...tree, hide, member: reader(tree.context), visitor: reader({ db, actor: nobody }) };
}
