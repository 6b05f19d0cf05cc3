import type { z } from "zod";
import { parse, Refusal } from "@/lib/model/refusal";

const megabytes = 16;
export const bodyBytes = megabytes * 1024 * 1024;

const tooLarge = () =>
  new Refusal(
    "too_large",
    `A request can have at most ${megabytes} MB. Import larger data as a file`,
    "body",
  );

/** Parses the body as JSON, whatever type it claims. No body is an empty object. */
export async function readBody<Schema extends z.ZodType>(request: Request, schema: Schema) {
  const value = await readJson(request);
  try {
    return parse(schema, value);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(error.code, error.message, error.field ?? "body") : error;
  }
}

async function readJson(request: Request): Promise<unknown> {
  if (Number(request.headers.get("content-length")) > bodyBytes) throw tooLarge();
  const text = await readText(request.body);
  try {
    return text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    throw new Refusal("invalid", `The body is not valid JSON: ${(error as SyntaxError).message}`, "body");
  }
}

async function readText(body: Request["body"]): Promise<string> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { value } = await reader.read().catch(() => {
      throw new Refusal("invalid", "The body was cut short", "body");
    });
    if (!value) break;
    size += value.length;
    if (size > bodyBytes) throw tooLarge();
    chunks.push(value);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new Refusal("invalid", "The body is not UTF-8", "body");
  }
}
