import { a as Key, c as PlacedEntry, i as Entry, l as Source, n as CategoryRow, o as Page, r as BranchQuery, s as Paging, t as Categories, u as ValueBy } from "./memory-Ce1zl5kA.js";
import { ElementType, MouseEvent, ReactNode } from "react";

//#region components/widgets/texts.d.ts
/** All that the widgets say. Plain strings, so that they pass through an attribute or a server component. */
declare const defaultTexts: {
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
};
type Texts = typeof defaultTexts;
//#endregion
//#region components/widgets/props.d.ts
/** A category's id, or with `valueBy="code"` its code. */
type Value<Id extends Key, By extends ValueBy> = By extends "code" ? string : Id;
interface DataProps<Id extends Key, By extends ValueBy> {
  /** An Espalier server's address. By default, the page's own origin. */
  server?: string;
  /** The slug of a tree on that server. */
  tree?: string;
  /** The language of the names. By default, the tree's first. */
  locale?: string;
  /** Instead of a server: flat or nested rows, or a forest. */
  categories?: Categories<Id>;
  /** Instead of a server: any other way of reading a tree. */
  source?: Source<Id>;
  /** Whenever this changes, what is shown is read again. */
  version?: Key;
  valueBy?: By;
}
interface WidgetProps<Id extends Key, By extends ValueBy> extends DataProps<Id, By> {
  /** Show only what lies below this category. */
  root?: Value<NoInfer<Id>, By> | null;
  texts?: Partial<Texts>;
  id?: string;
  className?: string;
  "aria-label"?: string;
  /** Lets the styles that are rendered on the server through a content security policy. */
  nonce?: string;
}
interface FieldProps<Id extends Key, By extends ValueBy> extends WidgetProps<Id, By> {
  name?: string;
  /** The id of a form that the field is not inside. */
  form?: string;
  required?: boolean;
  disabled?: boolean;
  autoFocus?: boolean;
  hiddenBranches?: readonly Value<NoInfer<Id>, By>[];
  disabledBranches?: readonly Value<NoInfer<Id>, By>[];
  "aria-labelledby"?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}
//#endregion
//#region components/widgets/breadcrumbs/trail.d.ts
interface Crumb<Id extends Key = Key> {
  id: Id;
  name: string;
  slug?: string;
  code?: string | null;
}
//#endregion
//#region components/widgets/breadcrumbs/breadcrumbs.d.ts
interface LinkProps {
  href: string;
  children: ReactNode;
  "aria-current"?: "page";
  onClick?: (event: MouseEvent) => void;
}
interface BreadcrumbsProps<Id extends Key = number, By extends ValueBy = "id"> extends WidgetProps<Id, By> {
  /** The category whose path to look up. */
  value?: Value<NoInfer<Id>, By> | null;
  /** Instead of a value: the categories from the root down. Nothing is requested. */
  trail?: readonly Crumb<Id>[];
  /** A pattern with `{path}`, `{slug}`, `{id}` or `{code}`, or a function. */
  href?: string | ((crumb: Crumb<Id>, line: readonly Crumb<Id>[]) => string);
  linkComponent?: ElementType<LinkProps>;
  /** Called on a click. Without `href`, the crumbs are buttons. */
  onNavigate?: (crumb: Crumb<Id>, event: MouseEvent) => void;
  home?: {
    label: string;
    href?: string;
    onNavigate?: (event: MouseEvent) => void;
  };
  /** A longer trail has its middle folded. 5 by default. */
  maxItems?: number;
  /** Whether to add schema.org data. By default, when there is an `href`. */
  jsonLd?: boolean;
  /** The site's address, to make the links in that data absolute. */
  baseUrl?: string;
}
/** The path to a category, as a `nav` of links. */
declare function Breadcrumbs<Id extends Key = number, By extends ValueBy = "id">(props: BreadcrumbsProps<Id, By>): React.JSX.Element;
//#endregion
//#region components/widgets/checkbox-tree/ticks.d.ts
/** How a tick spreads: not at all, or over the branch, with the value as its top or as its leaves. */
type Cascade = "none" | "topmost" | "leaves";
//#endregion
//#region components/widgets/checkbox-tree/checkbox-tree.d.ts
interface CheckboxTreeProps<Id extends Key = number, By extends ValueBy = "id"> extends FieldProps<Id, By> {
  value?: readonly Value<NoInfer<Id>, By>[];
  defaultValue?: readonly Value<NoInfer<Id>, By>[];
  onChange?: NoInfer<(values: Value<Id, By>[]) => void>;
  /** `none` by default: each tick stands alone. */
  cascade?: Cascade;
  /** The most values that can be chosen. */
  max?: number;
}
/** Chooses many categories from a lazy tree of three-state boxes. */
declare function CheckboxTree<Id extends Key = number, By extends ValueBy = "id">(props: CheckboxTreeProps<Id, By>): React.JSX.Element;
//#endregion
//#region components/widgets/field/single.d.ts
/** What the two fields that hold one category share. */
interface SingleProps<Id extends Key, By extends ValueBy> extends FieldProps<Id, By> {
  value?: Value<NoInfer<Id>, By> | null;
  defaultValue?: Value<NoInfer<Id>, By> | null;
  onChange?: NoInfer<(value: Value<Id, By> | null, category: PlacedEntry<Id> | null) => void>;
  /** Adds a first choice that stands for no category, such as "No parent". */
  emptyLabel?: string;
  /** Only categories without children can be chosen. */
  leavesOnly?: boolean;
}
//#endregion
//#region components/widgets/picker/picker.d.ts
interface PickerProps<Id extends Key = number, By extends ValueBy = "id"> extends SingleProps<Id, By> {
  /** Whether there is a button that empties the field. True by default. */
  clearable?: boolean;
  defaultOpen?: boolean;
  /** Told when the field starts and stops showing typed text in place of its value. */
  onTypingChange?: (typing: boolean) => void;
}
/** A combobox that chooses one category from a lazy tree with search. */
declare function Picker<Id extends Key = number, By extends ValueBy = "id">(props: PickerProps<Id, By>): React.JSX.Element;
//#endregion
//#region components/widgets/select/select.d.ts
interface SelectProps<Id extends Key = number, By extends ValueBy = "id"> extends SingleProps<Id, By> {
  /** What indents an option. By default, a no-break space. */
  spacer?: string;
  /** Spacers for each level. 3 by default. */
  spacerWidth?: number;
  /** How many levels to offer. */
  depth?: number;
  /** The most options to offer: 1,000 by default, and 5,000 at most from a server. */
  limit?: number;
}
/** A native select of indented options. */
declare function Select<Id extends Key = number, By extends ValueBy = "id">(props: SelectProps<Id, By>): React.JSX.Element;
//#endregion
export { type BranchQuery, Breadcrumbs, type BreadcrumbsProps, type CategoryRow, CheckboxTree, type CheckboxTreeProps, type Crumb, type Entry, type Page, type Paging, Picker, type PickerProps, type PlacedEntry, Select, type SelectProps, type Source, type Texts };