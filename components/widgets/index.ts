export { Breadcrumbs, type BreadcrumbsProps } from "./breadcrumbs/breadcrumbs";
export type { Crumb } from "./breadcrumbs/trail";
export { CheckboxTree, type CheckboxTreeProps } from "./checkbox-tree/checkbox-tree";
export { Picker, type PickerProps } from "./picker/picker";
export { Select, type SelectProps } from "./select/select";
export type { CategoryRow } from "./source/memory";
export type { BranchQuery, Entry, Page, Paging, PlacedEntry, Source } from "./source/source";
export type { Texts } from "./texts";
