import { answer, type Call, type CallOptions, type ClientOptions } from "./connection";

export interface RetryOptions extends CallOptions {
  /** Any unique text. A retry with the same key is not applied twice. */
  idempotencyKey?: string;
}

export interface WriteOptions extends RetryOptions {
  /** Refuse unless the tree is still at this version. */
  ifVersion?: number;
}

export const guardsOf = ({ idempotencyKey, ifVersion }: WriteOptions) => ({
  ...(idempotencyKey !== undefined && { "Idempotency-Key": idempotencyKey }),
  ...(ifVersion !== undefined && { "If-Match": `"${ifVersion}"` }),
});

/** Sends JSON to paths under `base`, and gives the answer's `data`. */
export const writer =
  (client: ClientOptions, base = "") =>
  async <T>(
    method: string,
    path: string,
    body?: object,
    options: WriteOptions = {},
    query?: Call["query"],
  ) => {
    const headers = { ...guardsOf(options), ...(body && { "Content-Type": "application/json" }) };
    const call = { method, headers, query, signal: options.signal, body: body && JSON.stringify(body) };
    return (await answer<{ data: T }>(client, base + path, call)).data;
  };
