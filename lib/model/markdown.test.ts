import { expect, test } from "vitest";
import { markdownToHtml } from "./markdown";

test("Markdown becomes HTML, with its links", () => {
  expect(
    markdownToHtml("## Care\n\n- **Water** it, or [ask](mailto:a@example.com), [see](/care?a=1&b)"),
  ).toBe(
    '<h2>Care</h2>\n<ul>\n<li><strong>Water</strong> it, or <a href="mailto:a@example.com">ask</a>, <a href="/care?a=1&amp;b">see</a></li>\n</ul>\n',
  );
});

test.each([
  "<script>alert(1)</script>",
  "<img src=x onerror=alert(1)>",
  "[a](javascript:alert(1))",
  "[a](JaVa&#83;cript&colon;alert(1))",
  "<javascript:alert(1)>",
  "![a](data:image/svg+xml;base64,AAAA)",
  "[a]\n\n[a]: vbscript:x",
])("%j stays text", (markdown) => expect(markdownToHtml(markdown).replace(/<\/?p>/g, "")).not.toContain("<"));

test("a quote can't end an attribute", () => {
  expect(markdownToHtml('![" onload="x](/a.png \'" onload="x\')')).not.toContain('" onload');
});

test("a short text can't make megabytes", () => {
  const repeated = `${"[a] ".repeat(2_500)}\n\n[a]: /${"x".repeat(9_000)}`;
  expect(markdownToHtml(repeated).length).toBeLessThan(100_000);
});
