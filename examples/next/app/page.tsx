import { Breadcrumbs, CheckboxTree, Picker, Select } from "espalier/react";

// Your own rows, with your own ids: no Espalier server is involved.
const categories = [
  { id: "food", name: "Food", parentId: null },
  { id: "fruit", name: "Fruit", parentId: "food" },
  { id: "apple", name: "Apple", parentId: "fruit" },
  { id: "pear", name: "Pear", parentId: "fruit" },
  { id: "drinks", name: "Drinks", parentId: null },
  { id: "tea", name: "Tea", parentId: "drinks" },
];

export default function Page() {
  return (
    <form style={{ display: "grid", gap: "0.5rem" }}>
      <h1>From rows in memory</h1>
      <Breadcrumbs
        categories={categories}
        value="pear"
        href="/shop/{path}"
        home={{ label: "Shop", href: "/" }}
      />

      <label htmlFor="department">Department</label>
      <Select id="department" name="department" categories={categories} depth={2} emptyLabel="None" />

      <label htmlFor="main">Main category</label>
      <Picker id="main" name="main" categories={categories} defaultValue="pear" leavesOnly required />

      <label htmlFor="further">Further categories</label>
      <CheckboxTree id="further" name="further" categories={categories} cascade="topmost" />

      <button>Save</button>
    </form>
  );
}
