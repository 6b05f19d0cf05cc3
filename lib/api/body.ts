import type { z } from "zod";
import { parse, Refusal } from "@/lib/model/refusal";
import type { ApiRequest } from "./exchange";

const megabytes = 16;
export const bodyBytes = megabytes * 1024 * 1024;

const tooLarge = () =>
  new Refusal(
    "too_large",
    `A request can have at most ${megabytes} MB. Import larger data as a file`,
    "body",
  );

/** Parses the body as JSON, whatever type it claims. No body is an empty object. */
export async function readBody<Schema extends z.ZodType>(request: ApiRequest, schema: Schema) {
  const value = await readJson(request);
  try {
    return parse(schema, value);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.code, error.message, error.field ?? "body") : error;
  }
}

async function readJson(request: ApiRequest): Promise<unknown> {
  if (Number(request.headers.get("content-length")) > bodyBytes) throw tooLarge();
  const text = await readText(request.body);
  try {
    return text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    throw new Refusal("invalid", `The body is not valid JSON: ${(error as SyntaxError).message}`, "body");
  }
}

async function readText(body: ApiRequest["body"]): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of body ?? []) {
      if ((size += chunk.length) > bodyBytes) break;
      chunks.push(chunk);
    }
  } catch {
    throw new Refusal("invalid", "The body was cut short", "body");
  }
  if (size > bodyBytes) throw tooLarge();
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new Refusal("invalid", "The body is not UTF-8", "body");
  }
}
