import { markdownToHtml } from "@/lib/model/markdown";

/** Shows the very HTML that the API gives. */
export default function MarkdownPreview({ text }: { text: string }) {
  return (
    <div
      dir="auto"
      className="rich-text"
      // A link is meant for the shop, and following it here would leave the editor.
      onClick={(event) => event.preventDefault()}
      dangerouslySetInnerHTML={{ __html: markdownToHtml(text) }}
    />
  );
}
