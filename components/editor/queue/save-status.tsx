import { Check, CloudOff } from "lucide-react";
import { Spinner } from "@/components/ui";
import { useView } from "../store/use-store";

const looks = {
  saved: { icon: <Check />, text: "All changes saved", colour: "text-muted" },
  saving: { icon: <Spinner />, text: "Saving…", colour: "text-muted" },
  waiting: { icon: <Spinner />, text: "Loading…", colour: "text-muted" },
  stuck: { icon: <CloudOff />, text: "Offline…", colour: "text-warning" },
};

export function SaveStatus() {
  const state = useView(({ saving, waiting, trouble }) =>
    trouble && trouble !== "busy" ? "stuck" : saving ? "saving" : waiting ? "waiting" : "saved",
  );
  const { icon, text, colour } = looks[state];
  return (
    // Not live: it would speak over the announcement of every move.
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
