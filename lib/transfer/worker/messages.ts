import type { Actor } from "@/lib/auth/actor";
import type { RefusalCode } from "@/lib/refusal";
import type { ImportRequest } from "../import";
import type { ImportEvent, ImportReport } from "../report";

export interface Order {
  actor: Actor;
  request: ImportRequest;
}

/** An error loses its class and its properties on the way between threads. */
export type Message =
  | { event: ImportEvent }
  | { report: ImportReport }
  | { refusal: { code: RefusalCode; message: string; field?: string } }
  | { failure: { message: string; code?: string } };
