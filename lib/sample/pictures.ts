import { loadSharp, type PreparedImage, prepareUpload } from "@/lib/images/prepare";

// The sample's pictures are drawn here as SVG, on a canvas of 160 by 90.

const [leaf, darkLeaf, bark, clay] = ["#5c9e54", "#3d7a45", "#6b4a32", "#c8693f"];

const each = <T>(all: T[], draw: (one: T, index: number) => string) => all.map(draw).join("");
const line = (path: string, colour: string, width: number) =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round"/>`;
const shape = (path: string, colour: string) => `<path d="${path}" fill="${colour}"/>`;
const at = (x: number, y: number, drawing: string, more = "") =>
  `<g transform="translate(${x} ${y}) ${more}">${drawing}</g>`;
const blade = (x: number, y: number, angle: number, size: number, colour = leaf) =>
  at(x, y, shape("M0 0Q-4-5 0-10Q4-5 0 0", colour), `rotate(${angle}) scale(${size})`);
const scene = (sky: string, ground: string, drawing: string) =>
  shape("M0 0H160V90H0", sky) + shape("M0 78H160V90H0", ground) + drawing;

const apple = '<circle cy="3.6" r="3" fill="#cf3f34"/>';
const pear = shape("M0 0Q1.6 0 1.8 3Q4.4 8 0 8Q-4.4 8-1.8 3Q-1.6 0 0 0", "#d9b63c");
const blossom = '<circle cy="-1" r="2.2" fill="#fff"/><circle cy="-1" r=".8" fill="#e98fa5"/>';

function espalier(wall: string, fruit: string): string {
  const tier = (y: number) =>
    line(`M80 ${y + 6}Q80 ${y} 70 ${y}H24M80 ${y + 6}Q80 ${y} 90 ${y}H136`, bark, 1.6) +
    each([28, 41, 54, 67, 93, 106, 119, 132], (x, index) => {
      const leaves = blade(x, y, -35, 0.7) + blade(x + 2, y, 40, 0.6, darkLeaf);
      return leaves + ((index + y / 18) % 2 < 1 ? at(x - 3, y, fruit) : "");
    });
  return scene(
    wall,
    "#7fa660",
    line("M80 80V16", bark, 3) + blade(80, 16, 0, 0.8) + each([22, 40, 58], tier),
  );
}

const pot = (x: number, size: number, plant = "") =>
  at(
    x,
    80,
    plant + shape("M-9 0L-12-18H12L9 0", clay) + shape("M-13.5-18V-23H13.5V-18", "#b45833"),
    `scale(${size})`,
  );
const bush = each([-62, -32, 0, 32, 62], (angle, index) =>
  blade(0, -22, angle, 2.4, index % 2 ? darkLeaf : leaf),
);
const tulip = (colour: string, index: number) => {
  const [x, top] = [28 + index * 26, index % 2 ? 30 : 40];
  const flower = at(x, top, shape("M-6-12L-3-8L0-13L3-8L6-12Q8 2 0 2Q-8 2-6-12", colour));
  return line(`M${x} 80V${top}`, darkLeaf, 1.5) + blade(x, 80, 22, 2.4) + blade(x, 80, -20, 2) + flower;
};
const can =
  line("M66 44Q44 40 48 56Q50 68 64 70", "#557784", 3) +
  line("M92 70L116 42", "#6b8f9c", 4) +
  shape("M65 38H93L96 80H62", "#7da2b0") +
  shape("M110 37L121 46L126 38L118 31", "#557784") +
  each([0, 1, 2], (step) => line(`M${127 + step * 3} ${46 - step * 4}l${3 + step} 9`, "#6db7dd", 1)) +
  blade(135, 80, -30, 1.2) +
  blade(135, 80, 30, 1.2, darkLeaf);

/** By category: the drawing, and its alt text in English and German. */
export const pictures: Record<string, [drawing: string, en: string, de: string]> = {
  Plants: [
    scene("#e8f0e0", "#cdbb9c", pot(44, 0.9, bush) + pot(82, 1.4, bush) + pot(118, 0.7, bush)),
    "Three leafy plants in clay pots",
    "Drei Blattpflanzen in Tontöpfen",
  ],
  "Fruit trees": [espalier("#dcc3a6", blossom), "An espalier tree in blossom", "Ein blühender Spalierbaum"],
  Apples: [espalier("#efdfc6", apple), "Red apples on an espalier", "Rote Äpfel am Spalier"],
  Pears: [espalier("#e6ebdf", pear), "Yellow pears on an espalier", "Gelbe Birnen am Spalier"],
  "Seeds & bulbs": [
    scene("#dfeef5", bark, each(["#d9485a", "#f0b83c", "#9a6bc2", "#ee8a4c", "#e878a4"], tulip)),
    "A row of tulips",
    "Eine Reihe Tulpen",
  ],
  Tools: [scene("#f5eed9", "#7fa660", can), "A can watering a seedling", "Eine Kanne gießt einen Sämling"],
};

export async function render(drawing: string): Promise<PreparedImage> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360" viewBox="0 0 160 90">${drawing}</svg>`;
  const sharp = await loadSharp();
  return prepareUpload(await sharp(Buffer.from(svg)).png().toBuffer());
}
