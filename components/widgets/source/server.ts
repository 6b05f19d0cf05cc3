import { categoryReads } from "@/lib/client/categories";
import type { Source } from "./source";

interface ServerOptions {
  /** Such as `https://categories.example.com`. By default, the page's own origin. */
  server?: string;
  tree: string;
  locale?: string;
}

/** Milliseconds after which a silent server counts as a failure, so that a retry is offered. */
const timeoutMs = 20_000;

const isId = (value: string) => /^[1-9]\d*$/.test(value) && Number(value) < 2 ** 31;

/** Reads a tree from an Espalier server. Only requests to the page's own origin carry its cookies. */
export function serverSource({ server, tree, locale }: ServerOptions): Source<number> {
  const reads = categoryReads({ server }, tree);
  const options = () => ({ locale, signal: AbortSignal.timeout(timeoutMs) });
  return {
    children: (parent, paging) => reads.children(parent, { ...options(), ...paging }),
    branch: (root, query) => reads.branch(root, { ...options(), ...query }),
    // Malformed ids are left out, since a single one would make the server refuse the whole request.
    lookup: (by, values) =>
      by === "id"
        ? reads.byIds(values.filter(isId).map(Number), options())
        : reads.byCodes(values, options()),
    search: (root, text, paging) =>
      reads.search(text, { ...options(), ...paging, root: root ?? undefined, typos: true }),
  };
}
