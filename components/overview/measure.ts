import type { Measure, Sizes } from "@/lib/model/sizes";
import { counted } from "@/lib/model/text";

/** Sizes with the question that they answer, which the address is ahead of while the next ones load. */
export interface Measured {
  sizes: Sizes;
  by: Measure;
  skip: number;
}

export const amount = (size: number, by: Measure) =>
  by === "items" ? counted(size, "item") : counted(size, "category", "categories");
