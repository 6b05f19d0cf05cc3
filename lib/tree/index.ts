export * from "./memory";
export { nestedSet, type NestedSet } from "./nested-set";
export type { Relation } from "./read/relation";
export type { Hooks, Tree } from "./tree";
export type { Fault } from "./upkeep/faults";
