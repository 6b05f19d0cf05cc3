import { type Choice, type ShapeName, wholeFile } from "@/lib/model/import-report";
import { counted } from "@/lib/model/text";
import { kindOf } from "../columns/columns";
import type { Entry } from "../forest/entry";
import type { Candidate } from "../lists/candidate";
import { quoted, quotedList } from "../problems";
import { shapes } from "../shapes/choose";
import { correctionOf } from "../titles/corrections";
import { namer } from "./evidence";
import type { Grown } from "./trial";
import type { Entrant } from "./verdict";

const phrases: Record<ShapeName, string> = {
  paths: "paths",
  parents: "parents",
  ancestry: "ancestors",
  children: "children",
  levels: "levels",
  nesting: "the nesting",
  bounds: "nested-set bounds",
  codes: "codes that extend each other",
  ranks: "the order and ranks of the rows",
  list: "a flat list",
  items: "items",
};

/** Describes trees for the user to choose from. */
export const choicesOf = (entrants: Entrant<Grown>[], hasLists: boolean) =>
  entrants.map((entrant) => {
    const around = entrants.filter(({ list }) => holds(list, entrant.list));
    return choiceOf(
      entrant,
      hasLists,
      Math.max(...around.map(({ trial }) => trial.source.sheet.rows.length)),
    );
  });

const holds = (outer: Candidate, inner: Candidate) =>
  outer.name === wholeFile ||
  inner.name.startsWith(`${outer.name}.`) ||
  inner.parts.every((part) => outer.parts.includes(part));

/** `records` is how many the file has that could be part of this tree. */
function choiceOf({ list, trial }: Entrant<Grown>, hasLists: boolean, records: number): Choice {
  const { source, shape, forest, corrections, evidence } = trial;
  const { columns, sheet } = source;
  const placing = [...columns.roles.keys()].filter(
    (column) => shape !== "items" && shapes[shape].uses.includes(kindOf(columns.roles[column]!)),
  );
  const names = columns.find("name");
  // The roles that a rival could dispute are spelled out, so that these options leave no doubt.
  const stated = [
    ...(shape === "levels" ? [] : placing),
    ...(names === undefined || shape === "list" ? [] : [names]),
  ]
    .filter((column) => !columns.corrected.has(column))
    .map((column) => correctionOf(column, columns.roles[column]!, sheet.titles));
  const column = [...corrections, ...stated];
  const parts = [
    hasLists && list.name !== wholeFile && `from ${quoted(list.name)}`,
    placing.length > 0
      ? `${phrases[shape]} in ${quotedList(
          placing.map((one) => columns.titles[one]!),
          6,
        )}`
      : phrases[shape],
    names !== undefined && `names in ${quoted(columns.titles[names]!)}`,
  ];
  const used = Math.round(sheet.rows.length * evidence.used);
  return {
    options: { ...(hasLists && { records: list.name }), shape, ...(column.length > 0 && { column }) },
    description: parts
      .filter(Boolean)
      .join(", ")
      .replace(/^./, (letter) => letter.toUpperCase()),
    categories: forest.entries.length,
    leftOut: records - used,
    sample: sampleOf(forest.roots, namer(columns, shape)),
  };
}

/** The first few children at each level, fewer further down, so that both breadth and depth show. */
function sampleOf(roots: Entry[], nameOf: (entry: Entry) => string): Choice["sample"] {
  const list = (entries: Entry[], depth: number): Choice["sample"] =>
    entries
      .slice(0, depth === 0 ? 6 : depth === 1 ? 3 : 2)
      .flatMap((entry) => [
        { name: nameOf(entry).slice(0, 80), depth },
        ...(depth < 3 ? list(entry.children ?? [], depth + 1) : []),
      ]);
  return list(roots, 0).slice(0, 10);
}

/** A word for a POSIX shell, in which a file's text stays text. */
const word = (text: string) => (/^\w[\w.:=+,@-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

export const flagsOf = ({ records, shape, column = [] }: Choice["options"]) =>
  [
    ...(records === undefined ? [] : [`--records ${word(records)}`]),
    `--shape ${shape}`,
    ...column.map((correction) => `--column ${word(correction)}`),
  ].join(" ");

export const sizeOf = ({ categories, leftOut }: Choice) =>
  counted(categories, "category", "categories") +
  (leftOut > 0 ? `, ${counted(leftOut, "record")} left out` : "");

export const listChoices = (choices: Choice[]) =>
  choices
    .map((choice, i) => `(${i + 1}) ${choice.description} (${sizeOf(choice)}): ${flagsOf(choice.options)}`)
    .join(" ; ");
