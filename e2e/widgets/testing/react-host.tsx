import { Dialog } from "@base-ui/react/dialog";
import { StrictMode, useEffect, useState } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server.browser";
import { Breadcrumbs, CheckboxTree, Picker, Select } from "../../../components/widgets";
import { food, rowsOf } from "../../../components/widgets/testing/garden";

const shared = { categories: rowsOf(food), nonce: "site" };

/** A React app with no provider and no style sheet for the widgets. */
function Host() {
  const [ready, setReady] = useState(false);
  // eslint-disable-next-line react-hooks/set-state-in-effect -- tells the tests that hydration is over
  useEffect(() => setReady(true), []);
  const [parent, setParent] = useState("Fruit");
  const [more, setMore] = useState(["Tea"]);
  const [heard, setHeard] = useState([]);
  return (
    <main data-ready={ready}>
      <h1>Shop</h1>
      <Breadcrumbs {...shared} value="Lime" href="/c/{path}" maxItems={2} />
      <form method="post" className="form" onChange={({ target }) => setHeard([...heard, target.name])}>
        <p>
          <button type="reset">Reset</button> <button>Save</button>
        </p>
        <label htmlFor="parent">Parent</label>
        <Select {...shared} id="parent" name="parent" value={parent} onChange={setParent} />
        <label htmlFor="aisle">Aisle</label>
        <Select {...shared} id="aisle" name="aisle" defaultValue="Drinks" />
        <label htmlFor="main">Main</label>
        <Picker {...shared} id="main" name="main" defaultValue="Lemon" required />
        <label htmlFor="more">More</label>
        <CheckboxTree
          {...shared}
          id="more"
          name="more"
          value={more}
          onChange={(values) => values.includes("Food") || setMore(values)}
        />
        <output>{heard.join(" ")}</output>
      </form>
      <Dialog.Root>
        <Dialog.Trigger>Move</Dialog.Trigger>
        <Dialog.Portal>
          <Dialog.Popup aria-label="Move" className="dialog">
            <Picker {...shared} aria-label="Destination" emptyLabel="Top level" defaultValue="Tea" />
          </Dialog.Popup>
        </Dialog.Portal>
      </Dialog.Root>
    </main>
  );
}

const app = (
  <StrictMode>
    <Host />
  </StrictMode>
);

export const html = () => renderToString(app);

if (typeof document !== "undefined") hydrateRoot(document.getElementById("app"), app);
