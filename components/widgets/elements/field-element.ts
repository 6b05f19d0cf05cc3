import { labelText } from "../field/use-field";
import type { Control } from "../frame/host";
import type { Key } from "../source/source";
import { type Attributes, flag, list, text } from "./attributes";
import { WidgetElement } from "./widget-element";

/** A widget that takes part in its form as a built-in control does. The `value` attribute is its default. */
export abstract class FieldElement extends WidgetElement {
  static readonly formAssociated = true;
  static override options: Attributes = {
    ...WidgetElement.options,
    name: text,
    value: text,
    required: () => true,
    placeholder: text,
    "hidden-branches": list,
    "disabled-branches": list,
    "aria-labelledby": text,
    "aria-describedby": text,
    "aria-invalid": flag,
  };

  readonly #internals = this.attachInternals();
  /** Null until the user or a script sets a value. */
  #chosen: string[] | null = null;
  #disabled = false;
  /**
   * The number of form resets, used as the widget's React key. A reset thus remounts the widget, which drops its
   * search text and any tick that is still waiting.
   */
  protected resets = 0;

  constructor() {
    super();
    // Typing a search does not change the value, so the inner `input` events must not reach the page.
    this.shadowRoot?.addEventListener("input", (event) => event.stopPropagation());
    this.addEventListener("keydown", (event) => this.#submitOnEnter(event));
    // No event tells an element that its label has been added or reworded, so the label is read again on focus.
    this.addEventListener("focusin", () => queueMicrotask(() => this.update()));
  }

  get name() {
    return this.getAttribute("name") ?? "";
  }
  set name(name) {
    this.setAttribute("name", name);
  }

  get disabled() {
    return this.hasAttribute("disabled");
  }
  set disabled(disabled) {
    this.toggleAttribute("disabled", disabled);
  }

  get required() {
    return this.hasAttribute("required");
  }
  set required(required) {
    this.toggleAttribute("required", required);
  }

  get form() {
    return this.#internals.form;
  }
  get labels() {
    return this.#internals.labels;
  }
  get validity() {
    return this.#internals.validity;
  }
  get validationMessage() {
    return this.#internals.validationMessage;
  }
  get willValidate() {
    return this.#internals.willValidate;
  }
  checkValidity() {
    return this.#internals.checkValidity();
  }
  reportValidity() {
    return this.#internals.reportValidity();
  }

  override connectedCallback() {
    super.connectedCallback();
    // The element's label may be further down the page, and not parsed yet.
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => this.update());
    if (this.autofocus && document.activeElement === document.body) this.focus();
  }

  formDisabledCallback(disabled: boolean) {
    this.#disabled = disabled;
    this.update();
  }

  formResetCallback() {
    this.#chosen = null;
    this.resets++;
    this.update();
  }

  formStateRestoreCallback(state: unknown) {
    if (typeof state === "string") this.values = list(state);
  }

  /** Whether it holds a list of values, not one. */
  protected abstract readonly multiple: boolean;

  protected get values(): string[] {
    const initial = this.getAttribute("value") ?? "";
    return this.#chosen ?? (this.multiple ? list(initial) : [initial].filter(Boolean));
  }
  protected set values(values: readonly Key[]) {
    this.#chosen = [...new Set(values.map(String).filter(Boolean))];
    this.update();
  }

  /** Sets the values that the user chose, and fires `input` and `change` as a built-in control does. */
  protected commit(values: readonly Key[]) {
    this.values = values;
    this.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    this.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /**
   * The props for the widget inside. An id reference does not reach into a shadow root, so
   * labels are passed as text.
   */
  protected fieldProps(props: Record<string, unknown>) {
    const labelledBy = labelText(this.#referredBy("aria-labelledby"), this);
    return {
      ...props,
      name: undefined,
      disabled: this.#disabled,
      "aria-label":
        labelledBy || (this.getAttribute("aria-label") ?? labelText(this.labels, this)) || undefined,
      "aria-labelledby": undefined,
      "aria-describedby": undefined,
    };
  }

  protected override update() {
    const { name, values } = this;
    const entries = new FormData();
    if (name) for (const value of this.multiple || values.length ? values : [""]) entries.append(name, value);
    // An untouched field saves no state for the browser to restore, so a page that comes back with another default
    // shows the new default.
    this.#internals.setFormValue(entries, this.#chosen && JSON.stringify(values));
    super.update();
  }

  protected override onControl(control: Control) {
    const message = control.validationMessage;
    const valueMissing = !!message && this.required && !this.values.length;
    this.#internals.setValidity({ valueMissing, customError: !!message && !valueMissing }, message, control);
    const notes = this.#referredBy("aria-describedby");
    const path = control.parentElement?.querySelector("[part=path]");
    if (notes.length) control.ariaDescribedByElements = path ? [path, ...notes] : notes;
  }

  #referredBy(attribute: string) {
    const root = this.getRootNode() as Document | ShadowRoot;
    return (this.getAttribute(attribute)?.split(/\s+/) ?? []).flatMap((id) => root.getElementById(id) ?? []);
  }

  /** Submits the form on Enter. The browser does not, because the input in the shadow root belongs to no form. */
  #submitOnEnter(event: KeyboardEvent) {
    const { form } = this;
    const fromInput = event.composedPath()[0] instanceof HTMLInputElement;
    if (event.key !== "Enter" || event.defaultPrevented || event.isComposing || !fromInput || !form) return;
    const button = [...form.elements].find((element) =>
      element.matches(":is(button:not([type]), [type=submit])"),
    );
    if (button instanceof HTMLElement) button.click();
    else form.requestSubmit();
  }
}
