"use client";

import { Menu as Base } from "@base-ui/react/menu";
import { Check, ChevronRight } from "lucide-react";
import Link from "next/link";
import { type ReactElement, type ReactNode, useRef } from "react";
import { cx } from "./cx";
import { Kbd } from "./kbd";

const row =
  "flex h-7 cursor-default items-center gap-2 rounded-md px-2 outline-none select-none data-disabled:opacity-50 data-highlighted:bg-hover pointer-coarse:h-9";

type PopupProps = Pick<Base.Positioner.Props, "align" | "side" | "anchor" | "collisionAvoidance"> &
  Pick<Base.Popup.Props, "finalFocus" | "aria-label"> & { children: ReactNode };

function Popup({ align, side, anchor, collisionAvoidance, ...popup }: PopupProps) {
  return (
    <Base.Portal>
      <Base.Positioner
        align={align}
        side={side}
        anchor={anchor}
        collisionAvoidance={collisionAvoidance}
        sideOffset={4}
        className="z-50 outline-none"
      >
        <Base.Popup
          className="max-h-(--available-height) max-w-(--available-width) min-w-48 overflow-y-auto rounded-lg border bg-raised p-1 shadow-popup outline-none"
          {...popup}
        />
      </Base.Positioner>
    </Base.Portal>
  );
}

interface MenuProps extends PopupProps {
  /** A `Button` or `IconButton` that opens the menu. Without a trigger, give `open` and an `anchor`. */
  trigger?: ReactElement;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
}

export function Menu({ trigger, open, onOpenChange, align = "end", ...popup }: MenuProps) {
  return (
    <Base.Root open={open} onOpenChange={onOpenChange}>
      {trigger && <Base.Trigger render={trigger} />}
      <Popup align={align} {...popup} />
    </Base.Root>
  );
}

interface ItemProps {
  icon?: ReactNode;
  shortcut?: string;
  danger?: boolean;
  disabled?: boolean;
  href?: string;
  onClick?: () => void;
  children: ReactNode;
}

export function MenuItem({ icon, shortcut, danger, href, children, ...rest }: ItemProps) {
  return (
    <Base.Item
      render={href === undefined ? undefined : <Link href={href} prefetch={false} />}
      className={cx(row, danger && "text-danger")}
      {...rest}
    >
      {icon && <span className={danger ? undefined : "text-muted"}>{icon}</span>}
      <span className="flex-1 truncate">{children}</span>
      {shortcut && (
        <span aria-hidden className="ml-4 flex pointer-coarse:hidden">
          <Kbd>{shortcut}</Kbd>
        </span>
      )}
    </Base.Item>
  );
}

export function Submenu({ label, icon, children }: { label: string; icon?: ReactNode; children: ReactNode }) {
  const trigger = useRef<HTMLElement>(null);
  return (
    <Base.SubmenuRoot>
      <Base.SubmenuTrigger ref={trigger} className={row}>
        {icon && <span className="text-muted">{icon}</span>}
        <span className="flex-1 truncate">{label}</span>
        <ChevronRight className="size-3.5 text-muted" />
      </Base.SubmenuTrigger>
      {/* If the whole menu has closed, the submenu's trigger is gone, and the submenu must then
          leave the focus alone. */}
      <Popup finalFocus={() => trigger.current ?? false}>{children}</Popup>
    </Base.SubmenuRoot>
  );
}

interface MenuChoicesProps<Value> {
  value: Value;
  onChange: (value: Value) => void;
  options: { value: Value; label: string }[];
}

export function MenuChoices<Value extends string>({ value, onChange, options }: MenuChoicesProps<Value>) {
  return (
    <Base.RadioGroup value={value} onValueChange={onChange}>
      {options.map((option) => (
        <Base.RadioItem key={option.value} value={option.value} closeOnClick className={row}>
          <span className="flex-1 truncate">{option.label}</span>
          <Base.RadioItemIndicator className="text-accent">
            <Check />
          </Base.RadioItemIndicator>
        </Base.RadioItem>
      ))}
    </Base.RadioGroup>
  );
}

interface CheckboxProps extends Pick<Base.CheckboxItem.Props, "checked" | "closeOnClick"> {
  onChange: (checked: boolean) => void;
  children: ReactNode;
}

export const MenuCheckbox = ({ onChange, children, ...rest }: CheckboxProps) => (
  <Base.CheckboxItem onCheckedChange={onChange} className={row} {...rest}>
    <span className="size-4 text-accent">
      <Base.CheckboxItemIndicator>
        <Check />
      </Base.CheckboxItemIndicator>
    </span>
    <span className="flex-1 truncate">{children}</span>
  </Base.CheckboxItem>
);

export const MenuSeparator = () => <Base.Separator className="-mx-1 my-1 border-t" />;
