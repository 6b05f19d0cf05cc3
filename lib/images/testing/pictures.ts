import sharp from "sharp";

/** A picture of one colour, to be given a format. */
export const plain = (background, width = 40, height = 30) =>
  sharp({ create: { width, height, channels: 3, background } });

export const png = (...picture) =>
  plain(...picture)
    .png()
    .toBuffer();
