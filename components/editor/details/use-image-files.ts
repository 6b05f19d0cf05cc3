import { type RefObject, useEffect, useEffectEvent, useState } from "react";

const [anyField, pane] = ["[data-image-field]", "[data-details]"];

/**
 * Takes the files that are dropped or pasted on an image field. The first such field of the details also takes those
 * that land anywhere else in them. Gives whether a file is being dragged over it.
 */
export function useImageFiles(own: RefObject<HTMLElement | null>, take: (file: File) => void): boolean {
  const [isOver, setOver] = useState(false);
  const onFile = useEffectEvent(take);
  useEffect(() => {
    function isMine(target: EventTarget | null): boolean {
      const within = target instanceof Element ? target : null;
      const field = within?.closest(anyField) ?? within?.closest(pane)?.querySelector(anyField);
      return field !== undefined && field !== null && field === own.current;
    }
    function receive(event: Event, data: DataTransfer | null, target: EventTarget | null) {
      const file = data?.files[0];
      if (!file || !isMine(target)) return;
      event.preventDefault();
      onFile(file);
    }
    const stop = new AbortController();
    const on = <Type extends keyof DocumentEventMap>(
      type: Type,
      listener: (event: DocumentEventMap[Type]) => void,
    ) => document.addEventListener(type, listener, { signal: stop.signal });

    on("dragover", (event) => {
      const isFile = event.dataTransfer?.types.includes("Files") === true && isMine(event.target);
      if (isFile) event.preventDefault();
      setOver(isFile);
    });
    on("dragleave", ({ relatedTarget }) => relatedTarget ?? setOver(false));
    on("drop", (event) => {
      setOver(false);
      receive(event, event.dataTransfer, event.target);
    });
    on("paste", (event) => {
      const focused = document.activeElement === document.body ? event.target : document.activeElement;
      // Office programs put a picture of the copied text beside the text itself.
      const isForText = focused instanceof Element && focused.matches("input, textarea");
      if (!(isForText && event.clipboardData?.types.includes("text/plain")))
        receive(event, event.clipboardData, focused);
    });
    return () => stop.abort();
  }, [own]);
  return isOver;
}
