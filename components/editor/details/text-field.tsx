import { type ChangeEvent, type KeyboardEvent, type ReactNode, useEffect } from "react";
import { Button, Field, Input, Textarea } from "@/components/ui";
import type { Category } from "@/lib/model/answers";
import type { Slot } from "../store/typed-texts";
import { typedTexts, useTypedTexts } from "../store/use-typed-texts";
import { useEditor } from "./context";
import { FallbackBadge } from "./language-badges";
import { MarkdownInput } from "./markdown-input";
import type { Text } from "./texts";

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

// After a rename, the server may change the slug to follow the name. Until the new slug is read, the one on screen
// is out of date through the person's own edit, so an edit of the slug skips the check for a conflict.
const slugLag = 3_000;
const slugUnsureUntil = new Map<number, number>();

export const slotKey = (categoryId: number, locale: string, name: string) =>
  `${categoryId} ${locale} ${name}`;

function useSlot(category: Category, text: Text): Slot {
  const { tree, locale, keyOf, send } = useEditor();
  const { id } = category;
  return {
    key: slotKey(keyOf(id), locale, text.name),
    treeId: tree.id,
    categoryId: id,
    locale,
    title: `${text.label} of ${category.name}`,
    parse: text.parse,
    async send(values, seen) {
      const parsed = seen === null ? undefined : text.parse(seen);
      const expected = typeof parsed === "string" ? undefined : parsed;
      if (text.name === "name") slugUnsureUntil.set(id, Infinity);
      const outcome = await send([{ type: "update", id, locale, ...values, expected }], {
        quiet: true,
        refuseOnFailure: true,
      });
      if (text.name === "name") slugUnsureUntil.set(id, Date.now() + slugLag);
      return outcome;
    },
  };
}

/** Saves its typed text on Enter, when the focus leaves, and when the field is unmounted. */
export function TextField({ category, text, shape = "line", inputMode, aside, hint }: Props) {
  const { canEdit } = useEditor();
  const slot = useSlot(category, text);
  const { key } = slot;
  const typed = useTypedTexts().get(key);
  useEffect(() => () => void typedTexts.save(key), [key]);

  const control = {
    value: typed?.text ?? text.stored,
    placeholder: text.standIn,
    readOnly: !canEdit,
    dir: "auto",
    autoComplete: "off",
    inputMode,
    onChange({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) {
      const unsure = text.name === "slug" && Date.now() < (slugUnsureUntil.get(category.id) ?? 0);
      typedTexts.type(slot, target.value, unsure ? null : text.stored);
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
        {shape === "line" ? (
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
