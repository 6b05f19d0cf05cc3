import { type HTMLAttributes, useLayoutEffect, useRef } from "react";
import { styles } from "./styles";
import { useFromPage } from "./use-from-page";

const sheets = new WeakMap<Document, CSSStyleSheet>();

/**
 * Adds the widgets' styles to the element's document or shadow root. A constructed style sheet needs no set-up by
 * the host page, and no content security policy refuses it.
 */
function adoptStyles(element: HTMLElement) {
  const page = element.ownerDocument;
  const root = element.getRootNode() as Partial<DocumentOrShadowRoot>;
  if (!page.defaultView || !root.adoptedStyleSheets) return;
  let sheet = sheets.get(page);
  if (!sheet) {
    sheets.set(page, (sheet = new page.defaultView.CSSStyleSheet()));
    sheet.replaceSync(styles);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

interface Props extends HTMLAttributes<HTMLElement> {
  widget: string;
  as?: "div" | "nav";
}

/** A widget's outer element, with its styles. */
export function Frame({ widget, as: Tag = "div", className, nonce, children, ...attributes }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const serverHtml = useFromPage(() => false, true);
  useLayoutEffect(() => {
    if (element.current) adoptStyles(element.current);
  }, []);

  return (
    <Tag {...attributes} ref={element} className={className} data-espalier={widget}>
      {children}
      {/* React sends a style element that has an `href` only once for each page, but drops its nonce. So the
          `href` is given only when there is no nonce. */}
      {serverHtml && (
        <style
          suppressHydrationWarning
          {...(nonce ? { nonce } : { href: "espalier", precedence: "espalier" })}
        >
          {styles}
        </style>
      )}
    </Tag>
  );
}
