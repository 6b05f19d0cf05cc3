import { expect, test } from "vitest";
import { htmlSnippet, reactSnippet } from "./snippets";

const server = "https://trees.example.com";
const props = {
  tree: "shop",
  leavesOnly: true,
  root: undefined,
  emptyLabel: '"A" & <b>',
  hiddenBranches: ["a,b"],
};

test("the HTML has the script, a label, and an attribute for each option that is set", () => {
  expect(htmlSnippet("Picker", server, props, "Category"))
    .toBe(`<script src="https://trees.example.com/embed.js" defer></script>

<label for="category-picker">Category</label>
<espalier-picker
  id="category-picker"
  server="https://trees.example.com"
  tree="shop"
  leaves-only
  empty-label="&quot;A&quot; &amp; &lt;b>"
  hidden-branches="[&quot;a,b&quot;]"
></espalier-picker>`);
});

test("the React code keeps text as text", () => {
  expect(reactSnippet("Picker", server, props)).toBe(`import { Picker } from "espalier/react";

<Picker
  server="https://trees.example.com"
  tree="shop"
  leavesOnly
  emptyLabel={"\\"A\\" & <b>"}
  hiddenBranches={["a,b"]}
/>`);
});
