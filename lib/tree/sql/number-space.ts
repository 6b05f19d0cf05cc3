/** Bounds lie strictly between 0 and `size`. */
export interface Space {
  size: number;
  /** How many bounds a stretch of this width may hold before it counts as crowded. */
  capacity(width: number): number;
}

export function numberSpace(bits: number): Space {
  // With 53 bits, a window of 2^i numbers holds 2^i / 1.35^i bounds: a billion in all. A narrower
  // column has to be packed tighter.
  const exponent = bits > 32 ? 1 - Math.log2(1.35) : 0.8;
  return { size: 2 ** bits, capacity: (width) => width ** exponent };
}
