import { Button, CopyButton, Notice } from "@/components/ui";
import { slotKey } from "../store/slots";
import { typedTexts, useTypedTexts } from "../store/use-typed-texts";
import { useEditor } from "./context";

/**
 * Shows typed text that was refused and whose field is no longer on screen. Its category may even be gone, so there
 * is a button to copy the text.
 */
export function Unsaved({ shownId }: { shownId?: number }) {
  const { tree, locale, keyOf, reveal } = useEditor();
  const onScreen = (key: string) =>
    shownId !== undefined && key.startsWith(slotKey(keyOf(shownId), locale, ""));
  const stranded = [...useTypedTexts().values()].filter(
    ({ slot, problem }) => problem && slot.treeId === tree.id && !onScreen(slot.key),
  );
  return stranded.map(({ slot, text, problem }) => (
    <Notice key={slot.key} tone="warning" className="mx-4 mt-4 shrink-0">
      <p className="font-medium">{slot.title} was not saved</p>
      <p>{problem?.message}</p>
      <p dir="auto" className="my-1.5 line-clamp-4 whitespace-pre-wrap text-ink">
        {text}
      </p>
      <div className="flex items-center gap-1.5">
        <Button size="sm" onClick={() => reveal(slot.categoryId, slot.locale)}>
          Go there
        </Button>
        <Button size="sm" onClick={() => typedTexts.discard(slot.key)}>
          Discard
        </Button>
        {text && <CopyButton text={text} label="Copy the text" />}
      </div>
    </Notice>
  ));
}
