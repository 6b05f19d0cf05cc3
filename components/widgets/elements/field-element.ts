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
  /** A key for the widget: drawn afresh, it keeps no search text or waiting tick from before a reset. */
  protected resets = 0;

  constructor() {
    super();
    // Typing a search changes no value.
    this.shadowRoot?.addEventListener("input", (event) => event.stopPropagation());
    this.addEventListener("keydown", (event) => this.#submitOnEnter(event));
    // Nothing tells an element that a label has been added or reworded.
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
    // Its label may be further down the page.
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

  /** Takes the user's choice. */
  protected commit(values: readonly Key[]) {
    this.values = values;
    this.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
    this.dispatchEvent(new Event("change", { bubbles: true }));
  }

  /** An id does not reach into a shadow root, so labels go in as their text. */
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
    // An untouched field leaves no state, so that a page that comes back with another default shows that.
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

  /** The input inside has no form of its own to do this. */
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
