import { z } from "zod";
import { type Declaration, pathParameters } from "./operation";
import { problem } from "./schemas";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const headerTexts: Record<NonNullable<Declaration["headers"]>[number], string> = {
  "Idempotency-Key": "Any unique text. A retry with the same key is not applied twice",
  "If-Match":
    "ETags of the tree or item, versions of the tree, or *. Refused with 412 unless one of them is current",
  "If-None-Match": "ETags of earlier answers, or *. If one is current, a read gives 304 and a write 412",
  "Last-Event-ID": "Takes the place of `since`",
};

/** Converts schemas, and gathers the named ones among their parts. */
function converter() {
  const schemas: Record<string, JsonSchema> = {};
  function convert(schema: z.ZodType): JsonSchema {
    const wrapped = z.toJSONSchema(z.object({ schema }), { io: "input", unrepresentable: "any" });
    const text = JSON.stringify(wrapped).replaceAll('"#/$defs/', '"#/components/schemas/');
    const { $defs, properties } = JSON.parse(text) as JsonSchema;
    Object.assign(schemas, $defs);
    return properties?.schema as JsonSchema;
  }
  return { schemas, convert };
}

type Convert = ReturnType<typeof converter>["convert"];

function parametersOf({ path, query, headers = [] }: Declaration, convert: Convert) {
  const from = (place: "path" | "query", { properties = {}, required = [] }: JsonSchema) =>
    Object.entries(properties as Record<string, JsonSchema>).map(([name, { description, ...schema }]) => ({
      name,
      in: place,
      required: place === "path" || required.includes(name),
      description,
      schema,
    }));
  return [
    ...from("path", convert(pathParameters)).filter(({ name }) => path.includes(`{${name}}`)),
    ...(query ? from("query", convert(query)) : []),
    ...headers.map((name) => ({
      name,
      in: "header",
      required: false,
      description: headerTexts[name],
      schema: { type: "string" as const },
    })),
  ];
}

export type Media = Record<string, { schema?: JsonSchema }>;

function describeOperation(declaration: Declaration, convert: Convert) {
  const { id, tag, summary, description, role, headers, body, upload, status = 200, answer } = declaration;
  const json = (schema: z.ZodType, type = "application/json"): Media => ({
    [type]: { schema: convert(schema) },
  });
  const requestBody: { required: boolean; description?: string; content: Media } | undefined = body
    ? { required: !body.safeParse({}).success, content: json(body) }
    : upload === undefined
      ? undefined
      : { required: true, description: upload, content: { "application/octet-stream": {} } };
  const responses: Record<string, { description: string; content?: Media }> = {
    [status]: {
      description: status === 201 ? "Created" : "OK",
      content: "media" in answer ? Object.fromEntries(answer.media.map((type) => [type, {}])) : json(answer),
    },
    ...(declaration.method === "GET" &&
      headers?.includes("If-None-Match") && { 304: { description: "Not modified" } }),
    default: { description: "A problem", content: json(problem, "application/problem+json") },
  };
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    security: role === "public" ? [{}, { key: [] }] : [{ key: [role] }],
    parameters: parametersOf(declaration, convert),
    requestBody,
    responses,
  };
}

export type DescribedOperation = ReturnType<typeof describeOperation>;

export function describeApi(declarations: readonly Declaration[]) {
  const { schemas, convert } = converter();
  const paths: Record<string, Record<string, DescribedOperation>> = {};
  for (const declaration of declarations) {
    (paths[declaration.path] ??= {})[declaration.method.toLowerCase()] = describeOperation(
      declaration,
      convert,
    );
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Espalier",
      version: "1",
      description:
        "Send a key as `Authorization: Bearer KEY`; a public tree is read without one. Answers are " +
        "`{ data, next? }`. Errors are RFC 9457 problems with a stable `code`.",
    },
    servers: [{ url: "/api/v1" }],
    tags: [...new Set(declarations.map(({ tag }) => tag))].map((name) => ({ name })),
    paths,
    components: { schemas, securitySchemes: { key: { type: "http", scheme: "bearer" } } },
  };
}
