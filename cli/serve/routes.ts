import type { Database } from "@/db/database";
import { respond } from "@/lib/api/respond";
import { loadEmbedScript } from "./embed-script";
import { NodeRequest, send } from "./exchange";
import type { Handler } from "./listener";
import { isApi, isEmbedScript } from "./paths";

/** Answers what shops ask for without Next, whose handling of a route takes many times as long as a read. */
export async function route(db: Database, app: Handler): Promise<Handler> {
  const embedScript = await loadEmbedScript();
  return (request, response) => {
    const url = request.url ?? "";
    if (isApi(url))
      return respond(new NodeRequest(request, response), db).then((reply) => send(reply, response));
    if (isEmbedScript(url)) return send(embedScript(new NodeRequest(request, response)), response);
    return app(request, response);
  };
}
