import { Check, CircleAlert, CloudOff, Pencil } from "lucide-react";
import { Spinner } from "@/components/ui";
import { hasUnsavedName } from "../actions/naming";
import type { TypedText } from "../store/typed-texts";
import { useView } from "../store/use-store";
import { useTypedTexts } from "../store/use-typed-texts";
import type { View } from "../store/view";

const looks = {
  saved: { icon: <Check />, text: "All changes saved", colour: "text-muted" },
  saving: { icon: <Spinner />, text: "Saving…", colour: "text-muted" },
  waiting: { icon: <Spinner />, text: "Loading…", colour: "text-muted" },
  stuck: { icon: <CloudOff />, text: "Offline…", colour: "text-warning" },
  typed: { icon: <Pencil />, text: "Unsaved text", colour: "text-muted" },
  refused: { icon: <CircleAlert />, text: "Unsaved text", colour: "text-danger" },
  failed: { icon: <CircleAlert />, text: "Not saved", colour: "text-danger" },
};

function stateOf(view: View, allTexts: Iterable<TypedText>): keyof typeof looks {
  const texts = [...allTexts].filter(({ slot }) => slot.treeId === view.tree.id);
  if (view.trouble && view.trouble !== "busy") return "stuck";
  if (view.saving || view.uploads > 0) return "saving";
  if (view.failed.length) return "failed";
  if (view.waiting) return "waiting";
  if (view.naming?.problem || texts.some(({ problem }) => problem)) return "refused";
  const typed = hasUnsavedName(view) || view.typingParent || texts.some(({ text, seen }) => text !== seen);
  return typed ? "typed" : "saved";
}

export function SaveStatus() {
  const texts = useTypedTexts();
  const state = useView((view) => stateOf(view, texts.values()));
  const { icon, text, colour } = looks[state];
  return (
    // `aria-live` is off, because a screen reader would speak the status over the announcement of every move.
    <div
      role="status"
      aria-label="Save status"
      aria-live="off"
      className={`flex items-center gap-1.5 ${colour}`}
    >
      {icon}
      <span className="text-xs whitespace-nowrap max-lg:sr-only">{text}</span>
    </div>
  );
}
