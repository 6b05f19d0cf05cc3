import { test } from "../playwright";

// The model is a list of lines and nothing more, so that it shares no code with what it checks.

const start = `
  Food
    Fruit
      Apple
      Citrus
        Lemon
        Lime
      Pear
    Bread
      Rye
    Cheese
  Drinks
    Tea
      Green
      Black
    Coffee
    Juice
  Home
    Kitchen
      Pans
      Knives
    Garden
  Toys`;

const linesOf = (outline) =>
  outline
    .split("\n")
    .slice(1)
    .map((text) => ({ name: text.trim(), depth: text.search(/\S/) / 2 - 1 }));
const outlineOf = (lines) => lines.map(({ name, depth }) => "  ".repeat(depth) + name).join("\n");

function branchOf(lines, name) {
  const first = lines.findIndex((line) => line.name === name);
  const end = lines.findIndex((line, index) => index > first && line.depth <= lines[first].depth);
  return lines.slice(first, end < 0 ? undefined : end);
}

function moved(lines, name, side, other) {
  const branch = branchOf(lines, name);
  const rest = lines.filter((line) => !branch.includes(line));
  const target = branchOf(rest, other);
  const at = rest.indexOf(target[0]) + (side === "before" ? 0 : target.length);
  const shift = target[0].depth + (side === "inside" ? 1 : 0) - branch[0].depth;
  return rest.toSpliced(at, 0, ...branch.map((line) => ({ ...line, depth: line.depth + shift })));
}

/** A Lehmer generator: the same seed gives the same picks. */
function picker(seed) {
  let state = seed;
  return (choices) => {
    state = (state * 48_271) % 2_147_483_647;
    return choices[state % choices.length];
  };
}

const seed = Number(process.env.SEED ?? 1);

// Lower than the tree, so that many moves must scroll.
test.use({ viewport: { width: 1000, height: 620 } });

test(`100 random drags, keyboard moves and undos agree with a model (seed ${seed})`, async ({ plant }) => {
  test.setTimeout(600_000);
  const pick = picker(seed);
  const tree = await plant(start);
  const past = [];
  let model = linesOf(start);

  for (let made = 0; made < 100;) {
    const way = pick(["drag", "drag", "move", "undo"]);
    if (way === "undo") {
      if (past.length === 0) continue;
      model = past.pop();
      await tree.undo();
    } else {
      const { name } = pick(model);
      const other = pick(model).name;
      if (branchOf(model, name).some((line) => line.name === other)) continue;
      const side = pick(["before", "after", "inside"]);
      const next = moved(model, name, side, other);
      // A move to where it is already makes no change, and so leaves nothing to undo.
      if (outlineOf(next) !== outlineOf(model)) past.push(model);
      model = next;
      await tree[way](name, { [side]: other });
    }
    await tree.expect(outlineOf(model));
    // A reload closes the branches, so that the next move must open them.
    if (++made % 25 === 0) await tree.open();
  }
  await tree.expect(outlineOf(model));
});
