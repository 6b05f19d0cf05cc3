import { Refusal } from "@/lib/model/refusal";
import { gather } from "@/lib/transfer/size";
import type { ApiRequest } from "./exchange";

/** Reads a file that is sent as the body. `checkSize` refuses one that is too large, before it is read if possible. */
export async function readUpload(
  { headers, body }: ApiRequest,
  checkSize: (bytes: number) => void,
): Promise<Uint8Array> {
  checkSize(Number(headers.get("content-length")) || 0);
  if (headers.get("content-type")?.startsWith("multipart/")) {
    throw new Refusal(
      "invalid",
      "Send the file itself as the body, not a form. With curl, use --data-binary",
      "body",
    );
  }
  if (!body) return new Uint8Array();
  return gather(body, checkSize).catch((error: unknown) => {
    throw error instanceof Refusal ? error : new Refusal("invalid", "The body was cut short", "body");
  });
}
