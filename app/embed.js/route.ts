import { readFile } from "node:fs/promises";

// The script is read only once, during `next build`, which runs after the bundler has written it.
export const dynamic = "force-static";

export async function GET() {
  return new Response(await readFile(/* turbopackIgnore: true */ "dist/embed.js", "utf8"), {
    headers: {
      "Content-Type": "text/javascript; charset=utf-8",
      "Cache-Control": "public, max-age=300, stale-while-revalidate=86400",
      "Access-Control-Allow-Origin": "*",
      "Cross-Origin-Resource-Policy": "cross-origin",
      "X-Content-Type-Options": "nosniff",
    },
  });
}
