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
  /**
   * Asks for a `PreparedImage`. The thread must not load sharp itself: a cancelled thread is ended at once, and sharp's
   * work would then bring the whole process down.
   */
  | { image: Uint8Array }
  | { report: ImportReport }
  | { refusal: { code: RefusalCode; message: string; field?: string } }
  | { failure: { message: string; code?: string } };
