import { z } from "zod";
import { parse, Refusal } from "@/lib/model/refusal";

type Shape = z.core.JSONSchema.JSONSchema;

const takes = (shape: Shape, type: string): boolean =>
  shape.type === type || (shape.anyOf ?? []).some((option) => takes(option, type));

/**
 * Converts a parameter's text to the schema's type. Text that does not convert is left as it is, for the schema to
 * refuse.
 */
function convert(shape: Shape, text: string): unknown {
  if (takes(shape, "integer") && /^-?\d+$/.test(text)) return Number(text);
  if (takes(shape, "boolean") && /^(true|false|1|0|)$/.test(text)) return text !== "false" && text !== "0";
  return text;
}

/**
 * Parses a query string by a schema of plain values. A list is given by repeating its parameter; a list of numbers may
 * also be one comma-separated value.
 */
export function queryReader<Schema extends z.ZodObject>(schema: Schema) {
  const { properties = {} } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  const shapes = new Map(Object.entries(properties as Record<string, Shape>));

  function read(name: string, texts: string[]): unknown {
    const shape = shapes.get(name);
    if (!shape) {
      const known = shapes.size > 0 ? `it takes ${[...shapes.keys()].join(", ")}` : "it takes none";
      throw new Refusal("invalid", `This operation has no parameter “${name}”: ${known}`, name);
    }
    if (shape.type === "array") {
      const item = shape.items as Shape;
      const values = takes(item, "integer") ? texts.flatMap((text) => text.split(",")) : texts;
      const given = values.filter(Boolean);
      // The length is checked here, because the schema would first validate every value of an overlong list.
      if (shape.maxItems !== undefined && given.length > shape.maxItems)
        throw new Refusal(
          "invalid",
          `${name} takes at most ${shape.maxItems.toLocaleString("en")} values`,
          name,
        );
      return given.map((text) => convert(item, text));
    }
    if (texts.length > 1) throw new Refusal("invalid", `Give ${name} only once`, name);
    return convert(shape, texts[0] ?? "");
  }

  return (search: URLSearchParams): z.output<Schema> => {
    const names = [...new Set(search.keys())];
    return parse(schema, Object.fromEntries(names.map((name) => [name, read(name, search.getAll(name))])));
  };
}
