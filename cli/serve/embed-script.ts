import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { packageRoot } from "@/db/package-root";
import { acceptsGzip, compressed } from "@/lib/api/compress";
import { type ApiRequest, Reply } from "@/lib/api/exchange";
import { isKnown, isRead } from "@/lib/api/preconditions";

/** Reads the widgets' script and compresses it, once. Gives the function that answers a request for it. */
export async function loadEmbedScript(): Promise<(request: ApiRequest) => Reply> {
  const script = await readFile(join(packageRoot, "dist/embed.js"));
  const headers = {
    "Content-Type": "text/javascript; charset=utf-8",
    "Cache-Control": "public, max-age=300, stale-while-revalidate=86400",
    ETag: `"${createHash("sha256").update(script).digest("base64url").slice(0, 22)}"`,
    Vary: "Accept-Encoding",
    "Access-Control-Allow-Origin": "*",
    "Cross-Origin-Resource-Policy": "cross-origin",
    "X-Content-Type-Options": "nosniff",
  };
  const plain = new Reply(200, headers, script);
  const gzipped = await compressed(plain, 9);
  return (request) => {
    if (!isRead(request.method))
      return new Reply(request.method === "OPTIONS" ? 204 : 405, { Allow: "GET, HEAD" });
    if (isKnown(request, headers.ETag)) return new Reply(304, headers);
    return acceptsGzip(request.headers) ? gzipped : plain;
  };
}
