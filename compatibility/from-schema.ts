import type { JsonSchema } from "@/lib/api/openapi";
import { type Alternative, lazily, type Member, type Shape } from "./shape";

type Schema = JsonSchema | boolean;

export const object = (entries: (readonly [string, JsonSchema])[], required: string[] = []): JsonSchema => ({
  type: "object",
  properties: Object.fromEntries(entries),
  ...(required.length > 0 && { required }),
});

/** Gives the function that makes a shape of a JSON Schema. `named` holds what `$ref` points to. */
export function schemaShapes(named: Record<string, JsonSchema> = {}): (schema: Schema) => Shape {
  const shapes = new Map<Schema, Shape>();

  function shapeOf(schema: Schema): Shape {
    const shape = shapes.get(schema) ?? lazily(() => alternativesOf(schema));
    shapes.set(schema, shape);
    return shape;
  }

  function alternativesOf(schema: Schema): Alternative[] {
    if (typeof schema === "boolean") return schema ? [{ kind: "any" }] : [];
    if (schema.allOf) throw new Error("Schemas with allOf cannot be compared yet");
    if (schema.$ref) {
      const target = named[schema.$ref.replace("#/components/schemas/", "")];
      if (!target) throw new Error(`There is no schema at ${schema.$ref}`);
      return shapeOf(target)();
    }
    const union = schema.anyOf ?? schema.oneOf;
    if (union) return union.flatMap((part) => shapeOf(part)());
    const values = schema.const === undefined ? schema.enum : [schema.const];
    if (values) return values.map(literal);
    return [schema.type ?? "any"].flat().flatMap((type) => ofType(type, schema));
  }

  function ofType(type: string, schema: JsonSchema): Alternative[] {
    if (type === "boolean") return [true, false].map(literal);
    const { maximum, exclusiveMaximum, maxLength, maxItems, minimum, exclusiveMinimum, minLength, minItems } =
      schema;
    const conditions = [
      type === "integer" && "whole numbers",
      schema.pattern && `the pattern ${schema.pattern}`,
      schema.format && `the format ${schema.format}`,
      schema.additionalProperties === false && "known properties",
    ];
    return [
      {
        kind: type === "integer" ? "number" : type,
        atMost: { maximum, exclusiveMaximum: numeric(exclusiveMaximum), maxLength, maxItems },
        atLeast: { minimum, exclusiveMinimum: numeric(exclusiveMinimum), minLength, minItems },
        conditions: conditions.filter((condition) => typeof condition === "string"),
        members: membersOf(schema),
      },
    ];
  }

  function membersOf({ properties, required, items, additionalProperties, propertyNames }: JsonSchema) {
    const members = new Map<string, Member>();
    const add = (name: string, schema: Schema) =>
      members.set(name, { shape: shapeOf(schema), required: required?.includes(name) ?? false });
    for (const [name, schema] of Object.entries(properties ?? {})) add(name, schema);
    if (items) add("[item]", Array.isArray(items) ? { anyOf: items as JsonSchema[] } : items);
    if (additionalProperties) add("[value]", additionalProperties);
    if (propertyNames) add("[key]", propertyNames);
    return members;
  }

  return shapeOf;
}

const numeric = (limit: unknown) => (typeof limit === "number" ? limit : undefined);

const literal = (value: unknown): Alternative =>
  value === null ? { kind: "null" } : { kind: typeof value, literal: JSON.stringify(value) };
