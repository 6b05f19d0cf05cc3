import { Fragment, type ReactNode } from "react";
import type { JsonSchema } from "@/lib/api/openapi";
import { Prose } from "./prose";

const optionsOf = (schema: JsonSchema) => schema.oneOf ?? schema.anyOf;

const either = (types: ReactNode[]) =>
  types.map((type, index) => (
    <Fragment key={index}>
      {index > 0 && " | "}
      {type}
    </Fragment>
  ));

/** A schema's type in a few words. */
function Type({ schema }: { schema: JsonSchema }): ReactNode {
  const name = schema.$ref?.split("/").at(-1);
  if (name) {
    return (
      <a className="link underline" href={`#${name}`}>
        {name}
      </a>
    );
  }
  const options = optionsOf(schema);
  if (options) {
    const plain = options.filter((option) => !option.properties);
    const distinct = [...options.filter((option) => option.properties).slice(0, 1), ...plain];
    return either(distinct.map((option, index) => <Type key={index} schema={option} />));
  }
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.enum) return either(schema.enum.map((value) => JSON.stringify(value)));
  if (schema.type !== "array") return either([schema.type ?? "any"].flat());
  return (
    <>
      list of <Type schema={schema.items as JsonSchema} />
    </>
  );
}

interface EntryProps {
  name: string;
  schema: JsonSchema;
  required?: boolean;
  description?: string;
}

export function Entry({ name, schema, required, description = schema.description }: EntryProps) {
  return (
    <li className="flex flex-col gap-0.5 py-1.5">
      <p className="flex flex-wrap items-baseline gap-x-2 font-mono text-xs">
        <span className="font-semibold">{name}</span>
        <span className="text-muted">
          <Type schema={schema} />
        </span>
        {required && <span className="font-sans text-warning">required</span>}
      </p>
      {description && (
        <p className="text-muted">
          <Prose text={description} />
        </p>
      )}
      <div className="border-l pl-3 empty:hidden">
        <Shape schema={schema} input={required !== undefined} />
      </div>
    </li>
  );
}

/**
 * Lists the properties of a schema. A named schema is linked to instead. Required properties are marked only with
 * `input`, since that matters only in a request.
 */
export function Shape({ schema, input = false }: { schema: JsonSchema; input?: boolean }): ReactNode {
  if (schema.items) return <Shape schema={schema.items as JsonSchema} input={input} />;
  const options = optionsOf(schema)?.filter((option) => option.properties) ?? [];
  if (options.length > 0) {
    return options.map((option, index) => (
      <Fragment key={index}>
        {index > 0 && <p className="text-xs text-muted italic">or</p>}
        <Shape schema={option} input={input} />
      </Fragment>
    ));
  }
  if (!schema.properties) return null;
  return (
    <ul>
      {Object.entries(schema.properties as Record<string, JsonSchema>).map(([name, property]) => (
        <Entry
          key={name}
          name={name}
          schema={property}
          required={input ? Boolean(schema.required?.includes(name)) : undefined}
        />
      ))}
    </ul>
  );
}
