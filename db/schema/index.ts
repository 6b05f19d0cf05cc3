export * from "./categories";
export * from "./changes";
export * from "./images";
export * from "./items";
export * from "./people";
export * from "./requests";
export * from "./trees";
