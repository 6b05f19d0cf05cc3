import type { Actor } from "@/lib/auth/actor";
import type { ImportEvent, ImportReport } from "@/lib/model/import-report";
import type { RefusalCode } from "@/lib/model/refusal";
import type { ImportRequest } from "../import";

export interface Order {
  actor: Actor;
  request: ImportRequest;
}

/**
 * What the import thread sends to the server. Errors are sent as plain data, because an `Error` loses its class and its
 * properties between threads.
 */
export type Message =
  | { event: ImportEvent }
  | { report: ImportReport }
  | { refusal: { code: RefusalCode; message: string; field?: string } }
  | { failure: { message: string; code?: string } };
