import { createClient } from "espalier/client";
import { Breadcrumbs, CheckboxTree, Picker, Select } from "espalier/react";

export const dynamic = "force-dynamic";

// The tree must be public, because the browser reads it too.
const server = process.env.ESPALIER_SERVER ?? "http://127.0.0.1:3000";
const tree = process.env.ESPALIER_TREE ?? "garden-shop";

export default async function Page() {
  // Awaited here, so that the select and the breadcrumbs are in the HTML and work without JavaScript.
  const client = createClient({ server }).tree(tree);
  const { data: departments } = await client.branch(null, { depth: 2, limit: 1_000 });
  const last = departments.at(-1);
  const current = last && (await client.category(last.id));

  return (
    <form style={{ display: "grid", gap: "0.5rem" }}>
      <h1>From a server</h1>
      {current && <Breadcrumbs trail={[...current.ancestors, current]} href="/shop/{path}" />}

      <label htmlFor="department">Department</label>
      <Select id="department" name="department" categories={departments} emptyLabel="None" />

      <label htmlFor="main">Main category</label>
      <Picker id="main" name="main" server={server} tree={tree} defaultValue={current?.id} required />

      <label htmlFor="further">Further categories</label>
      <CheckboxTree id="further" name="further" server={server} tree={tree} cascade="topmost" />

      <button>Save</button>
    </form>
  );
}
