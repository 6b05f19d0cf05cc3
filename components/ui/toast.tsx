"use client";

import { Toast } from "@base-ui/react/toast";
import { CircleAlert, CircleCheck, TriangleAlert, X } from "lucide-react";
import { buttonClass } from "./button";

const manager = Toast.createToastManager();

interface Options {
  tone?: "success" | "warning" | "error";
  action?: { label: string; onClick: () => void };
  /** A toast with the same id is replaced. */
  id?: string;
  /** In milliseconds; 0 stays until it is closed. */
  timeout?: number;
}

/** Shows a message, from anywhere in the browser, and returns its id. */
export function toast(message: string, { tone = "success", action, id, timeout }: Options = {}): string {
  const shown = manager.add({
    id,
    title: message,
    type: tone,
    timeout: timeout ?? (tone !== "success" || action ? 8_000 : 4_000),
    actionProps: action && {
      children: action.label,
      onClick() {
        manager.close(shown);
        action.onClick();
      },
    },
  });
  return shown;
}

export const withdrawToast = (id: string) => manager.close(id);

function List() {
  return Toast.useToastManager().toasts.map((shown) => (
    <Toast.Root
      key={shown.id}
      toast={shown}
      // This replaces Base UI's role of "dialog", because a toast asks for no response.
      role={shown.type === "error" ? "alert" : "status"}
      aria-modal={undefined}
      className="pointer-events-auto flex max-w-full items-center gap-2 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-popup data-ending-style:hidden data-limited:hidden"
    >
      {shown.type === "error" ? (
        <CircleAlert className="text-danger" />
      ) : shown.type === "warning" ? (
        <TriangleAlert className="text-warning" />
      ) : (
        <CircleCheck className="text-accent" />
      )}
      <div className="flex min-w-0 flex-1 items-center justify-end gap-x-4 max-sm:flex-wrap">
        <Toast.Title render={<p />} className="min-w-0 grow py-1 wrap-anywhere" />
        <Toast.Action className={buttonClass({ size: "sm" })} />
      </div>
      <Toast.Close
        aria-label="Dismiss"
        aria-hidden={false}
        className={buttonClass({ variant: "ghost", size: "sm" })}
      >
        <X className="size-3.5" />
      </Toast.Close>
    </Toast.Root>
  ));
}

export function Toasts() {
  return (
    <Toast.Provider toastManager={manager} limit={3}>
      <Toast.Portal>
        <Toast.Viewport className="pointer-events-none fixed inset-x-3 bottom-4 z-50 mx-auto flex max-w-lg flex-col-reverse items-center gap-2 outline-none">
          <List />
        </Toast.Viewport>
      </Toast.Portal>
    </Toast.Provider>
  );
}
