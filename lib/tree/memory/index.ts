export { TreeError, type TreeErrorKind } from "./errors";
export { Forest, type ForestVisit } from "./forest";
export { flatten, nest, type Nested } from "./nest";
export { denseNumbers } from "./numbers";
export type { ChildrenRule, NodeId, Placement } from "./placement";
export { draw, indentedOptions, toDot } from "./present";
export { walk } from "./walk";
