import { z } from "zod";
import type { TreeRow } from "@/db/schema";
import type { Context, Role } from "@/lib/auth/actor";
import { readBody } from "./body";
import type { OnRead } from "./cache/replies";
import { type ApiRequest, Reply } from "./exchange";
import { queryReader } from "./query";
import { id } from "./schemas";
import { runWithPreconditions } from "./untagged";

/** All that the OpenAPI document says of an operation. */
export interface Declaration {
  id: string;
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Under `/api/v1`. `{slug}` is a tree's address, `{id}` a number. */
  path: string;
  tag: string;
  summary: string;
  description?: string;
  /** The least role that may call it. The verb behind it checks again, on its own tree. */
  role: Role | "public";
  /**
   * An operation that lists `If-None-Match` must check both that header and `If-Match` itself. For other operations,
   * `runWithPreconditions` checks them.
   */
  headers?: readonly ("Idempotency-Key" | "If-Match" | "If-None-Match" | "Last-Event-ID")[];
  query?: z.ZodObject;
  body?: z.ZodType;
  /** Describes a body that is not JSON, and that the operation reads by itself. */
  upload?: string;
  status?: 200 | 201;
  /**
   * Set if the answer depends only on the address, the tree's state and the reader's role on the tree, and is made by
   * `tagged`. The server then keeps it for later readers.
   */
  cacheable?: true;
  answer: z.ZodType | { media: readonly string[] };
}

interface Call {
  request: ApiRequest;
  ctx: Context;
  /** Identifies the caller again, for a long response during which a key may be revoked or a session may end. */
  identify: () => Promise<Context>;
  /** Headers for the answer, if it succeeds. */
  headers: Map<string, string>;
  /** For a `cacheable` operation, its tree as it was seen for this request. */
  seen?: TreeRow;
  onRead?: OnRead;
}

export interface Operation extends Declaration {
  run(call: Call, params: Record<string, string>): Promise<unknown>;
}

type Parameter<Path, Name extends string, Value> = Path extends `${string}{${Name}}${string}`
  ? Record<Name, Value>
  : unknown;

interface Input<Path, Query, Body> extends Call {
  params: Parameter<Path, "slug", string> & Parameter<Path, "id", number> & Parameter<Path, "digest", string>;
  query: z.output<Query>;
  body: z.output<Body>;
}

type Result<Answer> = Reply | (Answer extends z.ZodType ? z.output<Answer> : never);

export const pathParameters = z
  .object({
    slug: z.string().describe("The tree's address"),
    id,
    digest: z.string().describe("The last part of an image's url"),
  })
  .partial();

/** Declares an operation. The schemas that describe it are the ones that parse its input and type its answer. */
export function operation<
  const Path extends string,
  Answer extends Declaration["answer"],
  Query extends z.ZodObject = z.ZodObject,
  Body extends z.ZodType = z.ZodUndefined,
>({
  handle,
  ...declaration
}: Omit<Declaration, "path" | "query" | "body" | "answer"> & {
  path: Path;
  query?: Query;
  body?: Body;
  answer: Answer;
  handle: (input: Input<Path, Query, Body>) => Promise<NoInfer<Result<Answer>>> | NoInfer<Result<Answer>>;
}): Operation {
  const readParams = queryReader(pathParameters);
  const readQuery = queryReader(declaration.query ?? z.strictObject({}));
  return {
    ...declaration,
    async run(call, params) {
      const input = {
        ...call,
        params: readParams(new URLSearchParams(params)),
        query: readQuery(new URL(call.request.url).searchParams),
        body: declaration.body && (await readBody(call.request, declaration.body)),
      };
      const run = async () => handle(input as Input<Path, Query, Body>);
      return declaration.headers?.includes("If-None-Match")
        ? run()
        : runWithPreconditions(declaration.role, input, run);
    },
  };
}
