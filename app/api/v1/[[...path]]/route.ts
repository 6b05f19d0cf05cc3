import { requestContext } from "@/app/context";
import { respond } from "@/lib/api/respond";

const handler = (request: Request) => respond(request, () => requestContext(request.headers));

export {
  handler as DELETE,
  handler as GET,
  handler as HEAD,
  handler as OPTIONS,
  handler as PATCH,
  handler as POST,
  handler as PUT,
};
