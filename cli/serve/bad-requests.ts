import { type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { problem, replyWith } from "@/lib/api/problem";
import { isApi } from "./paths";

/**
 * What is wrong with a request that is refused before it reaches a route. It is answered with a problem document
 * like the API's, where Node or Next would send a bare status.
 */
interface Fault {
  status: number;
  code: "invalid" | "too_large";
  detail: string;
  field?: string;
}

/** The limit for a request's URL and headers together. It leaves room for 5,000 codes of the greatest length. */
export const headBytes = 2 * 1024 * 1024;
/** Only the query of an API request needs `headBytes`. This lower limit is for every other URL, and for the headers. */
const usualBytes = 32 * 1024;
const most = `${usualBytes / 1024} kB`;

const tooLong = (status: number, detail: string, field?: string): Fault => ({
  status,
  code: "too_large",
  detail,
  field,
});

/** The most query parameters of an API request: the longest list that an operation takes, with room to spare. */
const mostParameters = 10_000;

/** The most for a page. The time that Next spends on a URL grows with the square of its number of parameters. */
const fewParameters = 200;

const hasMore = (url: string, parameters: number) =>
  url.length > parameters && url.split("&", parameters + 1).length > parameters;

export function faultOf({ url = "", rawHeaders }: IncomingMessage): Fault | undefined {
  const [path = ""] = url.split("?", 1);
  const forApi = isApi(url);
  if ((forApi ? path : url).length > usualBytes)
    return tooLong(414, `This address can have at most ${most}`, "path");
  const parameters = forApi ? mostParameters : fewParameters;
  if (hasMore(url, parameters))
    return tooLong(
      414,
      `This address can have at most ${parameters.toLocaleString("en")} parameters`,
      "path",
    );
  if (rawHeaders.reduce((sum, text) => sum + text.length, 0) > usualBytes)
    return tooLong(431, `The headers of a request, with its cookies, can have at most ${most}`);
  if (path.includes("%") && !isDecodable(path))
    return {
      status: 400,
      code: "invalid",
      detail: "The address is not percent-encoded UTF-8",
      field: "path",
    };
  return undefined;
}

function isDecodable(path: string): boolean {
  try {
    // The comparison is there only to use the result, because the bundler drops a call whose result is unused.
    return decodeURIComponent(path).length <= path.length;
  } catch {
    return false;
  }
}

export const replyTo = ({ status, code, detail, field }: Fault) =>
  replyWith(
    { ...problem(code, detail, field), status, title: STATUS_CODES[status] ?? "" },
    { "Access-Control-Allow-Origin": "*", "Cache-Control": "no-store" },
  );

const unreadable: Record<string, Fault | undefined> = {
  HPE_HEADER_OVERFLOW: tooLong(
    431,
    `The address and headers of a request can have at most ${headBytes / 2 ** 20} MB. Ask for fewer ids, codes or keys at a time`,
  ),
  ERR_HTTP_REQUEST_TIMEOUT: { status: 408, code: "invalid", detail: "The request took too long to arrive" },
};
const notHttp: Fault = { status: 400, code: "invalid", detail: "The request is not valid HTTP" };

const refused = new WeakSet<Duplex>();

/**
 * Answers a request that Node's HTTP parser gave up on. The parser reports the error again for each further chunk
 * that arrives, so a socket is answered only once.
 */
export function refuseUnreadable({ code = "" }: NodeJS.ErrnoException, socket: Duplex): void {
  if (refused.has(socket)) return;
  refused.add(socket);
  const { status, headers, body } = replyTo(unreadable[code] ?? notHttp);
  const text = new TextDecoder().decode(body as Uint8Array);
  if (!socket.writable) return void socket.destroy();
  const lines = Object.entries({ ...headers, Connection: "close" }).map(
    ([name, value]) => `${name}: ${value}`,
  );
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...lines, "", text].join("\r\n"));
  // Closing at once, while the rest of the request is still arriving, would reset the connection before the client
  // has read the answer.
  setTimeout(() => socket.destroy(), 5_000).unref();
}
