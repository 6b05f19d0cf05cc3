import { highlight } from "../model/highlight";

export const Highlighted = ({ text, query }: { text: string; query: string }) =>
  highlight(text, query).map((run, index) =>
    run.marked ? (
      <mark key={index} className="rounded-xs bg-warning-soft font-medium text-ink">
        {run.text}
      </mark>
    ) : (
      run.text
    ),
  );
