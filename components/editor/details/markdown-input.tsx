import { Bold, Heading2, Italic, Link, List, ListOrdered } from "lucide-react";
import {
  type ComponentProps,
  createElement,
  type KeyboardEvent,
  lazy,
  Suspense,
  useEffect,
  useRef,
  useState,
} from "react";
import { Button, IconButton, Spinner, Textarea } from "@/components/ui";
import { matches } from "../model/keys";

// The renderer and the toolbar are loaded only for a tree that has a Markdown field.
const MarkdownPreview = lazy(() => import("./markdown-preview"));

const styles = [
  { style: "header-2", label: "Heading", icon: <Heading2 /> },
  { style: "bold", label: "Bold", icon: <Bold />, shortcut: "Mod+B" },
  { style: "italic", label: "Italic", icon: <Italic />, shortcut: "Mod+I" },
  { style: "link", label: "Link", icon: <Link /> },
  { style: "unordered-list", label: "List", icon: <List /> },
  { style: "ordered-list", label: "Numbered list", icon: <ListOrdered /> },
];

interface Props extends ComponentProps<"textarea"> {
  label: string;
  value: string;
  onBlur: () => void;
}

/** A text area with a toolbar and a preview. It counts as left only when the focus leaves all of them. */
export function MarkdownInput({ label, onBlur, onKeyDown, ...area }: Props) {
  const group = useRef<HTMLDivElement>(null);
  const [previewing, setPreviewing] = useState(false);
  useEffect(() => void import("@github/markdown-toolbar-element"), []);

  function onKey(event: KeyboardEvent<HTMLTextAreaElement>) {
    const chosen = styles.find(({ shortcut }) => shortcut && matches(event.nativeEvent, shortcut));
    if (!chosen) return onKeyDown?.(event);
    event.preventDefault();
    group.current?.querySelector<HTMLElement>(`[data-md-button=${chosen.style}]`)?.click();
  }

  const buttons = styles.map(({ style, ...look }) => (
    <IconButton
      key={style}
      {...look}
      size="sm"
      tabIndex={-1}
      data-md-button={style}
      onMouseDown={(event) => event.preventDefault()}
    />
  ));
  const shown = area.value || area.placeholder;
  return (
    <div
      ref={group}
      className="flex flex-col gap-1"
      // The toolbar drops the focus for an instant as it passes it on to its first button.
      onBlur={({ target, relatedTarget }) =>
        target.role === "toolbar" || group.current?.contains(relatedTarget) || onBlur()
      }
    >
      <div className="flex items-center">
        {!area.readOnly &&
          !previewing &&
          createElement(
            "markdown-toolbar",
            { for: area.id, role: "toolbar", "aria-label": "Formatting", className: "flex gap-0.5" },
            buttons,
          )}
        <Button
          size="sm"
          variant="ghost"
          className="ml-auto h-6!"
          aria-pressed={previewing}
          onClick={() => {
            onBlur();
            setPreviewing(!previewing);
          }}
        >
          Preview
        </Button>
      </div>
      <Textarea
        {...area}
        hidden={previewing}
        onKeyDown={onKey}
        className="field-sizing-content max-h-96 min-h-24"
      />
      {previewing && (
        <section aria-label={`Preview of ${label}`} className="min-h-24 rounded-md border px-2.5 py-1.5">
          <Suspense fallback={<Spinner />}>
            {shown ? <MarkdownPreview text={shown} /> : <p className="text-muted">Nothing to show yet.</p>}
          </Suspense>
        </section>
      )}
    </div>
  );
}
