import { ArrowRight } from "lucide-react";
import { useState } from "react";
import { Picture } from "@/components/ui";
import type { Edit, Tree } from "@/lib/model/answers";
import { digestOf } from "@/lib/model/image-url";
import { languageName } from "@/lib/model/language-name";
import { fieldOf } from "@/lib/model/slots";
import { writeSynonyms } from "@/lib/model/synonyms";
import { counted } from "@/lib/model/text";
import { excerpts } from "./excerpts";

const shownAtFirst = 3;

interface Props {
  tree: Tree;
  first: Edit[];
  count: number;
  /** Whether each line names its category. */
  named: boolean;
}

function textOf(value: Edit["from"]): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return Array.isArray(value) ? writeSynonyms(value) : String(value ?? "");
}

function labelOf({ fields, locales }: Tree, { key, locale }: Edit): string {
  const [, fieldKey] = /^fields\.(.+)/.exec(key) ?? [];
  const label = fieldKey
    ? (fieldOf(fields, fieldKey)?.label ?? fieldKey)
    : key.charAt(0).toUpperCase() + key.slice(1);
  return locale && locale !== locales[0] ? `${label} (${languageName(locale)})` : label;
}

/** The old and new values of a change. */
export function Edits({ tree, first, count, named }: Props) {
  const [whole, setWhole] = useState(false);
  if (count === 0) return null;
  const lines = first.slice(0, whole ? undefined : shownAtFirst);
  const isCut = ({ from, to }: Edit) =>
    excerpts(textOf(from), textOf(to)).join() !== [textOf(from), textOf(to)].join();
  const hasMore = count > lines.length || lines.some(isCut);
  return (
    <div className="mt-1 border-l-2 pl-2 text-xs">
      {lines.map((edit, index) => (
        <EditLine key={index} tree={tree} edit={edit} named={named} whole={whole} />
      ))}
      {whole && count > lines.length && (
        <p className="text-muted">And {counted(count - lines.length, "more value")}</p>
      )}
      {(whole || hasMore) && (
        <button type="button" className="min-h-6 link" onClick={() => setWhole(!whole)}>
          {whole ? "Show less" : "Show more"}
        </button>
      )}
    </div>
  );
}

/** One value before and after. Unless `whole`, long texts are cut to where they differ. */
export function EditLine({
  tree,
  edit,
  named,
  whole,
}: Pick<Props, "tree" | "named"> & { edit: Edit; whole?: boolean }) {
  const full = [textOf(edit.from), textOf(edit.to)] as const;
  const [from, to] = whole ? full : excerpts(...full);
  return (
    <p className={whole ? "py-px whitespace-pre-wrap" : "py-px"}>
      <span className="text-muted">
        {named && <bdi>{edit.category.name}, </bdi>}
        {labelOf(tree, edit)}:{" "}
      </span>
      <Shown text={from} isOld />
      <ArrowRight
        role="img"
        aria-hidden={false}
        aria-label="became"
        className="mx-1 inline size-3! text-muted"
      />
      <Shown text={to} />
    </p>
  );
}

function Shown({ text, isOld }: { text: string; isOld?: boolean }) {
  if (text === "") return <i className="text-muted">empty</i>;
  if (digestOf(text))
    return (
      <Picture
        url={text}
        width={160}
        alt={isOld ? "Old image" : "New image"}
        className="inline h-9 w-14 rounded-sm border"
      />
    );
  return isOld ? (
    <del dir="auto" className="text-muted decoration-muted/50">
      {text}
    </del>
  ) : (
    <ins dir="auto" className="no-underline">
      {text}
    </ins>
  );
}
