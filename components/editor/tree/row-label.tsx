import { ChevronRight, EyeOff } from "lucide-react";
import type { ComponentProps } from "react";
import { cx } from "@/components/ui";
import type { Category } from "@/lib/model/answers";
import { Highlighted } from "./highlighted";

/** `expanded` is undefined for a leaf, which gets only the room. */
export const Chevron = ({
  expanded,
  ...props
}: { expanded: boolean | undefined } & ComponentProps<"span">) => (
  <span
    data-chevron
    className="relative -ml-2 mr-0.5 grid h-full w-7 shrink-0 place-items-center pl-2 text-muted hover:text-ink"
    {...props}
  >
    {expanded !== undefined && (
      <ChevronRight className={cx("size-3.5 motion-safe:transition-transform", expanded && "rotate-90")} />
    )}
  </span>
);

interface Props {
  category: Category;
  highlight?: string;
  /** The synonym by which a search found the category. */
  synonym?: string;
  context?: boolean;
  leaving?: boolean;
  /** Whether an ancestor is hidden. */
  underHidden?: boolean;
}

/** A category's name, whether it is hidden, and its number of children. */
export function RowLabel({
  category: { name, fallback, visible, childrenCount },
  highlight,
  synonym,
  context,
  leaving,
  underHidden,
}: Props) {
  const untranslated = fallback.includes("name");
  return (
    <>
      <span
        data-name
        dir="auto"
        title={name.length > 40 ? name : undefined}
        className={cx(
          "truncate pr-0.5",
          (context || untranslated || leaving) && "text-muted",
          untranslated && "italic",
          leaving && "underline decoration-dashed decoration-1 underline-offset-4",
        )}
      >
        {highlight ? <Highlighted text={name} query={highlight} /> : name}
      </span>
      {synonym && (
        <span className="ml-1.5 truncate text-muted">
          also{" "}
          <bdi>
            <Highlighted text={synonym} query={highlight ?? ""} />
          </bdi>
        </span>
      )}
      {(!visible || underHidden) && (
        <span title={visible ? "Inside a hidden branch" : "Hidden"} className="ml-1.5">
          <EyeOff className={cx("size-3.5 text-muted", visible && "opacity-45")} />
        </span>
      )}
      {childrenCount > 0 && (
        <span
          data-count={childrenCount.toLocaleString("en")}
          className="ml-1.5 text-xs text-muted tabular-nums before:content-[attr(data-count)]"
        />
      )}
    </>
  );
}
