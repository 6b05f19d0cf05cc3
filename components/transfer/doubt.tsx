import { Split } from "lucide-react";
import { useId } from "react";
import { Badge, buttonClass } from "@/components/ui";
import type { Choice } from "@/lib/model/import-report";
import { counted } from "@/lib/model/text";
import { Callout } from "./callout";

interface Props {
  choices: Choice[];
  onChoose: (choice: Choice) => void;
}

export function Doubt({ choices, onChoose }: Props) {
  const isOnly = choices.length === 1;
  return (
    <Callout
      icon={<Split />}
      title={isOnly ? "Is this the tree in the file?" : "Which tree does this file mean?"}
      description={
        isOnly
          ? "Its hierarchy is unclear. Choose this tree to see its preview, or correct what the columns are read as."
          : "It can be read in more than one way. Choose one to see its preview."
      }
    >
      <ul aria-label="Possible trees" className="grid grid-cols-[repeat(auto-fit,minmax(14rem,1fr))] gap-3">
        {choices.map((choice, i) => (
          <Candidate key={i} choice={choice} onChoose={() => onChoose(choice)} />
        ))}
      </ul>
    </Callout>
  );
}

function Candidate({ choice, onChoose }: { choice: Choice; onChoose: () => void }) {
  const { description, sample, categories, leftOut } = choice;
  const id = useId();
  return (
    <li className="relative flex min-w-0 flex-col gap-2 rounded-md border border-line-strong p-3 hover:border-accent">
      <p className="font-medium wrap-anywhere">{description}</p>
      <div id={id} className="flex flex-1 flex-col gap-2">
        <ul aria-label="Sample" className="flex-1">
          {sample.map(({ name, depth }, i) => (
            <li key={i} aria-level={depth + 1} className="flex leading-6">
              {Array.from({ length: Math.min(depth, 8) }, (_, level) => (
                <span key={level} className="mr-2.5 ml-1 shrink-0 border-l border-line-strong" />
              ))}
              <span dir="auto" className="truncate">
                {name}
              </span>
            </li>
          ))}
        </ul>
        <p className="flex min-h-5 flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
          {counted(categories, "category", "categories")}{" "}
          {leftOut > 0 && <Badge tone="warning">{counted(leftOut, "record")} left out</Badge>}
        </p>
      </div>
      <button
        type="button"
        aria-label={`Choose this tree: ${description}`}
        aria-describedby={id}
        onClick={onChoose}
        // The button reaches over its whole card.
        className={buttonClass({ size: "sm", className: "after:absolute after:inset-0" })}
      >
        Choose this tree
      </button>
    </li>
  );
}
