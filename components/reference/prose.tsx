/** The one piece of Markdown that the OpenAPI document uses: code between backticks. */
export function Prose({ text = "" }: { text?: string }) {
  return text.split("`").map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code key={index} className="font-mono text-xs text-ink">
        {part}
      </code>
    ),
  );
}
