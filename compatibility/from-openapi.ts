import type { describeApi, DescribedOperation, Media } from "@/lib/api/openapi";
import { roles } from "@/lib/auth/actor";
import { object, schemaShapes } from "./from-schema";
import { lazily, type Member, required, type Shape } from "./shape";

export type OpenApi = ReturnType<typeof describeApi>;

const byMediaType = (media: Media = {}) =>
  object(Object.entries(media).map(([type, { schema = {} }]) => [type, schema]));

/** The lowest role that may call a route, and all above it. */
function callersOf(security: DescribedOperation["security"]): string[] {
  const callers = ["public", ...roles];
  return callers.slice(callers.indexOf(security[0]?.key?.[0] ?? "public"));
}

/** The HTTP API as an object that has a function for each route. */
export function apiShape({ servers, paths, components }: OpenApi): Shape {
  const shapeOf = schemaShapes(components.schemas);

  function routeShape({
    operationId,
    security,
    parameters,
    requestBody,
    responses,
  }: DescribedOperation): Shape {
    const inputs = new Map<string, Member>();
    for (const { name, in: place, required, schema } of parameters)
      inputs.set(`${place} ${name}`, { shape: shapeOf(schema), required });
    if (requestBody)
      inputs.set("body", {
        shape: shapeOf(byMediaType(requestBody.content)),
        required: requestBody.required,
      });
    const answers = Object.entries(responses).map(
      ([status, { content }]) => [status, byMediaType(content)] as const,
    );
    // Generated clients name their methods after the operation's id.
    const facts = [
      `operation ${operationId}`,
      ...callersOf(security).map((caller) => `access for ${caller}`),
    ];
    return lazily(() => [
      {
        kind: "object",
        members: new Map(facts.map((fact) => [fact, required(shapeOf(true))])),
        signatures: [{ parameters: inputs, result: shapeOf(object(answers)) }],
      },
    ]);
  }

  const routes = new Map<string, Member>();
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(methods))
      routes.set(`${method.toUpperCase()} ${servers[0]!.url}${path}`, required(routeShape(operation)));
  }
  return lazily(() => [{ kind: "object", members: routes }]);
}
