"use client";

import { Dialog as Base } from "@base-ui/react/dialog";
import { X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { buttonClass } from "./button";
import { cx } from "./cx";

interface Props extends Pick<Base.Popup.Props, "initialFocus" | "finalFocus"> {
  /** Open by default, for a dialog that is rendered only while it is wanted. */
  open?: boolean;
  onClose: () => void;
  title: ReactNode;
  description?: ReactNode;
  /** Buttons, the main one last. */
  footer?: ReactNode;
  /** Makes the body and footer a form, so that Enter presses the `type="submit"` button. */
  onSubmit?: (data: FormData) => void;
  children?: ReactNode;
}

const controls = ":is(input:not([type=hidden], [type=radio]:not(:checked)), textarea, select):enabled";

function Frame(props: Props & { place: string; shape: string; bodyClass: string }) {
  const { open = true, onClose, title, description, footer, onSubmit, children } = props;
  const popup = useRef<HTMLDivElement>(null);
  const column = "flex min-h-0 flex-1 flex-col";
  const content = (
    <>
      {children && <div className={cx(column, "overflow-y-auto", props.bodyClass)}>{children}</div>}
      {footer && (
        <div className="flex flex-wrap justify-end gap-2 border-t bg-subtle px-5 py-3">{footer}</div>
      )}
    </>
  );
  return (
    <Base.Root open={open} onOpenChange={(stays) => stays || onClose()}>
      <Base.Portal>
        <Base.Backdrop className="fixed inset-0 z-40 bg-scrim" />
        <Base.Viewport className={cx("fixed inset-0 z-40 flex", props.place)}>
          <Base.Popup
            ref={popup}
            initialFocus={
              props.initialFocus ?? (() => popup.current?.querySelector<HTMLElement>(controls) ?? true)
            }
            finalFocus={props.finalFocus}
            className={cx(
              "relative flex w-full flex-col overflow-hidden bg-surface shadow-popup outline-none",
              props.shape,
            )}
          >
            <div className="pt-4 pr-12 pb-3 pl-5 wrap-anywhere">
              <Base.Title className="text-lg font-semibold tracking-tight">{title}</Base.Title>
              {description && <Base.Description className="mt-1 text-muted">{description}</Base.Description>}
            </div>
            {onSubmit ? (
              <form
                noValidate
                className={column}
                onSubmit={(event) => {
                  event.preventDefault();
                  event.stopPropagation();
                  onSubmit(new FormData(event.currentTarget));
                }}
              >
                {content}
              </form>
            ) : (
              content
            )}
            <Base.Close
              aria-label="Close"
              className={buttonClass({ variant: "ghost", size: "sm", className: "absolute top-3.5 right-3" })}
            >
              <X />
            </Base.Close>
          </Base.Popup>
        </Base.Viewport>
      </Base.Portal>
    </Base.Root>
  );
}

const padded = "gap-4 px-5 pt-1 pb-5";

export function Dialog({ wide, ...props }: Props & { wide?: boolean }) {
  return (
    <Frame
      place="items-start justify-center p-3 sm:py-[10vh]"
      shape={cx("max-h-full rounded-xl border", wide ? "max-w-2xl" : "max-w-md")}
      bodyClass={padded}
      {...props}
    />
  );
}

/** A dialog at the right edge of the window, or at the bottom on a phone. `flush` leaves the padding to its content. */
export function Sheet({ flush, ...props }: Props & { flush?: boolean }) {
  return (
    <Frame
      place="items-end justify-end"
      shape="h-[92%] max-sm:rounded-t-xl max-sm:border-t sm:h-full sm:max-w-lg sm:border-l"
      bodyClass={flush ? "" : padded}
      {...props}
    />
  );
}
