import { z } from "zod";
import { Reply } from "../exchange";
import { describeApi } from "../openapi";
import { type Operation, operation } from "../operation";
import { arrangeOperations } from "./arrange";
import { categoryOperations } from "./categories";
import { historyOperations } from "./history";
import { imageOperations } from "./images";
import { itemOperations } from "./items";
import { overviewOperations } from "./overview";
import { readOperations } from "./reads";
import { transferOperations } from "./transfer";
import { trashOperations } from "./trash";
import { treeOperations } from "./trees";

/** The whole API, in the order of its reference. */
export const operations: readonly Operation[] = [
  ...treeOperations,
  ...readOperations,
  ...categoryOperations,
  ...arrangeOperations,
  ...imageOperations,
  ...overviewOperations,
  ...trashOperations,
  ...historyOperations,
  ...itemOperations,
  ...transferOperations,
  operation({
    id: "getOpenApi",
    method: "GET",
    path: "/openapi.json",
    tag: "Reference",
    summary: "This API as an OpenAPI 3.1 document",
    role: "public",
    answer: z.looseObject({ openapi: z.string() }),
    handle: () => Reply.json(describeApi(operations)),
  }),
];
