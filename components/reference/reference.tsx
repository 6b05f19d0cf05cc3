import { Download } from "lucide-react";
import { Page, Section } from "@/components/ui";
import { buttonClass } from "@/components/ui/button";
import type { describeApi } from "@/lib/api/openapi";
import { Operation } from "./operation";
import { Prose } from "./prose";
import { Shape } from "./shape";

/** An OpenAPI document as a page, drawn on the server. */
export function Reference({ api }: { api: ReturnType<typeof describeApi> }) {
  const all = Object.entries(api.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, operation })),
  );
  return (
    <Page
      title="HTTP API"
      description={<Prose text={`Every path is under \`/api/v1\`. ${api.info.description}`} />}
      actions={
        <a href="/api/v1/openapi.json" className={buttonClass()}>
          <Download />
          OpenAPI document
        </a>
      }
    >
      {api.tags.map(({ name }) => (
        <Section key={name} title={name}>
          <div className="divide-y rounded-lg border">
            {all
              .filter(({ operation }) => operation.tags.includes(name))
              .map((entry) => (
                <Operation key={entry.operation.operationId} {...entry} />
              ))}
          </div>
        </Section>
      ))}
      <Section title="Shapes">
        {Object.entries(api.components.schemas)
          .toSorted(([a], [b]) => a.localeCompare(b, "en"))
          .map(([name, schema]) => (
            <div key={name} id={name} className="scroll-mt-4 rounded-lg border px-3 py-2 wrap-anywhere">
              <h3 className="border-b pb-1 font-medium">{name}</h3>
              <Shape schema={schema} />
            </div>
          ))}
      </Section>
    </Page>
  );
}
