export * from "./categories";
export * from "./changes";
export * from "./items";
export * from "./trees";
