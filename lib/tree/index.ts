export type { Hooks } from "./hooks";
export * from "./memory";
export { nestedSet, type NestedSet } from "./nested-set";
export type { Relation } from "./read/relation";
export type { Tree } from "./tree";
export type { Fault } from "./upkeep/faults";
