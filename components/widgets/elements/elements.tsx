import { Breadcrumbs } from "../breadcrumbs/breadcrumbs";
import { CheckboxTree } from "../checkbox-tree/checkbox-tree";
import { listOf } from "../field/single";
import { Picker } from "../picker/picker";
import { Select } from "../select/select";
import type { Key } from "../source/source";
import { type Attributes, count, flag, list, oneOf, text } from "./attributes";
import { FieldElement } from "./field-element";
import { WidgetElement } from "./widget-element";

type Props = Record<string, unknown>;

abstract class SingleElement extends FieldElement {
  static override options: Attributes = { ...FieldElement.options, "empty-label": text, "leaves-only": flag };

  protected readonly multiple = false;

  /** An id or code, or an empty string for none. */
  get value(): string {
    return this.values[0] ?? "";
  }
  set value(value: Key | null | undefined) {
    this.values = listOf(value ?? null);
  }

  protected singleProps(props: Props) {
    const onChange = (value: Key | null) => this.commit(listOf(value));
    return { ...this.fieldProps(props), value: this.value, onChange };
  }
}

export class SelectElement extends SingleElement {
  static override options: Attributes = {
    ...SingleElement.options,
    spacer: text,
    "spacer-width": count(0),
    depth: count(1),
    limit: count(1),
  };

  protected draw(props: Props): object {
    return <Select<Key> {...this.singleProps(props)} />;
  }
}

export class PickerElement extends SingleElement {
  static override options: Attributes = { ...SingleElement.options, clearable: flag };

  protected draw(props: Props): object {
    return <Picker<Key> key={this.resets} {...this.singleProps(props)} />;
  }
}

export class CheckboxTreeElement extends FieldElement {
  static override options: Attributes = {
    ...FieldElement.options,
    cascade: oneOf("none", "topmost", "leaves"),
    max: count(1),
  };

  protected readonly multiple = true;

  /** Ids or codes. It can also be set to the text that the attribute takes. */
  get value(): string[] {
    return [...this.values];
  }
  set value(value: readonly Key[] | Key | null | undefined) {
    this.values = value && typeof value === "object" ? value : list(String(value ?? ""));
  }

  protected draw(props: Props): object {
    const onChange = (values: Key[]) => this.commit(values);
    return (
      <CheckboxTree<Key>
        key={this.resets}
        {...this.fieldProps(props)}
        value={this.values}
        onChange={onChange}
      />
    );
  }
}

export class BreadcrumbsElement extends WidgetElement {
  static override options: Attributes = {
    ...WidgetElement.options,
    value: text,
    href: text,
    "home-label": text,
    "home-href": text,
    "max-items": count(2),
    "json-ld": flag,
  };

  get value(): string {
    return this.getAttribute("value") ?? "";
  }
  set value(value: Key | null | undefined) {
    this.setAttribute("value", String(value ?? ""));
  }

  protected draw(props: Props): object {
    const label = this.getAttribute("home-label");
    const home = label ? { label, href: this.getAttribute("home-href") ?? "/" } : undefined;
    return <Breadcrumbs<Key> {...props} home={home} baseUrl={this.baseURI} />;
  }
}

export const elements = {
  "espalier-select": SelectElement,
  "espalier-picker": PickerElement,
  "espalier-checkbox-tree": CheckboxTreeElement,
  "espalier-breadcrumbs": BreadcrumbsElement,
};
