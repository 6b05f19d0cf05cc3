/**
 * The values that something can have, as a list of alternatives. TypeScript's types and JSON Schemas are both put in
 * this form, so that one comparison serves both. It is a function because types refer to themselves.
 */
export type Shape = () => Alternative[];

export interface Member {
  shape: Shape;
  required: boolean;
}

export interface Signature {
  parameters: Map<string, Member>;
  result: Shape;
}

export interface Alternative {
  /** `any`, `string`, `number`, `null`, `array`, `object`, or the name of a type from elsewhere, such as `Promise`. */
  kind: string;
  /** The only value that it allows, written as in code. */
  literal?: string;
  /** Upper limits, such as `maxLength`. */
  atMost?: Record<string, number | undefined>;
  /** Lower limits, such as `minimum`. */
  atLeast?: Record<string, number | undefined>;
  /** Other conditions on the value, such as a pattern. */
  conditions?: string[];
  /** The properties of an object, the items of an array, or the arguments of a generic type. */
  members?: Map<string, Member>;
  signatures?: Signature[];
  /** Whether it is an instance of one of our classes, which a program gets from Espalier and never writes itself. */
  isInstance?: boolean;
}

/** Works the alternatives out at the first call. */
export function lazily(find: () => Alternative[]): Shape {
  let found: Alternative[] | undefined;
  return () => (found ??= find());
}

export const required = (shape: Shape): Member => ({ shape, required: true });
