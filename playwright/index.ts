export type { TreeDriver } from "./driver";
export { expect, test } from "./fixtures";
export { choose, tick } from "./widgets";
