import { expect, test } from "vitest";
import { describeApi } from "./openapi";
import { operations } from "./operations";

const api = describeApi(operations);

test("each operation is there once, and each reference leads somewhere", () => {
  const ids = Object.values(api.paths).flatMap((methods) => Object.values(methods).map((o) => o.operationId));
  expect(ids.toSorted()).toEqual([...new Set(operations.map(({ id }) => id))].toSorted());

  const references = [...JSON.stringify(api).matchAll(/"\$ref":"(.*?)"/g)].map(([, target]) => target);
  expect(new Set(references)).toEqual(
    new Set(Object.keys(api.components.schemas).map((name) => `#/components/schemas/${name}`)),
  );
});

test("an operation is described by the schemas that parse it", () => {
  const { get, post } = api.paths["/trees/{slug}/categories"];
  expect(get.parameters).toContainEqual(
    expect.objectContaining({
      name: "limit",
      in: "query",
      schema: { type: "integer", minimum: 1, maximum: 5000 },
    }),
  );
  expect(post.requestBody.content["application/json"].schema).toMatchObject({
    required: ["name"],
    additionalProperties: false,
  });
  expect(post.responses[201].content["application/json"].schema.properties.data).toEqual({
    $ref: "#/components/schemas/PlacedCategory",
  });
});
