import { a as Key, l as Source, t as Categories } from "./memory-Ce1zl5kA.js";
//#region components/widgets/elements/attributes.d.ts
/** Turns an attribute's text into a prop. Throws what the text should have been. */
type Parse = (text: string) => unknown;
type Attributes = Record<string, Parse>;
//#endregion
//#region components/widgets/frame/host.d.ts
type Control = HTMLInputElement | HTMLSelectElement;
//#endregion
//#region components/widgets/elements/widget-element.d.ts
declare const Base: {
  new (): HTMLElement;
  prototype: HTMLElement;
};
/** A custom element that draws a widget in its shadow root. */
declare abstract class WidgetElement extends Base {
  #private;
  static options: Attributes;
  static get observedAttributes(): string[];
  /** Instead of a server: flat or nested rows, or a forest. */
  get categories(): Categories | undefined;
  set categories(categories: Categories | undefined);
  /** Instead of a server: any other way of reading a tree. */
  get source(): Source<Key> | undefined;
  set source(source: Source<Key> | undefined);
  get texts(): Partial<{
    placeholder: string;
    search: string;
    categories: string;
    loading: string;
    empty: string;
    noMatches: string;
    matches: string;
    failed: string;
    noRoot: string;
    retry: string;
    clear: string;
    unknown: string;
    required: string;
    notChosen: string;
    finishChoosing: string;
    remove: string;
    showAll: string;
    showFewer: string;
    count: string;
    overMax: string;
    tooLarge: string;
    noCode: string;
    tickedUnseen: string;
    untickedUnseen: string;
    usePicker: string;
    breadcrumbs: string;
    unfold: string;
  }> | undefined;
  set texts(texts: Partial<{
    placeholder: string;
    search: string;
    categories: string;
    loading: string;
    empty: string;
    noMatches: string;
    matches: string;
    failed: string;
    noRoot: string;
    retry: string;
    clear: string;
    unknown: string;
    required: string;
    notChosen: string;
    finishChoosing: string;
    remove: string;
    showAll: string;
    showFewer: string;
    count: string;
    overMax: string;
    tooLarge: string;
    noCode: string;
    tickedUnseen: string;
    untickedUnseen: string;
    usePicker: string;
    breadcrumbs: string;
    unfold: string;
  }> | undefined);
  /** Reads again what is shown, after the tree has changed. */
  refresh(): void;
  connectedCallback(): void;
  disconnectedCallback(): void;
  attributeChangedCallback(): void;
  protected onControl?(control: Control): void;
  /** Gives a React element. Typed loosely, so that the published types do not need those of React. */
  protected abstract draw(props: Record<string, unknown>): object;
  /** Draws at once, so that the form's values and validity are right as soon as a setter returns. */
  protected update(): void;
}
//#endregion
//#region components/widgets/elements/field-element.d.ts
/** A widget that takes part in its form as a built-in control does. The `value` attribute is its default. */
declare abstract class FieldElement extends WidgetElement {
  #private;
  static readonly formAssociated = true;
  static options: Attributes;
  /** A key for the widget: drawn afresh, it keeps no search text or waiting tick from before a reset. */
  protected resets: number;
  constructor();
  get name(): string;
  set name(name: string);
  get disabled(): boolean;
  set disabled(disabled: boolean);
  get required(): boolean;
  set required(required: boolean);
  get form(): HTMLFormElement | null;
  get labels(): NodeList;
  get validity(): ValidityState;
  get validationMessage(): string;
  get willValidate(): boolean;
  checkValidity(): boolean;
  reportValidity(): boolean;
  connectedCallback(): void;
  formDisabledCallback(disabled: boolean): void;
  formResetCallback(): void;
  formStateRestoreCallback(state: unknown): void;
  /** Whether it holds a list of values, not one. */
  protected abstract readonly multiple: boolean;
  protected get values(): string[];
  protected set values(values: readonly Key[]);
  /** Takes the user's choice. */
  protected commit(values: readonly Key[]): void;
  /** An id does not reach into a shadow root, so labels go in as their text. */
  protected fieldProps(props: Record<string, unknown>): {
    name: undefined;
    disabled: boolean;
    "aria-label": string | undefined;
    "aria-labelledby": undefined;
    "aria-describedby": undefined;
  };
  protected update(): void;
  protected onControl(control: Control): void;
}
//#endregion
//#region components/widgets/elements/elements.d.ts
type Props = Record<string, unknown>;
declare abstract class SingleElement extends FieldElement {
  static options: Attributes;
  protected readonly multiple = false;
  /** An id or code, or an empty string for none. */
  get value(): string;
  set value(value: Key | null | undefined);
  protected singleProps(props: Props): {
    value: string;
    onChange: (value: Key | null) => void;
    name: undefined;
    disabled: boolean;
    "aria-label": string | undefined;
    "aria-labelledby": undefined;
    "aria-describedby": undefined;
  };
}
declare class SelectElement extends SingleElement {
  static options: Attributes;
  protected draw(props: Props): object;
}
declare class PickerElement extends SingleElement {
  static options: Attributes;
  protected draw(props: Props): object;
}
declare class CheckboxTreeElement extends FieldElement {
  static options: Attributes;
  protected readonly multiple = true;
  /** Ids or codes. It can also be set to the text that the attribute takes. */
  get value(): string[];
  set value(value: readonly Key[] | Key | null | undefined);
  protected draw(props: Props): object;
}
declare class BreadcrumbsElement extends WidgetElement {
  static options: Attributes;
  get value(): string;
  set value(value: Key | null | undefined);
  protected draw(props: Props): object;
}
//#endregion
//#region components/widgets/elements/index.d.ts
declare global {
  interface HTMLElementTagNameMap {
    "espalier-select": SelectElement;
    "espalier-picker": PickerElement;
    "espalier-checkbox-tree": CheckboxTreeElement;
    "espalier-breadcrumbs": BreadcrumbsElement;
  }
}
//#endregion
export { type BreadcrumbsElement, type CheckboxTreeElement, type PickerElement, type SelectElement };