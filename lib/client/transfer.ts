import type { Problem } from "@/lib/model/answers";
import type { ImportEvent, ImportReport } from "@/lib/model/import-report";
import type { ExportOptions, ImportOptions } from "@/lib/model/transfer-options";
import { ApiError, type CallOptions, type ClientOptions, send, treePath } from "./connection";
import { guardsOf, type WriteOptions } from "./writing";

export interface ImportCall extends ImportOptions, WriteOptions {
  onEvent?: (event: ImportEvent) => void;
}

export const treeTransfers = (client: ClientOptions, slug: string) => ({
  /** Aborting the signal cancels the import. */
  async importFile(body: Blob | BufferSource | string, call: ImportCall = {}): Promise<ImportReport> {
    const { onEvent, signal, idempotencyKey, ifVersion, ...query } = call;
    const headers = { ...guardsOf({ idempotencyKey, ifVersion }), Accept: "application/x-ndjson" };
    const response = await send(client, `${treePath(slug)}/import`, {
      method: "POST",
      query,
      headers,
      body,
      signal,
    });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines.filter(Boolean)) {
        const said = JSON.parse(line) as ImportEvent | { data: ImportReport } | { problem: Problem };
        if ("data" in said) return said.data;
        if ("problem" in said) throw new ApiError(said.problem);
        onEvent?.(said);
      }
    }
    throw new TypeError("The connection was lost before the import answered");
  },
  /** The file is the response's body. */
  exportFile: ({ signal, ...query }: ExportOptions & CallOptions) =>
    send(client, `${treePath(slug)}/export`, { query, signal }),
});
