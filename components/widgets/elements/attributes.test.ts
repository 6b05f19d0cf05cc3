import { expect, test } from "vitest";
import { list, readAttributes } from "./attributes";
import { CheckboxTreeElement } from "./elements";

const read = (attributes) =>
  readAttributes(
    { localName: "espalier-checkbox-tree", getAttribute: (name) => attributes[name] ?? null },
    CheckboxTreeElement.options,
  );

test("attributes become props", () => {
  expect(
    read({
      "value-by": "code",
      "hidden-branches": "a, b",
      max: "3",
      required: "",
      "aria-label": "Tags",
      root: "",
    }),
  ).toEqual({
    props: { valueBy: "code", hiddenBranches: ["a", "b"], max: 3, required: true, "aria-label": "Tags" },
    mistakes: [],
  });
});

test("a wrong attribute is named and ignored", () => {
  expect(read({ texts: "{", cascade: "yes", max: "-1" })).toEqual({
    props: {},
    mistakes: [
      '<espalier-checkbox-tree> ignores texts="{": it must be a JSON object of strings.',
      '<espalier-checkbox-tree> ignores cascade="yes": it must be one of none, topmost, leaves.',
      '<espalier-checkbox-tree> ignores max="-1": it must be a whole number from 1.',
    ],
  });
});

test.each([
  ["", []],
  ["12", ["12"]],
  ["1,2,,1", ["1", "2"]],
  ['["a,b", 3]', ["a,b", "3"]],
])("the list %j", (text, values) => {
  expect(list(text)).toEqual(values);
});
