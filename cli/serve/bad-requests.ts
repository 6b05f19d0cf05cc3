import { type IncomingMessage, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { fewParameters, packQuery } from "@/lib/api/packed-query";
import { problem } from "@/lib/api/problem";
import type { Problem } from "@/lib/model/answers";

/** Requests that no route sees. Each gets a problem like those of the API, where Node or Next would give a bare status. */
interface Fault {
  status: number;
  code: "invalid" | "too_large";
  detail: string;
  field?: string;
}

/** For the address and the headers together: room for 5,000 codes of the greatest length. */
export const headBytes = 2 * 1024 * 1024;
/** Only an address of the API needs that much. This is for any other, and for the headers. */
const usualBytes = 32 * 1024;

const tooLong = (status: number, detail: string, field?: string): Fault => ({
  status,
  code: "too_large",
  detail,
  field,
});

/** With room beside the longest list that an operation takes. */
const mostParameters = 10_000;

const isApi = (url: string) => url.startsWith("/api/v1/");
const hasMore = (url: string, parameters: number) => url.split("&", parameters + 1).length > parameters;

/** The address as Next should get it. */
export function addressForNext(url = ""): string {
  const start = url.indexOf("?") + 1;
  const isLong = url.length > usualBytes || hasMore(url, fewParameters);
  return start > 0 && isLong ? url.slice(0, start) + packQuery(url.slice(start)) : url;
}

export function faultOf({ url = "", rawHeaders }: IncomingMessage): Fault | undefined {
  const [path = ""] = url.split("?", 1);
  const most = `${usualBytes / 1024} kB`;
  if ((isApi(url) ? path : url).length > usualBytes)
    return tooLong(414, `This address can have at most ${most}`, "path");
  const parameters = isApi(url) ? mostParameters : fewParameters;
  if (hasMore(url, parameters))
    return tooLong(
      414,
      `This address can have at most ${parameters.toLocaleString("en")} parameters`,
      "path",
    );
  if (rawHeaders.join("").length > usualBytes)
    return tooLong(431, `The headers of a request, with its cookies, can have at most ${most}`);
  if (!isDecodable(path))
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
    // The result is used because the bundler drops a call whose result is not.
    return decodeURIComponent(path).length <= path.length;
  } catch {
    return false;
  }
}

export async function answerTo({ status, code, detail, field }: Fault) {
  const usual = problem(code, detail, field);
  const body = JSON.stringify({ ...((await usual.json()) as Problem), status, title: STATUS_CODES[status] });
  const headers = {
    ...Object.fromEntries(usual.headers),
    "access-control-allow-origin": "*",
    "content-length": Buffer.byteLength(body),
  };
  return { status, headers, body };
}

const unreadable: Record<string, Fault | undefined> = {
  HPE_HEADER_OVERFLOW: tooLong(
    431,
    `The address and headers of a request can have at most ${headBytes / 2 ** 20} MB. Ask for fewer ids, codes or keys at a time`,
  ),
  ERR_HTTP_REQUEST_TIMEOUT: { status: 408, code: "invalid", detail: "The request took too long to arrive" },
};
const notHttp: Fault = { status: 400, code: "invalid", detail: "The request is not valid HTTP" };

const refused = new WeakSet<Duplex>();

/** Answers what Node's parser gave up on. It reports again for each further piece that arrives. */
export async function refuseUnreadable({ code = "" }: NodeJS.ErrnoException, socket: Duplex): Promise<void> {
  if (refused.has(socket)) return;
  refused.add(socket);
  const { status, headers, body } = await answerTo(unreadable[code] ?? notHttp);
  if (!socket.writable) return void socket.destroy();
  const lines = Object.entries({ ...headers, connection: "close" }).map(
    ([name, value]) => `${name}: ${value}`,
  );
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...lines, "", body].join("\r\n"));
  // Closing at once, while the rest is still on its way, would reset the connection before the answer is read.
  setTimeout(() => socket.destroy(), 5_000).unref();
}
