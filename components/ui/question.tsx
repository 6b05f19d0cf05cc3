"use client";

import { useSyncExternalStore } from "react";
import { Button } from "./button";
import { Dialog } from "./dialog";

interface Question {
  title: string;
  description: string;
  /** The label of the button that says yes. */
  confirm: string;
}

let open: (Question & { answer: (yes: boolean) => void }) | null = null;
const listeners = new Set<() => void>();

function show(question: typeof open): void {
  open = question;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * Asks for confirmation in a dialog, from anywhere in the browser. While one question is open, any other
 * resolves to false at once.
 */
export function ask(question: Question): Promise<boolean> {
  if (open) return Promise.resolve(false);
  return new Promise((resolve) => {
    show({
      ...question,
      answer(yes) {
        show(null);
        resolve(yes);
      },
    });
  });
}

export function Questions() {
  const question = useSyncExternalStore(
    subscribe,
    () => open,
    () => null,
  );
  if (!question) return null;
  const { title, description, confirm, answer } = question;
  return (
    <Dialog
      title={title}
      description={description}
      onClose={() => answer(false)}
      footer={
        // Cancel gets the focus, so that a key meant for the page can't say yes.
        <>
          <Button onClick={() => answer(false)}>Cancel</Button>
          <Button variant="primary" onClick={() => answer(true)}>
            {confirm}
          </Button>
        </>
      }
    />
  );
}
