import { readFile } from "node:fs/promises";

// Read once, by `next build`, which runs after the bundler.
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
