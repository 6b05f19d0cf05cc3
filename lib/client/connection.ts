import type { Problem } from "@/lib/model/answers";

export interface ClientOptions {
  /** Such as `https://categories.example.com`. By default, the page's own origin. */
  server?: string;
  /** An API key. Public trees are read without one. */
  key?: string;
  fetch?: typeof fetch;
}

export interface CallOptions {
  signal?: AbortSignal;
}

/** The server answered, and said no. An unreachable server gives `fetch`'s own error instead. */
export class ApiError extends Error {
  override readonly name = "ApiError";

  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

type Scalar = string | number | boolean;

export interface Call extends CallOptions {
  method?: string;
  query?: Record<string, Scalar | readonly Scalar[] | null | undefined>;
  headers?: Record<string, string>;
  body?: BodyInit;
}

/** Sends one request to a path under `/api/v1`, and throws unless it succeeds. */
export async function send(
  { server = "", key, fetch: transport = fetch }: ClientOptions,
  path: string,
  { query = {}, headers, ...init }: Call = {},
): Promise<Response> {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    [value ?? []].flat().map((one) => [name, String(one)]),
  );
  const search = pairs.length ? `?${new URLSearchParams(pairs)}` : "";
  const response = await transport(`${server.replace(/\/+$/, "")}/api/v1${path}${search}`, {
    ...init,
    headers: { ...headers, ...(key && { Authorization: `Bearer ${key}` }) },
  });
  if (response.ok) return response;

  // A proxy in front of the server may answer with a page of its own.
  const problem = (await response.json().catch(() => null)) as Partial<Problem> | null;
  throw new ApiError({
    type: "about:blank",
    title: response.statusText,
    code: "unavailable",
    detail: `The server answered with status ${response.status}`,
    ...problem,
    status: response.status,
  });
}

export const answer = async <T>(client: ClientOptions, path: string, call?: Call) =>
  (await (await send(client, path, call)).json()) as T;

export const data = async <T>(client: ClientOptions, path: string, call?: Call) =>
  (await answer<{ data: T }>(client, path, call)).data;

/** A read that is a POST, because its question may not fit in an address. */
export const ask = <T>(client: ClientOptions, path: string, question: object, { signal }: CallOptions = {}) =>
  data<T>(client, path, {
    signal,
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(question),
  });

export const treePath = (slug: string) => `/trees/${encodeURIComponent(slug)}`;
