// Importing this module defines the four elements.
import {
  type BreadcrumbsElement,
  type CheckboxTreeElement,
  elements,
  type PickerElement,
  type SelectElement,
} from "./elements";

export type { BreadcrumbsElement, CheckboxTreeElement, PickerElement, SelectElement };

declare global {
  interface HTMLElementTagNameMap {
    "espalier-select": SelectElement;
    "espalier-picker": PickerElement;
    "espalier-checkbox-tree": CheckboxTreeElement;
    "espalier-breadcrumbs": BreadcrumbsElement;
  }
}

// A server has no `customElements`, and a page may load the script twice.
if (typeof customElements !== "undefined") {
  for (const [tag, element] of Object.entries(elements)) {
    if (!customElements.get(tag)) customElements.define(tag, element);
  }
}
