import type { TreeRow } from "@/db/schema";
import type { Context } from "@/lib/auth/actor";
import { may } from "@/lib/auth/authorize";
import { inUse } from "@/lib/categories/in-use";
import type { ImportEvent, ImportReport } from "@/lib/model/import-report";
import type { Precondition } from "@/lib/model/precondition";
import { Refusal } from "@/lib/model/refusal";
import { counted } from "@/lib/model/text";
import type { ImportOptions } from "@/lib/model/transfer-options";
import { warnOfReturns } from "./compare/codes";
import { compare } from "./compare/compare";
import { withoutDropped } from "./compare/edited/dropped";
import { hasOwnIds } from "./compare/edited/identify";
import { compareItems, compareLinks, type StoredItem } from "./compare/items";
import { StoredTree } from "./compare/node";
import { findOverwrites, hasUnstatedNames } from "./compare/overwrites";
import { fitSettings } from "./compare/settings";
import { nameableImages } from "./images";
import { previewOf } from "./preview/preview";
import type { Warnings } from "./problems";
import type { ReadFile } from "./read";
import { readStored } from "./stored";
import { readFormerCodes, readHeirs } from "./stored-former";

export interface Job {
  file: ReadFile;
  options: ImportOptions;
  precondition?: Precondition;
  warnings: Warnings;
  tell: (event: ImportEvent) => void;
}

export type Findings = Omit<ImportReport, "version" | "applied">;

/** Compares a file with the tree, which is undefined if the import creates it. Writes nothing. */
export async function examine(
  { db, actor }: Context,
  tree: TreeRow | undefined,
  stored: Map<string, StoredItem>,
  job: Job,
) {
  const { options, warnings, tell } = job;
  const { mirror = false, textsOnly, skip = [] } = options;
  const file = tree && !mirror ? withoutDropped(job.file, tree, options.locale) : job.file;
  const settings = fitSettings(file, tree, options.locale);
  const added = {
    locales: settings.locales.slice(tree?.locales.length ?? 1),
    fields: settings.fields.slice(tree?.fields.length ?? 0).map(({ label }) => label),
  };
  const additions = [...added.locales, ...added.fields];
  if (tree && additions.length > 0 && !may(actor, "admin", tree.id)) {
    const advice = "Ask an admin to add them, or leave those columns out";
    throw new Refusal(
      "forbidden",
      `The tree lacks these languages or fields: ${additions.join(", ")}. ${advice}`,
    );
  }

  tell({ progress: { stage: "comparing" } });
  const present = new StoredTree();
  for await (const page of tree ? readStored(db, tree) : []) {
    for (const category of page) present.add(inUse(tree ?? settings, category));
    tell({ progress: { stage: "comparing", done: present.nodes.length / (tree?.size ?? 1) } });
  }
  const mayBeTranslation = options.locale === undefined && hasUnstatedNames(file);
  const plan = compare(file, present, {
    settings,
    mirror,
    textsOnly,
    skip,
    origin: tree && hasOwnIds(file) ? { ...tree, heirs: await readHeirs(db, tree.id) } : undefined,
    images: await nameableImages({ db, actor }, file.images, settings.fields),
    restrictDelete: tree?.restrictDelete ?? false,
    warnings,
  });
  const coded = tree ? plan.nodes.filter(({ fate, content }) => fate === "new" && content?.code) : [];
  if (tree && coded.length > 0)
    warnOfReturns(coded, await readFormerCodes(db, tree.id), plan.nameOf, warnings);
  const items = compareItems(file.forest.items ?? [], stored, warnings);
  const wanted = compareLinks(file.forest.items ?? [], stored, plan.nodeOf, mirror);
  const links = skip.includes("removals") ? wanted.filter(({ state }) => state !== "none") : wanted;
  if (links.length < wanted.length)
    warnings.note(`Left out: the removal of ${counted(wanted.length - links.length, "link")}`);

  const updated = items.filter(({ key }) => stored.has(key)).length;
  const unlinked = links.filter(({ state }) => state === "none").length;
  const findings: Findings = {
    ...plan.counts,
    items: file.forest.items && {
      created: items.length - updated,
      updated,
      linked: links.length - unlinked,
      unlinked,
    },
    warnings: warnings.list(),
    overwrites: mayBeTranslation ? findOverwrites(present, settings.plain) : undefined,
    conflicts: plan.conflicts,
    added,
    reading: file.reading,
    preview: options.preview ? previewOf(plan, settings.locales[0]) : undefined,
  };
  return { findings, settings, plan, items, links };
}
