import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui";
import type { DescribedOperation, Media } from "@/lib/api/openapi";
import { Prose } from "./prose";
import { Entry, Shape } from "./shape";

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div>
      <h3 className="border-b pb-1 font-medium">{title}</h3>
      {children}
    </div>
  );
}

function Content({ content = {}, input }: { content?: Media; input?: boolean }) {
  const schema = content["application/json"]?.schema;
  if (schema) return <Shape schema={schema} input={input} />;
  return <p className="py-1.5 font-mono text-xs text-muted">{Object.keys(content).join(", ")}</p>;
}

export function Operation(props: { method: string; path: string; operation: DescribedOperation }) {
  const { method, path, operation } = props;
  const { operationId, summary, description, security, parameters, requestBody, responses } = operation;
  const [role] = security.flatMap(({ key = [] }) => key);
  const status = "201" in responses ? "201" : "200";
  const tone = method === "get" ? "neutral" : method === "delete" ? "danger" : "accent";
  return (
    <details id={operationId} className="group">
      <summary className="flex cursor-pointer list-none flex-wrap items-center gap-x-2 gap-y-1 px-3 py-2 hover:bg-subtle">
        <ChevronRight className="text-muted group-open:rotate-90" />
        <Badge tone={tone} className="w-14 justify-center font-mono">
          {method.toUpperCase()}
        </Badge>
        <span className="min-w-0 flex-1 font-mono text-xs wrap-anywhere">{path}</span>
        <span className="text-muted max-sm:basis-full max-sm:pl-6">{summary}</span>
      </summary>
      <div className="flex flex-col gap-4 px-3 pt-1 pb-4 wrap-anywhere sm:pl-9">
        <p>
          <Prose text={description} />{" "}
          {role ? `Needs the ${role} role.` : "Needs no key, if the tree is public."}
        </p>
        {parameters.length > 0 && (
          <Part title="Parameters">
            <ul>
              {parameters.map(({ in: place, name, ...parameter }) => (
                <Entry
                  key={name}
                  name={place === "query" ? `?${name}` : place === "path" ? `{${name}}` : `${name}:`}
                  {...parameter}
                />
              ))}
            </ul>
          </Part>
        )}
        {requestBody && (
          <Part title="Body">
            {requestBody.description && <p className="pt-1.5">{requestBody.description}</p>}
            <Content content={requestBody.content} input />
          </Part>
        )}
        <Part title={`Answer (${status})`}>
          <Content content={responses[status]?.content} />
        </Part>
      </div>
    </details>
  );
}
