import type { ReactNode } from "react";
import { createRoot, type Root } from "react-dom/client";
import { type Control, Host } from "../frame/host";
import type { Categories } from "../source/memory";
import type { Source } from "../source/source";
import type { Texts } from "../texts";
import { type Attributes, oneOf, readAttributes, record, text, word } from "./attributes";

// `Object` stands in for `HTMLElement` so that a server, which has no DOM, can import a module that uses the elements.
const Base = typeof HTMLElement === "undefined" ? (Object as unknown as typeof HTMLElement) : HTMLElement;

let made = 0;

/** A custom element that draws a widget in its shadow root. */
export abstract class WidgetElement extends Base {
  static options: Attributes = {
    server: word,
    tree: word,
    locale: word,
    version: text,
    root: word,
    "value-by": oneOf("id", "code"),
    texts: record,
    "aria-label": text,
  };

  static get observedAttributes() {
    return Object.keys(this.options);
  }

  readonly #shadow = this.attachShadow({
    mode: "open",
    delegatesFocus: "formAssociated" in this.constructor,
  });
  readonly #host = {
    idPrefix: `espalier${++made}`,
    onControl: (control: Control) => this.onControl?.(control),
    form: () => ("form" in this && this.form instanceof HTMLFormElement ? this.form : null),
  };
  readonly #reported = new Set<string>();
  #data: { categories?: Categories; source?: Source; texts?: Partial<Texts> } = {};
  #root: Root | undefined;
  #refreshes = 0;

  /** Instead of a server: flat or nested rows, or a forest. */
  get categories() {
    return this.#data.categories;
  }
  set categories(categories) {
    this.#data = { ...this.#data, categories };
    this.update();
  }

  /** Instead of a server: any other way of reading a tree. */
  get source() {
    return this.#data.source;
  }
  set source(source) {
    this.#data = { ...this.#data, source };
    this.update();
  }

  get texts() {
    return this.#data.texts;
  }
  set texts(texts) {
    this.#data = { ...this.#data, texts };
    this.update();
  }

  /** Reads again what is shown, after the tree has changed. */
  refresh() {
    this.#refreshes++;
    this.update();
  }

  connectedCallback() {
    // A property that a script set before the element was defined hides the class's accessor. It is deleted and set
    // again, this time through the accessor.
    for (const name of ["categories", "source", "texts", "value", "name", "disabled", "required"]) {
      if (!Object.hasOwn(this, name)) continue;
      const early: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, early);
    }
    this.#root ??= createRoot(this.#shadow);
    this.update();
  }

  disconnectedCallback() {
    this.#root?.unmount();
    this.#root = undefined;
  }

  attributeChangedCallback() {
    this.update();
  }

  protected onControl?(control: Control): void;

  /** Gives a React element. Typed loosely, so that the published types do not need those of React. */
  protected abstract draw(props: Record<string, unknown>): object;

  /** Draws at once, so that the form's values and validity are right as soon as a setter returns. */
  protected update() {
    if (!this.#root) return;
    const { props, mistakes } = readAttributes(this, (this.constructor as typeof WidgetElement).options);
    for (const mistake of mistakes) {
      if (!this.#reported.has(mistake)) console.error(mistake);
      this.#reported.add(mistake);
    }
    const { categories, source, texts } = this.#data;
    const placeholder = props.placeholder === undefined ? {} : { placeholder: props.placeholder };
    const widget = this.draw({
      ...props,
      categories,
      source,
      texts: { ...(props.texts as object), ...placeholder, ...texts },
      version: `${this.getAttribute("version") ?? ""} ${this.#refreshes}`,
    });
    this.#root.render(<Host.Provider value={this.#host}>{widget as ReactNode}</Host.Provider>);
  }
}
