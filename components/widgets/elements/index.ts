// Importing this module defines the four elements.
import { BreadcrumbsElement, CheckboxTreeElement, PickerElement, SelectElement } from "./elements";

export type { BreadcrumbsElement, CheckboxTreeElement, PickerElement, SelectElement };

declare global {
  interface HTMLElementTagNameMap {
    "espalier-select": SelectElement;
    "espalier-picker": PickerElement;
    "espalier-checkbox-tree": CheckboxTreeElement;
    "espalier-breadcrumbs": BreadcrumbsElement;
  }
}

const elements = {
  "espalier-select": SelectElement,
  "espalier-picker": PickerElement,
  "espalier-checkbox-tree": CheckboxTreeElement,
  "espalier-breadcrumbs": BreadcrumbsElement,
};

// A server has no registry, and a page may load the script twice.
if (typeof customElements !== "undefined") {
  for (const [tag, element] of Object.entries(elements)) {
    if (!customElements.get(tag)) customElements.define(tag, element);
  }
}
