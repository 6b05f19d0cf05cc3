import { isWritable } from "@/db/health";
import { database } from "@/db/pool";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  const headers = { "Cache-Control": "no-store" };
  if (await isWritable(database(), 3000)) return Response.json({ data: { status: "ok" } }, { headers });
  return Response.json(
    {
      title: "Service Unavailable",
      status: 503,
      code: "unavailable",
      detail: "The database does not answer, or takes no writes",
    },
    { status: 503, headers: { ...headers, "Content-Type": "application/problem+json" } },
  );
}
