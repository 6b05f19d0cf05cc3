import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout } from "node:timers/promises";
import { describeError, log } from "@/lib/log";
import { faultOf, headBytes, refuseUnreadable, replyTo } from "./bad-requests";
import { send } from "./exchange";

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void> | undefined;

const drainSeconds = 25;

/** The HTTP server. Requests that come before there is a handler wait for one. */
export class Listener {
  readonly server = createServer({
    // An hour leaves time to upload the largest import over a slow connection.
    requestTimeout: 60 * 60_000,
    // A reverse proxy must be the side that closes an idle connection, so this outlasts its usual timeout of a minute.
    keepAliveTimeout: 65_000,
    maxHeaderSize: headBytes,
  });
  readonly #events = new EventEmitter().setMaxListeners(0);
  #handler: Handler = (request, response) =>
    once(this.#events, "ready").then(() => this.#handler(request, response));
  readonly #logsAll = process.env.ESPALIER_LOG_REQUESTS === "true";
  readonly #open = new Set<ServerResponse>();

  private constructor(readonly host: string) {
    this.server.on("request", (request, response) => this.#answer(request, response));
    this.server.on("clientError", (error, socket) => {
      // If a request on this socket is already being answered, the socket is closed rather than sent a second answer.
      if ([...this.#open].some((response) => response.socket === socket)) socket.destroy();
      else refuseUnreadable(error, socket);
    });
  }

  static async open(host: string, port: number): Promise<Listener> {
    const listener = new Listener(host);
    try {
      await once(listener.server.listen(port, host), "listening");
    } catch (error) {
      throw new Error(
        (error as NodeJS.ErrnoException).code === "EADDRINUSE"
          ? `Port ${port} is already in use. Choose another with --port or PORT.`
          : `Can't listen on ${host}, port ${port}: ${describeError(error)}`,
      );
    }
    return listener;
  }

  answerWith(handler: Handler): void {
    this.#handler = handler;
    this.#events.emit("ready");
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  /** The server's URL, as a browser on the same host would reach it. */
  get address(): string {
    const host = ["0.0.0.0", "::"].includes(this.host) ? "127.0.0.1" : this.host;
    return `http://${host.includes(":") ? `[${host}]` : host}:${this.port}`;
  }

  /** Takes no more connections, and waits for the requests that have begun. */
  async drain(): Promise<void> {
    this.server.close();
    const deadline = Date.now() + drainSeconds * 1000;
    while (this.#open.size > 0 && Date.now() < deadline) {
      for (const response of this.#open) {
        if (!response.headersSent) response.setHeader("Connection", "close");
        // An event stream never finishes, so it is cut off. Its client connects again and misses nothing.
        if (String(response.getHeader("Content-Type")).startsWith("text/event-stream")) response.destroy();
      }
      await setTimeout(20);
    }
    if (this.#open.size > 0) log("warn", "server.cut_short", { requests: this.#open.size });
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  #answer(request: IncomingMessage, response: ServerResponse): void {
    const started = performance.now();
    // A client may send a whole URL, as it would to a proxy.
    if (!request.url?.startsWith("/")) request.url = request.url?.replace(/^https?:\/\/[^/?]*\/?/i, "/");
    const { method, url } = request;
    // The query is left out of the log, because it can hold a token.
    const about = () => ({ method, path: url?.split("?")[0] });
    this.#open.add(response);
    response.on("close", () => {
      this.#open.delete(response);
      const { statusCode: status } = response;
      if (status < 500 && !this.#logsAll) return;
      const ms = Math.round(performance.now() - started);
      log(status < 500 ? "info" : "error", "request", { ...about(), status, ms });
    });
    const fail = (error: unknown) => {
      log("error", "request.failed", { ...about(), error });
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    };
    try {
      const fault = faultOf(request);
      (fault ? send(replyTo(fault), response) : this.#handler(request, response))?.catch(fail);
    } catch (error) {
      fail(error);
    }
  }
}
