import { type ChangeEvent, type KeyboardEvent, type ReactNode, useEffect } from "react";
import { Button, Field, Input, Textarea } from "@/components/ui";
import type { Category } from "@/lib/model/answers";
import type { Text } from "../model/texts";
import { slotKey, typeOver } from "../store/slots";
import { useStore } from "../store/use-store";
import { typedTexts, useTypedText } from "../store/use-typed-texts";
import { ChoiceInput } from "./choice-input";
import { useEditor } from "./context";
import { FallbackBadge } from "./language-badges";
import { MarkdownInput } from "./markdown-input";

interface Props {
  category: Category;
  text: Text;
  /**
   * `prose` and `markdown` take Enter as a new line. `wrapping` saves on Enter, but shows all the lines that it holds.
   */
  shape?: "line" | "wrapping" | "prose" | "markdown";
  inputMode?: "decimal" | "url";
  aside?: ReactNode;
  hint?: ReactNode;
}

/** Saves its typed text on Enter, when the focus leaves, and when the field is unmounted. */
export function TextField({ category, text, shape = "line", inputMode, aside, hint }: Props) {
  const store = useStore();
  const { canEdit, locale } = useEditor();
  const key = slotKey(store.keyOf(category.id), locale, text.name);
  const typed = useTypedText(key);
  useEffect(() => () => void typedTexts.save(key), [key]);

  const control = {
    value: typed?.text ?? text.stored,
    placeholder: text.standIn,
    readOnly: !canEdit,
    dir: "auto",
    autoComplete: "off",
    inputMode,
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>) {
      typeOver(store, category, locale, text, target.value);
    },
    onBlur: () => void typedTexts.save(key),
    onKeyDown(event: KeyboardEvent) {
      if (event.nativeEvent.isComposing) return;
      const hasLines = shape === "prose" || shape === "markdown";
      if (event.key === "Enter" && (hasLines ? event.ctrlKey || event.metaKey : !event.shiftKey)) {
        event.preventDefault();
        void typedTexts.save(key);
      }
      if (event.key === "Escape" && typed && shape === "line") {
        event.stopPropagation();
        typedTexts.discard(key);
      }
    },
  };

  return (
    <div className="flex flex-col gap-1.5">
      <Field
        label={text.label}
        error={typed?.problem?.message}
        hint={hint}
        aside={text.isFallback && !typed ? <FallbackBadge /> : aside}
      >
        {text.choices ? (
          <ChoiceInput key={key} choices={text.choices} {...control} />
        ) : shape === "line" ? (
          <Input key={key} {...control} />
        ) : shape === "markdown" ? (
          ({ id }) => <MarkdownInput key={key} id={id} label={text.label} {...control} />
        ) : (
          <Textarea
            key={key}
            {...control}
            rows={shape === "prose" ? 3 : 1}
            className={`field-sizing-content max-h-64 ${shape === "prose" ? "min-h-18" : "min-h-8 resize-none"}`}
          />
        )}
      </Field>
      {typed?.problem?.retriable && (
        <div className="flex flex-wrap gap-2">
          <Button size="sm" onClick={() => void typedTexts.retry(key)}>
            Try again
          </Button>
          <Button size="sm" onClick={() => typedTexts.discard(key)}>
            Discard
          </Button>
        </div>
      )}
      {typed?.problem?.conflict && (
        <div className="flex flex-col gap-2 rounded-md border bg-subtle p-2.5">
          <p className="wrap-anywhere whitespace-pre-wrap">
            <span className="block text-xs text-muted">Their version</span>
            {text.stored || <i>Empty</i>}
          </p>
          <div className="flex flex-wrap gap-2">
            <Button size="sm" variant="primary" onClick={() => void typedTexts.overwrite(key, text.stored)}>
              Keep mine
            </Button>
            <Button size="sm" onClick={() => typedTexts.discard(key)}>
              Use theirs
            </Button>
          </div>
        </div>
      )}
    </div>
  );
}
