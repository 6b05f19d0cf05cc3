export const FOOD = `
  Food
    Fruit
      Apple
      Citrus
        Lemon
        Lime
    Vegetables
      Carrot
  Drinks
    Tea`;

/** Two spaces a level, as `{ name, children }` values. */
export function parseOutline(outline) {
  const lines = outline.split("\n").filter((line) => line.trim());
  const margin = lines[0]?.search(/\S/);
  const levels = [[]];
  for (const line of lines) {
    const depth = (line.search(/\S/) - margin) / 2;
    levels[depth].push({ name: line.trim(), children: (levels[depth + 1] = []) });
  }
  return levels[0];
}

export const toOutline = (nested, margin = "") =>
  nested.map(({ name, children }) => `${margin}${name}\n${toOutline(children, `${margin}  `)}`).join("");

export const tidy = (outline) => toOutline(parseOutline(outline));

/** Draws rows in the order given, so that a wrong order shows. */
export function outlineOfRows(rows, { id = "id", parentId = "parentId" } = {}) {
  const margins = new Map([[null, ""]]);
  return rows
    .map((row) => {
      margins.set(row[id], `${margins.get(row[parentId])}  `);
      return `${margins.get(row[parentId])}${row.name}\n`;
    })
    .join("");
}
